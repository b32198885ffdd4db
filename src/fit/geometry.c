#include "src/fit/geometry.h"

#include "dsp/math/constants.h"

#include <math.h>

// A mouthpiece adds to the length that the peaks suggest, and so does a cone's missing apex.
static const double SHORTEST_SHARE = 0.6;
static const double LONGEST_SHARE = 1.2;

// Each list ends with PARAM_COUNT.
static const struct {
    const char *name;
    BoreKind bore;
    Bounds free[CMAES_MOST_DIMENSIONS];
} MODELS[MODEL_COUNT] = {
    {"cylinder",
     BORE_CYLINDER,
     {{PARAM_RADIUS, 1, 7.5, 25, 0.05},
      {PARAM_WALL_LOSS, 0.3, 1, 8, 4},
      {PARAM_BACKBORE_LENGTH, 0, 0, 150, 1},
      {PARAM_BACKBORE_RADIUS, 1, 6, 20, 1},
      {PARAM_BACKBORE_LOSS, 0, 1, 10, 1},
      {PARAM_CUP_RADIUS, 0, 0, 25, 1},
      {.id = PARAM_COUNT}}},
    {"cone",
     BORE_CONE,
     {{PARAM_RADIUS, 1.5, 6.5, 15, 1},
      {PARAM_CONE_ANGLE, 0.7, 3.5, 10, 1},
      {PARAM_WALL_LOSS, 0.3, 1.5, 8, 0.3},
      {PARAM_BACKBORE_LENGTH, 0, 40, 150, 1},
      {PARAM_BACKBORE_RADIUS, 1, 5.5, 15, 1},
      {PARAM_BACKBORE_LOSS, 0, 1, 10, 1},
      {PARAM_CUP_RADIUS, 0, 17, 35, 0.3},
      {.id = PARAM_COUNT}}},
    {"horn",
     BORE_HORN,
     {{PARAM_RADIUS, 3, 6, 15, 2},
      {PARAM_FLARE, -0.95, 0.6, 0.95, 0},
      {PARAM_WALL_LOSS, 0.3, 1.5, 8, 0.3},
      {PARAM_BACKBORE_LENGTH, 0, 20, 150, 0.3},
      {PARAM_BACKBORE_RADIUS, 1, 2, 8, 1},
      {PARAM_BACKBORE_LOSS, 0, 1, 10, 0.3},
      {PARAM_CUP_RADIUS, 0, 11, 30, 0.3},
      {.id = PARAM_COUNT}}},
};

const char *model_name(Model model)
{
    return MODELS[model].name;
}

Geometry geometry_for(Model model, const Measurement *measurement, bool with_mouthpiece)
{
    const double length_m = SOUND_SPEED_MPS / (2 * measurement->spacing_hz);
    Geometry geometry = {.base = patch_defaults(), .count = 1};
    geometry.base.value[PARAM_BORE] = MODELS[model].bore;
    geometry.base.value[PARAM_OPEN_END] = END_IDEAL;
    geometry.base.value[PARAM_LOSSES] = LOSSES_WALL;
    geometry.free[0] = (Bounds){.id = PARAM_LENGTH,
                                .least = param_clamp(PARAM_LENGTH, SHORTEST_SHARE * length_m),
                                .most = param_clamp(PARAM_LENGTH, LONGEST_SHARE * length_m)};
    for (const Bounds *bounds = MODELS[model].free; bounds->id != PARAM_COUNT; bounds++) {
        Bounds *next = &geometry.free[geometry.count];
        *next = *bounds;
        // A narrowing horn has much the same peaks as a widening one, but numbers them from 0 Hz.
        next->least = next->id == PARAM_FLARE && measurement->is_brass ? 0 : next->least;
        geometry.count += with_mouthpiece || param_info(next->id)->group != GROUP_MOUTHPIECE;
    }
    return geometry;
}

// A size that cannot be 0 is searched by ratios.
static double value_at(const Bounds *bounds, double fraction)
{
    return bounds->least > 0 ? bounds->least * pow(bounds->most / bounds->least, fraction)
                             : bounds->least + (bounds->most - bounds->least) * fraction;
}

static double fraction_of(const Bounds *bounds, double value)
{
    return bounds->least > 0 ? log(value / bounds->least) / log(bounds->most / bounds->least)
                             : (value - bounds->least) / (bounds->most - bounds->least);
}

Patch geometry_patch(const Geometry *geometry, const double *point)
{
    Patch patch = geometry->base;
    for (size_t i = 0; i < geometry->count; i++) {
        patch.value[geometry->free[i].id] = value_at(&geometry->free[i], point[i]);
    }
    return patch;
}

double geometry_oddness(const Geometry *geometry, const double *point)
{
    double oddness = 0;
    for (size_t i = 0; i < geometry->count; i++) {
        const Bounds *bounds = &geometry->free[i];
        if (bounds->pull > 0) {
            oddness += bounds->pull * pow(point[i] - fraction_of(bounds, bounds->usual), 2);
        }
    }
    return oddness;
}
