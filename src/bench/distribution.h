// What a set of measurements comes to: its percentiles and its histogram.
#pragma once

#include "src/bench/json.h"

enum { HISTOGRAM_BINS = 12 };

typedef enum {
    BINS_GEOMETRIC, // for times, whose tail is long; the values must be positive
    BINS_WHOLE,     // for counts of frames: every bin is the same whole number wide
} BinSpacing;

typedef struct {
    size_t count;
    double least;
    double median;
    double p999;
    double worst;
    double edge[HISTOGRAM_BINS + 1]; // a bin takes values from its edge up to the next
    size_t in_bin[HISTOGRAM_BINS];
} Distribution;

// Sorts `values`. Percentiles are by nearest rank, so each is a value that was measured.
Distribution distribution_of(double *values, size_t count, BinSpacing spacing);

// Bars are logarithmic, so that a single late block still shows.
void distribution_print(const Distribution *distribution, const char *unit, FILE *stream);

void distribution_write(const Distribution *distribution, Json *json, const char *key);
