// One run of the evolution strategy with covariance matrix adaptation, inside the unit cube.
// The equations and constants are those of Hansen's (mu/mu_w, lambda)-CMA-ES. Any thread.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CMAES_MOST_DIMENSIONS = 12, CMAES_LARGEST_POPULATION = 128 };

// What to minimise. `cost` is called from several threads at once, with every coordinate
// between 0 and 1. NaN counts as worse than any number.
typedef struct {
    size_t dimensions;
    double (*cost)(const double *point, const void *context);
    const void *context;
} Objective;

typedef struct {
    double point[CMAES_MOST_DIMENSIONS];
    double cost;
} Solution;

typedef struct {
    double start[CMAES_MOST_DIMENSIONS];
    double step; // the first standard deviation, as a share of the cube's side
    size_t population;
    size_t most_evaluations;
    double tolerance; // ends when a generation's costs differ by less than this share
    uint64_t seed;
    const atomic_bool *stop; // ends the run after the generation in hand; may be NULL
} CmaesRun;

// The best point that the run met. It always evaluates at least one generation.
Solution cmaes_minimise(const Objective *objective, const CmaesRun *run);

// The customary population: 4 + 3 ln n.
size_t cmaes_usual_population(size_t dimensions);
