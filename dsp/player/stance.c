#include "dsp/player/stance.h"

#include "dsp/math/scalar.h"

// The gain law: RMS = FORTISSIMO_RMS * x^2, with x = (breath + KNEE) / (1 + KNEE).
#define FORTISSIMO_RMS 0.15
#define LOUDNESS_KNEE 0.08

// Breath noise against the tone, at a `noise` of 1.
#define SOFT_HISS 0.008
#define LOUD_HISS 0.008

// A skilled player keeps the reed's own resonance this far above the note.
#define REED_OVER_NOTE 3.0

#define MOST_VOICING 1.0

// What the ends of each expression control do.
#define TIGHT_NARROWING 0.3
#define TIGHT_RAISING 0.25
#define STIFF_RAISING 0.35
#define TENSE_LIP_GAPS 0.25
#define SUBTONE_HOLD_BACK 0.8
#define SUBTONE_DAMPING 0.6
#define SUBTONE_SOFTENING 0.4
#define SUBTONE_HISS 1.5
#define OVERBLOWN_VOICING 0.5

double stance_colour(const Patch *patch, double breath)
{
    const double softest = dynamic_breath[0];
    const double kept = 1 - SUBTONE_HOLD_BACK * patch->value[PARAM_SUBTONE];
    return softest + kept * greater(breath - softest, 0);
}

static double resonance_hz(const Aim *aim)
{
    const double *value = aim->patch->value;
    const double stiffness = value[PARAM_STIFFNESS];
    if (value[PARAM_EXCITER] == EXCITER_LIPS) {
        const double gaps = value[PARAM_LIP_TUNING] - TENSE_LIP_GAPS * stiffness;
        return aim->hz * greater(1 - gaps / (aim->plan->fingering.number + 1), 0.2);
    }
    const double held_hz = value[PARAM_ASSIST] * REED_OVER_NOTE * aim->hz;
    return greater(value[PARAM_REED_FREQUENCY], held_hz) * (1 + STIFF_RAISING * stiffness) *
           (1 + TIGHT_RAISING * aim->tightness);
}

static Embouchure embouchure_for(const Aim *aim, double colour)
{
    const double *value = aim->patch->value;
    const double added = mixed(value[PARAM_SOFT_DAMPING], value[PARAM_LOUD_DAMPING], colour);
    const double damping = value[PARAM_DAMPING] + value[PARAM_ASSIST] * added;
    return (Embouchure){resonance_hz(aim), damping * (1 + SUBTONE_DAMPING * value[PARAM_SUBTONE]),
                        value[PARAM_LAY]};
}

double stance_opening_for(const Stance *stance, const Resonance *resonance, double swing)
{
    return swing * sqrt(norm(resonance->admittance) / (stance->mouth + 1e-9)) / stance->zeta;
}

// Half way to overblowing, the mouth favours neither resonance.
static double voicing_for(const Aim *aim, const Stance *stance, double colour)
{
    const double *value = aim->patch->value;
    const double overblow = 2 * value[PARAM_OVERBLOW] - 1;
    const double usual = mixed(value[PARAM_SOFT_VOICING], value[PARAM_LOUD_VOICING], colour);
    const double share = overblow > 0 ? overblow * (usual + OVERBLOWN_VOICING) : -overblow * usual;
    const double opening =
        stance_opening_for(stance, aim->resonance, share * aim->plan->effort * stance->mouth);
    return value[PARAM_ASSIST] * lesser(opening, MOST_VOICING);
}

// A narrower channel closes at a lower pressure and passes less; a bow just presses harder.
static void tighten(Stance *stance, const Aim *aim)
{
    const double opening = 1 - TIGHT_NARROWING * aim->tightness;
    if (aim->patch->value[PARAM_EXCITER] == EXCITER_BOW) {
        stance->zeta /= squared(opening);
        return;
    }
    stance->zeta *= sqrt(opening) / (1 + STIFF_RAISING * aim->patch->value[PARAM_STIFFNESS]);
    stance->mouth /= opening;
    stance->loudness *= opening;
}

Stance stance_for(const Aim *aim, Lesson lesson)
{
    const double *value = aim->patch->value;
    const double colour = stance_colour(aim->patch, aim->breath);
    const double alive = lesser(aim->breath / dynamic_breath[0], 1);
    const double x = (aim->breath + LOUDNESS_KNEE) / (1 + LOUDNESS_KNEE);
    Stance stance = {
        .embouchure = embouchure_for(aim, colour),
        .mouth = alive * mixed(value[PARAM_SOFT_PRESSURE], value[PARAM_LOUD_PRESSURE], colour),
        .zeta = aim->instrument->zeta,
        .loudness = alive * FORTISSIMO_RMS * x * x * (1 - SUBTONE_SOFTENING * value[PARAM_SUBTONE]),
    };
    const double mean_opening = value[PARAM_EXCITER] == EXCITER_LIPS ? 1 + stance.mouth : 1;
    stance.hiss = alive * value[PARAM_NOISE] * mixed(SOFT_HISS, LOUD_HISS, colour) *
                  (1 + SUBTONE_HISS * value[PARAM_SUBTONE]) * lesson.level /
                  (aim->instrument->noise_level * mean_opening);
    tighten(&stance, aim);
    stance.voicing = voicing_for(aim, &stance, colour);
    return stance;
}

void stance_approach(Stance *stance, const Stance *target, double share)
{
    Embouchure *held = &stance->embouchure;
    held->resonance_hz = mixed(held->resonance_hz, target->embouchure.resonance_hz, share);
    held->damping = mixed(held->damping, target->embouchure.damping, share);
    held->lay = mixed(held->lay, target->embouchure.lay, share);
    stance->mouth = mixed(stance->mouth, target->mouth, share);
    stance->zeta = mixed(stance->zeta, target->zeta, share);
    stance->voicing = mixed(stance->voicing, target->voicing, share);
    stance->hiss = mixed(stance->hiss, target->hiss, share);
}
