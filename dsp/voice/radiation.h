// From the wave that travels down the bore to the sound at the listener.
#pragma once

#include "dsp/math/filter.h"

enum { STEEPENING_STAGES = 3 };

typedef struct {
    Shelf escape; // an open end radiates the derivative of a long wave, and all of a short one
    Shelf bass;   // a bell holds the longest waves back further
    Biquad rolloff;
    Biquad formant;
} Radiation;

typedef struct {
    TwoStates steepening[STEEPENING_STAGES];
    Num escape;
    Num bass;
    TwoStates rolloff;
    TwoStates formant;
} RadiationState;

// A crest travels faster than a trough: p(t + k p) is p + k p p' to first order. Each stage at
// most doubles the bandwidth, so the wave never breaks into a shock that would alias.
EQUATION Num steepening_tick(Num amount, RadiationState *state, Num wave)
{
#pragma GCC unroll 4
    for (unsigned i = 0; i < STEEPENING_STAGES; i++) {
        TwoStates *past = &state->steepening[i];
        const Num steeper = past->first + (amount * past->first) * (wave - past->second);
        past->second = past->first;
        past->first = wave;
        wave = steeper;
    }
    return wave;
}

EQUATION Num radiation_tick(const Radiation *radiation, RadiationState *state, Num wave)
{
    const Num escaped = shelf_tick(&radiation->escape, &state->escape, wave);
    const Num beamed = biquad_tick(&radiation->rolloff, &state->rolloff, escaped);
    return biquad_tick(&radiation->formant, &state->formant, beamed);
}

#ifdef NUM_IS_DOUBLE
#include "dsp/params.h"

Radiation radiation_design(const Patch *patch, double rate_hz);
double complex radiation_response(const Radiation *radiation, double hz, double rate_hz);

// The amount for steepening_tick in a bore of this length, as nonlinear acoustics has it.
double steepening_amount(double closing_pressure_pa, double length_m, double rate_hz);
#endif
