// From a breath sensor's value to the player's breath. Any thread may call anything here.
#pragma once

#include "dsp/midi.h"
#include "dsp/params.h"

// The values of the `breath` parameter, in the order of its choices.
typedef enum {
    BREATH_AUTO,
    BREATH_CC2,
    BREATH_CC11,
    BREATH_CC7,
    BREATH_PRESSURE,
    BREATH_VELOCITY
} BreathSource;

// The parameters `breath_threshold`, `breath_ceiling` and `breath_curve`.
typedef struct {
    float threshold;
    float ceiling;
    float curve;
} BreathResponse;

// The sensor's values during one step of a calibration. All zeros is empty.
typedef struct {
    uint32_t count[MIDI_DATA_MAX + 1];
} BreathReadings;

BreathResponse breath_response(const Patch *patch);

// From a raw value of 0 to 127 to a breath of 0 to 1. By default that is raw / 127 from 2 up.
float breath_shape(BreathResponse response, float raw);

// Call it at a steady rate with the snapshot's `breath_raw`.
void breath_readings_add(BreathReadings *readings, float raw);

// Finds the response under which "blow softly" plays piano and "now hard" fortissimo. Pauses for
// air do no harm. False, with `response` as it was, if the two were too much alike.
bool breath_calibrate(const BreathReadings *soft, const BreathReadings *hard,
                      BreathResponse *response);
