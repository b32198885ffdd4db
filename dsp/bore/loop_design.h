// The filters of one round trip. Each returns the delay that the line must add to its own.
#pragma once

#include "dsp/bore/loop.h"

#include <complex.h>

typedef struct {
    double length_m;
    double radius_m;  // of a smooth tube with the same wall losses
    double lowest_hz; // roughly, the first resonance
} Wall;

double round_trip_frames(double length_m, double rate_hz);

// exp(-2 (1 + j) alpha L), with its dispersion, as three shelves.
double loop_set_wall(Loop *loop, Wall wall, double rate_hz);

// Guillemain's first-order low-pass, exact at the first resonance and at `upper_hz`.
double loop_set_one_pole(Loop *loop, Wall wall, double upper_hz, double rate_hz);

// The cutoff leaves the acoustic length as it is.
double loop_set_lattice(Loop *loop, double cutoff_hz, double rate_hz);

// The unflanged end lengthens the bore by 0.6133 radii.
void loop_set_open_end(Loop *loop, double radius_m, double rate_hz);

// Gain and delay of the walls at 0 Hz.
double loop_wall_gain(const Loop *loop);
double loop_wall_delay_frames(const Loop *loop);

// `delay` is z^-1 on the unit circle. The lag, in radians, leaves out the sign of the reflection.
double complex loop_response(LoopShape shape, const Loop *loop, double complex delay);
double loop_lag(LoopShape shape, const Loop *loop, double complex delay);
