// Runs the built-in study instruments. Each function fails the test if it cannot.
#pragma once

#include "dsp/study.h"
#include "tests/support/expect.h"
#include "tests/support/testing.h"

#define assert_within_share(value, wanted, share) \
    assert_near(value, wanted, (share)*fabs((double)(wanted)))

// As written, with no note fingered.
Study study_named(const char *name, double rate_hz);

typedef struct {
    double hz;
    double height;
} FoundPeak;

// The highest point of the running bore's impedance, or of the formula's, within 3% of `near_hz`.
FoundPeak digital_peak(const Study *study, double near_hz);
FoundPeak continuous_peak(const Study *study, double near_hz);

// The mouthpiece pressure in the last quarter of a run, over the closing pressure.
typedef struct {
    double highest;
    double lowest;
    double rms;
    double high_share; // of the time spent above the middle of the two
    double hz;         // from its crossings of the middle
} Settled;

Settled settled_of(const Study *study, const Reading *readings, size_t frames);
Settled settled_after(const Study *study, Blowing blowing, double seconds);

// The caller frees them.
Reading *readings_of(const Study *study, Blowing blowing, size_t frames);
