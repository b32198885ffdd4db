// Keeps the output below full scale with no delay. It leaves anything under -1.5 dBFS untouched.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    float envelope;     // the recent peak, or 0 while that needs no limiting
    uint32_t hold_left; // frames before it starts to fall
    uint32_t hold_frames;
    float release;     // its factor for each frame after that
    float lowest_gain; // since the caller last set it to 1
    uint32_t faults;   // runs of samples that were not finite
    bool in_fault;
} Limiter;

void limiter_init(Limiter *limiter, double rate_hz);

// Samples that are not finite become 0.
void limiter_process(Limiter *limiter, float *left, float *right, size_t frames);
