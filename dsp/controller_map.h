// Which controller moves which parameter. Plain data; any thread may call anything here.
#pragma once

#include "dsp/params.h"

#include <stdint.h>

// A control change number from 0 to 119, or one of the two after them.
typedef uint8_t Controller;
enum { CONTROLLER_LAST_CC = 119, CONTROLLER_PRESSURE = 128, CONTROLLER_BEND = 129 };

enum { MAP_CAPACITY = 128, MAP_ANY_CHANNEL = 0 };

typedef struct {
    ParamId param;
    Controller controller;
    uint8_t channel; // 1 to 16, or MAP_ANY_CHANNEL
    double low;      // the parameter's value with the controller at its lowest
    double high;     // and at its highest; it may be below `low`
    double curve;    // -1 to 1; above 0 the parameter moves early, below 0 late
} Mapping;

// A parameter has at most one mapping; a controller may move several. All zeros is empty.
typedef struct {
    Mapping mappings[MAP_CAPACITY];
    size_t count;
} ControllerMap;

// Over the parameter's whole range, straight, on any channel.
Mapping mapping_default(ParamId param, Controller controller);

// The parameter's value with the controller at `position`, from 0 to 1.
double mapping_value(const Mapping *mapping, double position);

// NULL if the parameter has no mapping.
const Mapping *controller_map_find(const ControllerMap *map, ParamId param);

// Adds a mapping, or replaces the parameter's old one. False if the map is full.
bool controller_map_put(ControllerMap *map, Mapping mapping);
void controller_map_remove(ControllerMap *map, ParamId param);
