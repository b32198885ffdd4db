// The room's echoes: four diffusing allpass filters into a feedback network of sixteen delays.
//
// Every delay is longer than a chunk, so a chunk's frames do not depend on each other and are
// computed four at a time.
#pragma once

#include "dsp/mix/quad.h"

#include <stdbool.h>
#include <stddef.h>

enum { ECHO_CHUNK = 32, ECHO_DIFFUSERS = 4, ECHO_LINES = 16, ECHO_GROUPS = ECHO_LINES / QUAD };

// Where a delay is written and read, in frames behind the ring's present place.
typedef struct {
    uint32_t entry;
    uint32_t exit;
} Delay;

typedef struct {
    float *ring; // holds all delays end to end, and after its end a copy of its first chunk
    uint32_t mask;
    uint32_t now;
    Delay diffusers[ECHO_DIFFUSERS];
    Delay lines[ECHO_LINES];
    Quad pole[ECHO_GROUPS]; // the walls: a one-pole low-pass in each line
    Quad gain[ECHO_GROUPS];
    Quad damped[ECHO_GROUPS];
    double rate_hz;
} Echoes;

// Off the audio thread. False without memory.
bool echoes_init(Echoes *echoes, double rate_hz);
void echoes_free(Echoes *echoes);

void echoes_empty(Echoes *echoes);

// Sets the time to lose 60 dB. Returns the gain that makes the answer as strong as the input.
double echoes_set_time(Echoes *echoes, double time_s);

// One chunk, which overwrites `input`. Returns whether anything audible came in or went out.
bool echoes_run(Echoes *echoes, float *input, float *left, float *right);
