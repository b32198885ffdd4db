// What a wave suffers on one round trip, gathered after the delay line that holds it.
#pragma once

#include "dsp/math/filter.h"

enum { WALL_SHELVES = 3 };

// The parts that a loop has. They stay the same for every note of an instrument.
typedef struct {
    bool open_end; // Levine and Schwinger's, in place of an ideal one
    bool bell;     // the all-pass that ends a Bessel horn
    bool lattice;  // the cutoff of the open tone holes, or of a bell
    bool vent;
} LoopShape;

typedef struct {
    Num gain; // with the sign of the reflection
    Shelf wall[WALL_SHELVES];
    Num bell;
    Biquad open_end;
    Resonator vent; // a notch at the resonance that the register vent spoils
    Num vent_depth;
    Resonator lattice;
} Loop;

// Each is linear and has two states at most, so that a cascade can run it.
typedef enum {
    LOOP_LOW_WALLS,
    LOOP_HIGH_WALL, // and the bell
    LOOP_OPEN_END,
    LOOP_VENT,
    LOOP_LATTICE,
    LOOP_STAGES,
} LoopStage;

typedef struct {
    TwoStates stage[LOOP_STAGES];
} LoopState;

EQUATION Num loop_stage(LoopShape shape, const Loop *loop, LoopStage stage, TwoStates *state,
                        Num wave)
{
    switch (stage) {
    case LOOP_LOW_WALLS:
        wave = shelf_tick(&loop->wall[0], &state->first, loop->gain * wave);
        return shelf_tick(&loop->wall[1], &state->second, wave);
    case LOOP_HIGH_WALL:
        wave = shelf_tick(&loop->wall[2], &state->first, wave);
        return shape.bell ? all_pass_tick(loop->bell, &state->second, wave) : wave;
    case LOOP_OPEN_END:
        return shape.open_end ? biquad_tick(&loop->open_end, state, wave) : wave;
    case LOOP_VENT:
        return shape.vent ? wave - loop->vent_depth * resonator_tick(&loop->vent, state, wave).band
                          : wave;
    case LOOP_LATTICE:
    default:
        return shape.lattice ? resonator_tick(&loop->lattice, state, wave).low : wave;
    }
}

// The wave that returns to the entrance, from the one that left a round trip ago.
EQUATION Num loop_tick(LoopShape shape, const Loop *loop, LoopState *state, Num wave)
{
#pragma GCC unroll 8
    for (LoopStage stage = 0; stage < LOOP_STAGES; stage++) {
        wave = loop_stage(shape, loop, stage, &state->stage[stage], wave);
    }
    return wave;
}
