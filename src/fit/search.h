// Global minimisation: CMA-ES restarted from many places on all cores, then the best runs refined.
// The result depends on the seed, and never on the number of threads.
#pragma once

#include "src/fit/cmaes.h"

enum { SEARCH_MOST_RESTARTS = 256 };

// Called after each run, from any of the search's threads but one at a time.
typedef struct {
    void (*report)(double share_done, void *context);
    void *context;
} SearchObserver;

typedef struct {
    size_t restarts;    // short runs from random places, at most SEARCH_MOST_RESTARTS
    size_t evaluations; // for each of them
    size_t finalists;   // the best of them, which go on until they settle
    size_t final_evaluations;
    double tolerance; // as in CmaesRun
    // A smoother cost with its minimum near the true one; may be NULL. Two restarts in three
    // follow it for the first half of their way.
    double (*guide)(const double *point, const void *context);
    uint64_t seed;
    size_t threads;          // 0 for one on each core
    const atomic_bool *stop; // once set, the best so far is returned; may be NULL
    SearchObserver observer; // may be empty
} SearchPlan;

Solution search_minimise(const Objective *objective, const SearchPlan *plan);

// One more run like a finalist's, on the calling thread. It returns nothing worse than `start`.
Solution search_refine(const Objective *objective, const SearchPlan *plan, Solution start);
