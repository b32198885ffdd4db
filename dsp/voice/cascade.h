// Eight linear filters of one voice, one to a lane. Each works on what its neighbour gave a step
// before, so one step of the vectors does the work of them all. They form two chains.
//
// Define CASCADE_WIDTH, the lanes of one vector, as 4 or 8. `Num` must be one float.
#pragma once

#include "dsp/math/filter.h"

enum {
    CASCADE_LANES = 8,
    CASCADE_SECOND_CHAIN = 5, // the lane at which it starts
    CASCADE_PARTS = CASCADE_LANES / CASCADE_WIDTH,
};

typedef float Part __attribute__((vector_size(4 * CASCADE_WIDTH)));
typedef int32_t PartBits __attribute__((vector_size(4 * CASCADE_WIDTH)));

// What the filters give, and the two states that they keep.
typedef struct {
    Part out, first, second;
} CascadeColumn;

typedef struct {
    CascadeColumn of_in, of_first, of_second; // for a unit of each
    CascadeColumn now;
    PartBits lag; // the step at which a lane gets frame 0
} CascadePart;

typedef struct {
    CascadePart part[CASCADE_PARTS];
} Cascade;

// One lane of a member of the parts.
#define CASCADE_AT(cascade, member, lane) \
    (cascade)->part[(lane) / CASCADE_WIDTH].member[(lane) % CASCADE_WIDTH]

#define CASCADE_TRY(cascade, column, lane, tick, in_value, first_value, second_value) \
    do {                                                                              \
        TwoStates tried = {first_value, second_value};                                \
        const Num in = in_value;                                                      \
        CASCADE_AT(cascade, column.out, lane) = tick;                                 \
        CASCADE_AT(cascade, column.first, lane) = tried.first;                        \
        CASCADE_AT(cascade, column.second, lane) = tried.second;                      \
    } while (0)

// Makes a lane do what `tick` does, which is a call on `&tried` and `in`.
#define CASCADE_LEARN(cascade, lane, tick)                    \
    do {                                                      \
        CASCADE_TRY(cascade, of_in, lane, tick, 1, 0, 0);     \
        CASCADE_TRY(cascade, of_first, lane, tick, 0, 1, 0);  \
        CASCADE_TRY(cascade, of_second, lane, tick, 0, 0, 1); \
    } while (0)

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

EQUATION void cascade_pass_on(const Cascade *cascade, float a, float b, Part in[CASCADE_PARTS])
{
    const Part low = cascade->part[0].now.out;
#if CASCADE_WIDTH == 8
    const Part moved = __builtin_shufflevector(low, low, 0, 0, 1, 2, 3, 4, 5, 6);
    const Part fed =
        __builtin_shufflevector(moved, ((Part){a, a, a, a, a, a, a, a}), 8, 1, 2, 3, 4, 5, 6, 7);
    in[0] = __builtin_shufflevector(fed, ((Part){b, b, b, b, b, b, b, b}), 0, 1, 2, 3, 4, 13, 6, 7);
#else
    const Part high = cascade->part[1].now.out;
    in[0] = __builtin_shufflevector(low, low, 0, 0, 1, 2);
    in[0][0] = a;
    in[1] = __builtin_shufflevector(((Part){low[3], b}), high, 0, 1, 5, 6);
#endif
}

EQUATION Part part_select(PartBits mask, Part yes, Part no)
{
    return (Part)((mask & (PartBits)yes) | (~mask & (PartBits)no));
}

EQUATION CascadeColumn part_step(const CascadePart *part, Part in)
{
    const Part first = part->now.first;
    const Part second = part->now.second;
    return (CascadeColumn){
        part->of_first.out * first + part->of_second.out * second + part->of_in.out * in,
        part->of_first.first * first + part->of_second.first * second + part->of_in.first * in,
        part->of_first.second * first + part->of_second.second * second + part->of_in.second * in,
    };
}

// `a` and `b` go into the two chains. A lane holds its states until the first of `frames` reaches
// it, and again once the last has passed.
EQUATION void cascade_step(Cascade *cascade, float a, float b, int32_t step, int32_t frames)
{
    const bool all_busy = step >= CASCADE_AT(cascade, lag, CASCADE_LANES - 1) && step < frames;
    Part in[CASCADE_PARTS];
    cascade_pass_on(cascade, a, b, in);
#pragma GCC unroll 2
    for (unsigned i = 0; i < CASCADE_PARTS; i++) {
        CascadePart *part = &cascade->part[i];
        CascadeColumn next = part_step(part, in[i]);
        if (__builtin_expect(!all_busy, 0)) {
            const PartBits frame = step - part->lag;
            const PartBits busy = (frame >= 0) & (frame < frames);
            next.first = part_select(busy, next.first, part->now.first);
            next.second = part_select(busy, next.second, part->now.second);
        }
        part->now = next;
    }
}
