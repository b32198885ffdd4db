// A small stereo room: four diffusing allpass filters into a feedback network of sixteen delays.
#pragma once

#include "dsp/mix/quad.h"
#include "dsp/mix/ramp.h"

#include <stdbool.h>
#include <stddef.h>

enum { ROOM_DIFFUSERS = 4, ROOM_LINES = 16, ROOM_QUADS = ROOM_LINES / QUAD };

typedef struct {
    // All delays lie end to end in one ring: each is read from the cell where the next is written.
    float *ring;
    uint32_t mask;
    uint32_t now;
    uint32_t diffuser_taps[ROOM_DIFFUSERS + 1];
    uint32_t line_taps[ROOM_LINES + 1];
    uint32_t longest_frames; // no delay is longer

    Quad pole[ROOM_QUADS]; // the walls: a one-pole low-pass in each line
    Quad gain[ROOM_QUADS];
    Quad damped[ROOM_QUADS];
    float air_pole; // a low-pass at the entrance
    float air;

    double rate_hz;
    double level;
    double time_s;
    double unit_gain; // makes the answer as strong as the sound
    Ramp wet;
    bool clearing;        // it fades, and then empties
    uint32_t frames_left; // until it is certain to hold nothing but zeros
} Room;

// Off the audio thread. It starts at level 0. False without memory.
bool room_init(Room *room, double rate_hz);
void room_free(Room *room);

// At level 1 the room is about as loud as the direct sound. A change fades over `fade_frames`.
void room_set(Room *room, double level, double time_s, uint32_t fade_frames);

// Fades what it holds, and starts again empty.
void room_clear(Room *room, uint32_t fade_frames);

// Adds the room's answer to both channels. At level 0 it does nothing.
void room_process(Room *room, float *left, float *right, size_t frames);
bool room_sounds(const Room *room);
