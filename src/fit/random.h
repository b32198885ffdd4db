// Seeded random numbers (SplitMix64), the same on every machine.
#pragma once

#include <math.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
}

// Between 0 and 1, and never either.
static inline double random_uniform(Random *random)
{
    return ((double)(random_bits(random) >> 12U) + 0.5) * 0x1p-52;
}

// Mean 0 and deviation 1, by Box and Muller's transform.
static inline double random_normal(Random *random)
{
    const double radius = sqrt(-2 * log(random_uniform(random)));
    return radius * cos(2 * M_PI * random_uniform(random));
}
