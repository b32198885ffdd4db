// A valve with mass, as in Scavone and Smith: a reed that pressure shuts, or lips that it opens.
#pragma once

#include "dsp/exciter/blow.h"

// Scavone's (17) and (19) both have a gain of 1 at 0 Hz and a frame of delay, so both can be
// written in differences, which keeps slow lips exact in single precision.
typedef struct {
    Num spring;
    Num damper;
    Num sense;     // -1 for a reed, +1 for lips
    Num lay;       // half the width of the bend in which the channel closes
    Num lay_curve; // 1 / (4 lay)
} Valve;

typedef struct {
    Num deflection; // y / H
    Num velocity;   // per frame
} ValveState;

// 1 + y / H, which meets zero along a parabola as the reed rolls on to the lay.
EQUATION Num valve_opening(const Valve *valve, Num deflection)
{
    const Num bend = num_clamp(deflection + (1.0F + valve->lay), num_of(0), 2.0F * valve->lay);
    return valve->lay_curve * bend * bend + num_max(deflection + (1.0F - valve->lay), num_of(0));
}

// Bernoulli's law (15) and the port solved together: Scavone (20), with 4 |A| under the root.
EQUATION Num valve_flow(Num conductance, Num z, Num excess)
{
    const Num half_load = 0.5F * z * conductance;
    const Num root = num_sqrt(half_load * half_load + num_abs(excess));
    return num_signed_like(conductance, excess) * (root - half_load);
}

EQUATION void valve_move(const Valve *valve, ValveState *state, Num force)
{
    state->velocity +=
        valve->spring * (force - state->deflection) - valve->damper * state->velocity;
    state->deflection += state->velocity;
}

EQUATION Jet valve_tick(const Valve *valve, ValveState *state, Blow blow, Port port)
{
    const Num opening = valve_opening(valve, state->deflection);
    const Num excess = blow.mouth - port.history;
    const Num flow = valve_flow(blow.zeta * opening, port.z, excess);
    valve_move(valve, state, (valve->sense * excess + blow.push) - valve->sense * port.z * flow);
    return (Jet){flow, opening};
}
