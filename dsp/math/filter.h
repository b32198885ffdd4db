// The small filters that bores and radiation are made of, their design and their responses.
#pragma once

#include "dsp/math/number.h"

// A pole and a zero: gain 1 + lift at 0 Hz, near 1 at the top.
typedef struct {
    Num rate; // 1 minus the pole
    Num lift;
} Shelf;

EQUATION Num shelf_tick(const Shelf *shelf, Num *state, Num in)
{
    const Num low = *state;
    *state = low + shelf->rate * (in - low);
    return in + shelf->lift * low;
}

EQUATION Num all_pass_tick(Num coefficient, Num *state, Num in)
{
    const Num out = coefficient * in + *state;
    *state = in - coefficient * out;
    return out;
}

// Transposed direct form II, for coefficients that hold still.
typedef struct {
    Num b0, b1, b2, a1, a2;
} Biquad;

typedef struct {
    Num first, second;
} TwoStates;

EQUATION Num biquad_tick(const Biquad *filter, TwoStates *state, Num in)
{
    const Num out = filter->b0 * in + state->first;
    state->first = filter->b1 * in + state->second - filter->a1 * out;
    state->second = filter->b2 * in - filter->a2 * out;
    return out;
}

// Two trapezoid integrators in a loop, which stay calm while the coefficients move.
typedef struct {
    Num keep, band, low;
} Resonator;

typedef struct {
    Num band; // peaks at the quality factor
    Num low;
} ResonatorOut;

EQUATION ResonatorOut resonator_tick(const Resonator *filter, TwoStates *state, Num in)
{
    const Num high = in - state->second;
    const ResonatorOut out = {
        .band = filter->keep * state->first + filter->band * high,
        .low = state->second + filter->band * state->first + filter->low * high,
    };
    state->first = 2.0F * out.band - state->first;
    state->second = 2.0F * out.low - state->second;
    return out;
}

#ifdef NUM_IS_DOUBLE
#include <complex.h>

// c[0] + c[1] s + c[2] s^2
typedef struct {
    double c[3];
} Quadratic;

// The bilinear transform of above / below, with s = alpha (1 - z^-1) / (1 + z^-1).
Biquad biquad_from_analog(Quadratic above, Quadratic below, double alpha);

// tan(pi hz / rate): the frequency as the bilinear transform sees it. Held under Nyquist.
double filter_warp(double hz, double rate_hz);
Resonator resonator_design(double hz, double quality, double rate_hz);

// `delay` is z^-1 on the unit circle.
double complex shelf_response(const Shelf *shelf, double complex delay);
double complex biquad_response(const Biquad *filter, double complex delay);
double complex resonator_band_response(const Resonator *filter, double complex delay);
double complex resonator_low_response(const Resonator *filter, double complex delay);
#endif
