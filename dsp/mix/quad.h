// Four floats at once, which every supported processor has.
#pragma once

#include <stdint.h>
#include <string.h>

typedef float Quad __attribute__((vector_size(16)));
typedef int32_t QuadBits __attribute__((vector_size(16)));

enum { QUAD = 4 };

static inline Quad quad_load(const float *samples)
{
    Quad quad;
    memcpy(&quad, samples, sizeof quad);
    return quad;
}

// As integers, whose order is that of the magnitudes, with infinity and NaN on top.
static inline QuadBits quad_magnitudes(Quad quad)
{
    return (QuadBits)quad & INT32_MAX;
}

// All ones in each lane whose magnitude is above `limit`, or which is NaN.
static inline QuadBits quad_exceeds(Quad quad, float limit)
{
    return quad_magnitudes(quad) > (QuadBits)(Quad){limit, limit, limit, limit};
}

static inline int32_t quad_any(QuadBits bits)
{
    return bits[0] | bits[1] | bits[2] | bits[3];
}
