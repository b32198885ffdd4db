// Any exciter, one frame at a time.
#pragma once

#include "dsp/exciter/valve.h"

typedef enum { EXCITER_SHAPE_VALVE } ExciterShape;

// Only numbers, as the bank copies them lane by lane. A state of zeros is at rest.
typedef union {
    Valve valve;
} Exciter;

typedef union {
    ValveState valve;
} ExciterState;

EQUATION Jet exciter_tick(ExciterShape shape, const Exciter *exciter, ExciterState *state,
                          Blow blow, Port port)
{
    (void)shape;
    return valve_tick(&exciter->valve, &state->valve, blow, port);
}
