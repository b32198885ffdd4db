// Eight linear filters of one voice, one to a lane. Each works on what its neighbour gave a step
// before, so one step of the vectors does the work of them all. They form two chains.
//
// Define CASCADE_WIDTH, the lanes of one vector, as 4 or 8. `Num` must be one float.
#pragma once

#include "dsp/math/filter.h"

enum {
    CASCADE_LANES = 8,
    CASCADE_SECOND_CHAIN = 5, // the lane at which it starts
    CASCADE_STRIPS = CASCADE_LANES / CASCADE_WIDTH,
};

typedef float Strip __attribute__((vector_size(4 * CASCADE_WIDTH)));
typedef int32_t StripBits __attribute__((vector_size(4 * CASCADE_WIDTH)));

// What the filters give, and the two states that they keep.
typedef struct {
    Strip out, first, second;
} CascadeColumn;

typedef enum { CAUSE_INPUT, CAUSE_FIRST_STATE, CAUSE_SECOND_STATE, CAUSES } Cause;

typedef struct {
    CascadeColumn of[CAUSES]; // for a unit of each
    CascadeColumn now;
    StripBits lag; // the step at which a lane gets frame 0
} CascadeStrip;

typedef struct {
    CascadeStrip strip[CASCADE_STRIPS];
} Cascade;

// One lane of a member of the strips.
#define CASCADE_AT(cascade, member, lane) \
    (cascade)->strip[(lane) / CASCADE_WIDTH].member[(lane) % CASCADE_WIDTH]

// A filter's states, and the wave that goes into it or has come out.
typedef struct {
    TwoStates states;
    float wave;
} Trial;

EQUATION Trial trial_of(Cause cause)
{
    return (Trial){{cause == CAUSE_FIRST_STATE ? 1 : 0, cause == CAUSE_SECOND_STATE ? 1 : 0},
                   cause == CAUSE_INPUT ? 1 : 0};
}

// A lane does what a filter does once it has been shown one frame of that filter for each cause.
EQUATION void cascade_learn(Cascade *cascade, unsigned lane, Cause cause, Trial outcome)
{
    CASCADE_AT(cascade, of[cause].out, lane) = outcome.wave;
    CASCADE_AT(cascade, of[cause].first, lane) = outcome.states.first;
    CASCADE_AT(cascade, of[cause].second, lane) = outcome.states.second;
}

EQUATION void cascade_start(Cascade *cascade, unsigned lane, TwoStates states, int32_t lag)
{
    CASCADE_AT(cascade, now.out, lane) = 0;
    CASCADE_AT(cascade, now.first, lane) = states.first;
    CASCADE_AT(cascade, now.second, lane) = states.second;
    CASCADE_AT(cascade, lag, lane) = lag;
}

EQUATION TwoStates cascade_states(const Cascade *cascade, unsigned lane)
{
    return (TwoStates){CASCADE_AT(cascade, now.first, lane), CASCADE_AT(cascade, now.second, lane)};
}

// Each lane takes what the one before it gave, but the chains start with `a` and `b`.
EQUATION void cascade_pass_on(const Cascade *cascade, float a, float b, Strip in[CASCADE_STRIPS])
{
    const Strip low = cascade->strip[0].now.out;
#if CASCADE_WIDTH == 8
    const Strip moved = __builtin_shufflevector(low, low, 0, 0, 1, 2, 3, 4, 5, 6);
    const Strip fed =
        __builtin_shufflevector(moved, ((Strip){a, a, a, a, a, a, a, a}), 8, 1, 2, 3, 4, 5, 6, 7);
    in[0] =
        __builtin_shufflevector(fed, ((Strip){b, b, b, b, b, b, b, b}), 0, 1, 2, 3, 4, 13, 6, 7);
#else
    const Strip high = cascade->strip[1].now.out;
    in[0] = __builtin_shufflevector(low, low, 0, 0, 1, 2);
    in[0][0] = a;
    in[1] = __builtin_shufflevector(((Strip){low[3], b}), high, 0, 1, 5, 6);
#endif
}

EQUATION Strip strip_select(StripBits mask, Strip yes, Strip no)
{
    return (Strip)((mask & (StripBits)yes) | (~mask & (StripBits)no));
}

EQUATION CascadeColumn strip_step(const CascadeStrip *strip, Strip in)
{
    const Strip first = strip->now.first;
    const Strip second = strip->now.second;
    const CascadeColumn *a = &strip->of[CAUSE_FIRST_STATE];
    const CascadeColumn *b = &strip->of[CAUSE_SECOND_STATE];
    const CascadeColumn *c = &strip->of[CAUSE_INPUT];
    return (CascadeColumn){a->out * first + b->out * second + c->out * in,
                           a->first * first + b->first * second + c->first * in,
                           a->second * first + b->second * second + c->second * in};
}

// `a` and `b` go into the two chains. A lane holds its states until the first of `frames` reaches
// it, and again once the last has passed.
EQUATION void cascade_step(Cascade *cascade, float a, float b, int32_t step, int32_t frames)
{
    const bool all_busy = step >= CASCADE_AT(cascade, lag, CASCADE_LANES - 1) && step < frames;
    Strip in[CASCADE_STRIPS];
    cascade_pass_on(cascade, a, b, in);
#pragma GCC unroll 2
    for (unsigned i = 0; i < CASCADE_STRIPS; i++) {
        CascadeStrip *strip = &cascade->strip[i];
        CascadeColumn next = strip_step(strip, in[i]);
        if (__builtin_expect(!all_busy, 0)) {
            const StripBits frame = step - strip->lag;
            const StripBits busy = (frame >= 0) & (frame < frames);
            next.first = strip_select(busy, next.first, strip->now.first);
            next.second = strip_select(busy, next.second, strip->now.second);
        }
        strip->now = next;
    }
}
