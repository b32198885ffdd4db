#include "dsp/exciter/design.h"

#include "dsp/bore/design.h"
#include "dsp/math/constants.h"
#include "dsp/math/scalar.h"

#include <stdio.h>

static bool is_centred(const Patch *patch)
{
    return patch->value[PARAM_EXCITER] == EXCITER_REED && patch->value[PARAM_REED] == REED_CENTRED;
}

ExciterShape exciter_shape(const Patch *patch)
{
    (void)patch;
    return EXCITER_SHAPE_VALVE;
}

bool exciter_uses(const Patch *patch, ParamId id)
{
    const ExciterKind exciter = (ExciterKind)patch->value[PARAM_EXCITER];
    switch (id) {
    case PARAM_REED:
    case PARAM_REED_FREQUENCY:
        return exciter == EXCITER_REED;
    case PARAM_LIP_TUNING:
        return exciter == EXCITER_LIPS;
    case PARAM_FRICTION:
        return exciter == EXCITER_BOW;
    default:
        return true;
    }
}

// The poles of (17) leave the unit circle at omega = 2 fs.
bool exciter_check(const Patch *patch, double rate_hz, char *reason, size_t capacity)
{
    if (!is_centred(patch) || patch->value[PARAM_REED_FREQUENCY] < rate_hz / PI) {
        return true;
    }
    (void)snprintf(reason, capacity,
                   "the centred reed is unstable from %.0f Hz up at a rate of %.0f Hz: "
                   "lower reed_hz or set reed=bilinear",
                   rate_hz / PI, rate_hz);
    return false;
}

double exciter_zeta(const Patch *patch)
{
    const double area_m2 = patch->value[PARAM_WIDTH] * patch->value[PARAM_OPENING] * 1e-6;
    return bore_characteristic_impedance(patch) * area_m2 *
           sqrt(2 / (AIR_DENSITY_KGM3 * patch->value[PARAM_CLOSING_PRESSURE]));
}

// `half_step` is omega / (2 fs) for Scavone's (17), and its tangent for (19).
Exciter exciter_design(const Patch *patch, Embouchure embouchure, double rate_hz)
{
    const bool centred = is_centred(patch);
    const double half_step = centred ? lesser(PI * embouchure.resonance_hz / rate_hz, 0.999)
                                     : filter_warp(embouchure.resonance_hz, rate_hz);
    const double friction = embouchure.damping * half_step;
    const double scale = 1 / (1 + friction + (centred ? 0 : squared(half_step)));
    return (Exciter){.valve = {
                         .spring = 4 * squared(half_step) * scale,
                         .damper = 2 * friction * scale,
                         .sense = patch->value[PARAM_EXCITER] == EXCITER_LIPS ? 1 : -1,
                         .lay = embouchure.lay,
                         .lay_curve = 0.25 / greater(embouchure.lay, 1e-6),
                     }};
}

double complex exciter_response(const Patch *patch, Embouchure embouchure, double hz)
{
    (void)patch;
    const double ratio = hz / embouchure.resonance_hz;
    return quotient(1, 1 - squared(ratio) + imaginary(embouchure.damping * ratio));
}
