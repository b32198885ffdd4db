// A gain that moves in a straight line to each new value, and then holds it exactly.
#pragma once

#include <stdint.h>

typedef struct {
    float target;
    float step;
    uint32_t frames_left;
} Ramp;

static inline float ramp_value(const Ramp *ramp)
{
    return ramp->target - ramp->step * (float)ramp->frames_left;
}

static inline void ramp_to(Ramp *ramp, float target, uint32_t frames)
{
    if (target != ramp->target) {
        const float step = frames ? (target - ramp_value(ramp)) / (float)frames : 0;
        *ramp = (Ramp){.target = target, .step = step, .frames_left = frames};
    }
}

static inline float ramp_next(Ramp *ramp)
{
    ramp->frames_left -= ramp->frames_left > 0;
    return ramp_value(ramp);
}
