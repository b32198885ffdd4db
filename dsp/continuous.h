// The papers' continuous formulas for a patch's bore. Any thread; no allocation.
#pragma once

#include "dsp/params.h"

#include <complex.h>

// As acoustics_impedance, with no sample rate: over the characteristic impedance at the main
// bore's entrance, times `impedance_gain`. `length_m` is that of the main bore.
void continuous_impedance(const Patch *patch, double length_m, const double *frequency_hz,
                          double complex *impedance, size_t count);
