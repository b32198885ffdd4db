// The Fourier transform of a response, at any frequencies.
#pragma once

#include <complex.h>
#include <stddef.h>

typedef struct {
    const double *samples;
    size_t frames;
    double rate_hz;
} Recording;

// It adds a loss too small to see, which keeps the poles of a lossless bore finite and passive.
void transform(Recording recording, const double *frequency_hz, double complex *spectrum,
               size_t count);
