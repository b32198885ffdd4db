#include "src/fit/fit.h"

#include "dsp/acoustics.h"
#include "dsp/bore/design.h"
#include "dsp/number_text.h"
#include "src/fit/cost.h"

#include <math.h>

enum { KEPT_DIGITS = 5, BARE_RESTARTS = 8 };

static const SearchPlan PLAN = {.restarts = 24,
                                .evaluations = 1000,
                                .finalists = 4,
                                .final_evaluations = 5000,
                                .tolerance = 1e-5};

// The gain is sought within this factor of the one that levels the two curves. So the search is
// the same in any unit, and cannot escape misplaced peaks by turning the bore down.
static const double GAIN_REACH = 1.3;
// A curve fixes only ratios of sizes. Among bores that fit alike, this share of the cost goes to
// preferring a usual one.
static const double ODDNESS_WEIGHT = 0.02;
// SI values do tell the radius: it is the one that needs no gain.
static const double SI_GAIN_PULL = 4;
// A parameter within this share of its range from a bound has ended on it.
static const double BOUND_MARGIN = 0.002;
// A richer bore wins if it removes this share of the misfit, and on top of that as much as an
// error of 1% in height makes.
static const double CLEAR_GAIN = 0.15;
static const double NEGLIGIBLE_MISFIT = 0.03;

typedef struct {
    Geometry geometry;
    Cost cost;
    bool in_si;
} Task;

// The point's last coordinate, after the geometry's.
static double gain_at(const Task *task, const Response *response, const double *point)
{
    return response->level_gain * pow(GAIN_REACH, 2 * point[task->geometry.count] - 1);
}

static double cost_at(const double *point, const void *context)
{
    const Task *task = context;
    const Patch patch = geometry_patch(&task->geometry, point);
    Response response;
    cost_respond(&task->cost, &patch, &response);
    const double gain = gain_at(task, &response, point);
    double oddness = geometry_oddness(&task->geometry, point);
    if (task->in_si) {
        oddness += SI_GAIN_PULL * pow(log(gain / bore_characteristic_impedance(&patch)), 2);
    }
    return cost_misfit(&task->cost, &response, gain) * (1 + ODDNESS_WEIGHT * oddness);
}

// As it will stand in the file.
static double tidy(ParamId id, double value)
{
    number_scan(number_format(value, KEPT_DIGITS).text, COMMA_ENDS, &value);
    return param_clamp(id, value);
}

static void settle_geometry(Fit *fit, const Geometry *geometry, const double *point)
{
    fit->patch = geometry_patch(geometry, point);
    for (size_t i = 0; i < geometry->count; i++) {
        const Bounds *bounds = &geometry->free[i];
        double *value = &fit->patch.value[bounds->id];
        FittedParam param = {bounds->id, BOUND_NONE};
        if (point[i] < BOUND_MARGIN || point[i] > 1 - BOUND_MARGIN) {
            param.bound = point[i] < BOUND_MARGIN ? BOUND_LOWER : BOUND_UPPER;
        }
        *value = param.bound == BOUND_LOWER && bounds->least == 0 ? 0 : tidy(bounds->id, *value);
        fit->params[fit->param_count++] = param;
    }
}

// A gain that no file can hold means a unit of the laboratory's own, which then becomes ours.
static void settle_gain(Fit *fit, double gain, bool in_si)
{
    fit->unit = in_si ? bore_characteristic_impedance(&fit->patch) : 1;
    if (param_clamp(PARAM_IMPEDANCE_GAIN, gain / fit->unit) != gain / fit->unit) {
        fit->unit = gain;
    }
    fit->patch.value[PARAM_IMPEDANCE_GAIN] = tidy(PARAM_IMPEDANCE_GAIN, gain / fit->unit);
    fit->params[fit->param_count++] = (FittedParam){PARAM_IMPEDANCE_GAIN, BOUND_NONE};
}

static Fit fit_geometry(const Measurement *measurement, Model model, bool with_mouthpiece,
                        const FitOptions *options)
{
    Fit fit = {.model = model,
               .band = model == MODEL_HORN ? measurement->brass_band : measurement->band};
    Task task = {.geometry = geometry_for(model, measurement, with_mouthpiece),
                 .in_si = measurement->in_si};
    cost_prepare(&task.cost, measurement, fit.band);
    SearchPlan plan = PLAN;
    plan.restarts = with_mouthpiece ? plan.restarts : BARE_RESTARTS;
    plan.seed = options->seed;
    plan.stop = options->stop;
    plan.observer = options->observer;
    const Objective objective = {task.geometry.count + 1, cost_at, &task};
    const Solution best = search_minimise(&objective, &plan);

    Response response;
    settle_geometry(&fit, &task.geometry, best.point);
    cost_respond(&task.cost, &fit.patch, &response);
    settle_gain(&fit, gain_at(&task, &response, best.point), task.in_si);

    // Only a brass instrument's horn is excused the first peak.
    cost_prepare(&task.cost, measurement, measurement->is_brass ? fit.band : measurement->band);
    cost_respond(&task.cost, &fit.patch, &response);
    fit.misfit = cost_misfit(&task.cost, &response, fit.unit);
    return fit;
}

static bool clearly_beats(const Fit *challenger, const Fit *holder)
{
    return challenger->misfit < (1 - CLEAR_GAIN) * holder->misfit - NEGLIGIBLE_MISFIT;
}

// A mouthpiece can always soak up a little error, so a plain tube would never come out as one.
Fit fit_model(const Measurement *measurement, Model model, const FitOptions *options)
{
    const Fit whole = fit_geometry(measurement, model, true, options);
    if (measurement->is_brass) {
        return whole;
    }
    const FitOptions unobserved = {.seed = options->seed, .stop = options->stop};
    const Fit bare = fit_geometry(measurement, model, false, &unobserved);
    return clearly_beats(&whole, &bare) ? whole : bare;
}

const Fit *fit_choose(const Measurement *measurement, const Fit *fits, size_t count)
{
    // Above its first peak a cone can mimic a horn, but it would then be played as a saxophone.
    const Fit *chosen = &fits[0];
    if (measurement->is_brass && fits[count - 1].model == MODEL_HORN) {
        chosen = &fits[count - 1];
    }
    for (size_t i = 0; i < count; i++) {
        if (clearly_beats(&fits[i], chosen)) {
            chosen = &fits[i];
        }
    }
    return chosen;
}

void fit_curve(const Fit *fit, const Curve *measured, Curve *fitted)
{
    double complex impedance[CURVE_MOST_POINTS];
    *fitted = *measured;
    acoustics_impedance(&fit->patch, fit->patch.value[PARAM_LENGTH], FIT_RATE_HZ,
                        fitted->frequency_hz, impedance, fitted->count);
    for (size_t i = 0; i < fitted->count; i++) {
        fitted->magnitude[i] = fit->unit * cabs(impedance[i]);
    }
}
