// The continuous input impedance of each bore. It shares the geometry with the digital bores, and
// none of their filters.
#pragma once

#include "dsp/bore/design.h"

// Over the characteristic impedance, without `impedance_gain`.
double complex formula_impedance(const Patch *patch, BoreFingering fingering, double hz);

// What the unflanged end of a pipe returns of a plane wave, after Levine and Schwinger.
double complex formula_open_end(double ka);
