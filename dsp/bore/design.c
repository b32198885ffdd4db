#include "dsp/bore/design.h"

#include "dsp/bore/horn.h"
#include "dsp/bore/line.h"
#include "dsp/bore/loop_design.h"
#include "dsp/math/constants.h"
#include "dsp/math/scalar.h"

// A horn's two terms cancel at 0 Hz only while each has some loss.
#define HORN_MOST_GAIN 0.995

// A flare nearer to 0 than this is a cylinder: the match above 0 has no limit there.
#define HORN_LEAST_FLARE 0.01

// A horn's passivity is checked at this many frequencies, down to this share of the width of its
// peak at 0 Hz, with a margin for those between.
#define HORN_CHECKS 16
#define HORN_LOWEST_CHECK 0.01
#define HORN_MARGIN 1.005

// How far single precision may raise a loop's gain.
#define GAIN_ROUNDING 5e-7

static Network network_of(const Patch *patch)
{
    switch ((BoreKind)patch->value[PARAM_BORE]) {
    case BORE_CYLINDER:
        return NETWORK_TUBE;
    case BORE_CONE:
        return NETWORK_CONE;
    case BORE_CYLINDER_CONE:
        return NETWORK_CYLINDER_CONE;
    case BORE_HORN:
        return patch->value[PARAM_FLARE] >= HORN_LEAST_FLARE ? NETWORK_HORN : NETWORK_TUBE;
    default:
        return NETWORK_TWO_WAYS;
    }
}

BoreShape bore_shape(const Patch *patch)
{
    const double *value = patch->value;
    const bool has_mouthpiece = value[PARAM_BACKBORE_LENGTH] > 0 || value[PARAM_CUP_RADIUS] > 0;
    const bool is_horn = value[PARAM_BORE] == BORE_HORN;
    return (BoreShape){
        .network = network_of(patch),
        .loop.open_end =
            patch_uses(patch, PARAM_OPEN_END) && value[PARAM_OPEN_END] == END_UNFLANGED,
        .loop.bell = is_horn && fabs(value[PARAM_FLARE]) >= HORN_LEAST_FLARE,
        .loop.lattice = value[PARAM_CUTOFF] > 0,
        .loop.vent = value[PARAM_EXCITER] == EXCITER_REED,
        .mouthpiece = patch_uses(patch, PARAM_CUP_RADIUS) && has_mouthpiece,
    };
}

bool bore_is_dispersionless(const Patch *patch)
{
    const LoopShape loop = bore_shape(patch).loop;
    const double losses = patch->value[PARAM_LOSSES];
    return (losses == LOSSES_RAMAN || losses == LOSSES_NONE) && !loop.open_end && !loop.bell &&
           !loop.lattice;
}

BoreFingering bore_plain_fingering(const Patch *patch, double length_m)
{
    return (BoreFingering){length_m, patch->value[PARAM_CUTOFF], 0};
}

double bore_short_side(const Patch *patch)
{
    const bool stepped = patch->value[PARAM_BORE] == BORE_STEPPED_CONE;
    return stepped ? 1 / (patch->value[PARAM_STEPS] + 1) : patch->value[PARAM_POSITION];
}

static double radius_m(const Patch *patch)
{
    return patch->value[PARAM_RADIUS] * 1e-3;
}

double bore_characteristic_impedance(const Patch *patch)
{
    return AIR_DENSITY_KGM3 * SOUND_SPEED_MPS / (PI * squared(radius_m(patch)));
}

double bore_apex_m(const Patch *patch)
{
    return radius_m(patch) / sin(patch->value[PARAM_CONE_ANGLE] * PI / 360);
}

static double round_trip_frames(double length_m, double rate_hz)
{
    return 2 * length_m * rate_hz / SOUND_SPEED_MPS;
}

void bore_set_vent(Loop *loop, double vent_hz, double depth, double rate_hz)
{
    loop->vent = resonator_design(vent_hz, VENT_QUALITY, rate_hz);
    loop->vent_depth = depth / VENT_QUALITY;
}

// One stretch of tube, from the entrance to an end.
typedef struct {
    Wall wall;
    double end_radius_m;
    double second_peak; // as a multiple of the first
} Tube;

// Designs a loop and returns its line's delay.
static double design_loop(Loop *loop, const Patch *patch, BoreFingering fingering, Tube tube,
                          double rate_hz)
{
    const LoopShape shape = bore_shape(patch).loop;
    const LossKind losses = (LossKind)patch->value[PARAM_LOSSES];
    const bool vented = fingering.vent_hz > 0;
    double delay_frames = round_trip_frames(tube.wall.length_m, rate_hz);
    tube.wall.radius_m /= patch->value[PARAM_WALL_LOSS];
    loop->gain = losses == LOSSES_RAMAN ? -patch->value[PARAM_REFLECTION] : -1;
    if (losses == LOSSES_WALL) {
        delay_frames += loop_set_wall(loop, tube.wall, rate_hz);
    } else if (losses == LOSSES_ONE_POLE) {
        const double upper_hz = tube.wall.lowest_hz * (3 * tube.second_peak - 2);
        delay_frames += loop_set_one_pole(loop, tube.wall, upper_hz, rate_hz);
    }
    if (shape.open_end) {
        loop_set_open_end(loop, tube.end_radius_m, rate_hz);
    }
    if (shape.lattice) {
        delay_frames += loop_set_lattice(loop, fingering.cutoff_hz, rate_hz);
    }
    bore_set_vent(loop, vented ? fingering.vent_hz : tube.wall.lowest_hz,
                  vented ? patch->value[PARAM_VENT] : 0, rate_hz);
    return delay_frames;
}

static void design_cylinder(BoreDesign *design, const Patch *patch, BoreFingering fingering)
{
    const double length_m = fingering.length_m;
    const Tube tube = {
        {length_m, radius_m(patch), SOUND_SPEED_MPS / (4 * length_m)}, radius_m(patch), 3};
    design->delay_frames[0] =
        design_loop(design->bore.loop, patch, fingering, tube, design->rate_hz);
}

// The walls lose as much as a cylinder with the radius of Guillemain (2). The cylinder of a
// cylinder-cone has the volume of the missing tip.
static void design_cone(BoreDesign *design, const Patch *patch, BoreFingering fingering)
{
    const double apex_m = bore_apex_m(patch);
    const double growth = fingering.length_m / apex_m;
    const Tube tube = {{fingering.length_m, radius_m(patch) * growth / log1p(growth),
                        SOUND_SPEED_MPS / (2 * (fingering.length_m + apex_m))},
                       radius_m(patch) * (1 + growth),
                       2};
    Junctions *at = &design->bore.at;
    design->delay_frames[0] =
        design_loop(design->bore.loop, patch, fingering, tube, design->rate_hz);
    at->apex = 1 / round_trip_frames(apex_m, design->rate_hz);
    at->main_z = 1 / (1 + at->apex);
    at->junction = 1 / (1 + at->main_z);
    if (design->shape.network == NETWORK_CYLINDER_CONE) {
        design->delay_frames[1] = round_trip_frames(apex_m / 3, design->rate_hz);
    }
}

// The least d1 with which (8) takes away no more resistance than the cylinder has. Only the flank
// of the peak at 0 Hz, under the first antiresonance, can ask for more than the peak's own width.
static double passive_d1_frames(const BoreDesign *design, double d0, double round_trip)
{
    const double highest_step = lesser(PI / round_trip, 2);
    const double ratio = pow(HORN_LOWEST_CHECK * d0, 1.0 / HORN_CHECKS);
    double most = 0;
    double step = highest_step;
    for (unsigned check = 0; check <= HORN_CHECKS; check++) {
        const double complex back =
            phasor(-step * design->delay_frames[0]) *
            loop_response(design->shape.loop, design->bore.loop, phasor(-step));
        const double resistance = (1 - norm(back)) / norm(1 - back);
        most = greater(most, (d0 / resistance - squared(d0)) / squared(step));
        step *= ratio;
    }
    return HORN_MARGIN * sqrt(most);
}

// Turns the cylinder's impedance into its admittance, less the peak at 0 Hz: Guillemain (8).
static void widen_horn(BoreDesign *design, double round_trip)
{
    Loop *loop = design->bore.loop;
    loop->gain *= -lesser(1, HORN_MOST_GAIN / loop_wall_gain(loop));
    const double gain = loop_wall_gain(loop);
    const double d0 = (1 - gain + GAIN_ROUNDING) / (1 + gain);
    const double d1_frames = greater(2 * gain * round_trip / squared(1 + gain),
                                     passive_d1_frames(design, d0, round_trip));
    design->bore.at.horn_d0 = d0;
    design->bore.at.horn_step = 1 / (d0 + 2 * d1_frames);
    design->bore.at.main_z = 1 - design->bore.at.horn_step;
}

// The walls lose as much as a cylinder with the radius of Guillemain (4).
static void design_horn(BoreDesign *design, const Patch *patch, BoreFingering fingering)
{
    const double flare = patch->value[PARAM_FLARE];
    const double length_m = fingering.length_m;
    const double rate_hz = design->rate_hz;
    const HornMatch match = horn_match(flare);
    const double whole_frames = round_trip_frames(length_m, rate_hz);
    const Tube tube = {
        {length_m, radius_m(patch) * (1 + flare), SOUND_SPEED_MPS / (4 * length_m)}, 0, 3};
    Loop *loop = design->bore.loop;
    const double inertance_frames = match.inertance * whole_frames;
    const double delay_frames =
        design_loop(loop, patch, fingering, tube, rate_hz) - (1 - match.cylinder) * whole_frames;
    design->delay_frames[0] = greater(delay_frames, LINE_LEAST_DELAY_FRAMES);
    loop->bell = (1 - inertance_frames) / (1 + inertance_frames);
    if (design->shape.network == NETWORK_HORN) {
        const double lattice_frames =
            design->shape.loop.lattice ? SQRT_HALF / filter_warp(fingering.cutoff_hz, rate_hz) : 0;
        widen_horn(design, design->delay_frames[0] + inertance_frames + lattice_frames +
                               loop_wall_delay_frames(loop));
    }
}

// A stepped cone of length L_b has the impedance of two tubes of half its first section.
static void design_two_ways(BoreDesign *design, const Patch *patch, BoreFingering fingering)
{
    const bool stepped = patch->value[PARAM_BORE] == BORE_STEPPED_CONE;
    const double short_side = bore_short_side(patch);
    const double whole_m = fingering.length_m / (stepped ? 1 - short_side : 1);
    const double side_m[] = {whole_m * (1 - short_side), whole_m * short_side};
    for (unsigned line = 0; line < BORE_MOST_LINES; line++) {
        const Tube tube = {
            {side_m[line], radius_m(patch), SOUND_SPEED_MPS / (2 * whole_m)}, radius_m(patch), 2};
        design->delay_frames[line] =
            design_loop(&design->bore.loop[line], patch, fingering, tube, design->rate_hz);
    }
    design->bore.at.main_z = stepped ? 1 : 0.5;
}

// Guillemain (10) without its losses: the length of main bore that has the same inertance.
static double backbore_inertance_m(const Patch *patch)
{
    const double length_m = patch->value[PARAM_BACKBORE_LENGTH] * 1e-3;
    const double entrance_m = patch->value[PARAM_BACKBORE_RADIUS] * 1e-3;
    const double exit_m =
        entrance_m + length_m * sin(patch->value[PARAM_BACKBORE_ANGLE] * PI / 360);
    return length_m * squared(radius_m(patch)) / (entrance_m * exit_m);
}

// The length of main bore that has the cup's volume. A backbore with no cup keeps a hundredth of
// its own volume, since a closing reed cannot stop a pure inertance.
static double cup_compliance_m(const Patch *patch)
{
    const double *value = patch->value;
    const double cup_mm3 = 2 * PI / 3 * pow(value[PARAM_CUP_RADIUS], 3);
    const double backbore_mm3 =
        PI * squared(value[PARAM_BACKBORE_RADIUS]) * value[PARAM_BACKBORE_LENGTH];
    return 1e-3 * greater(cup_mm3, backbore_mm3 / 100) / (PI * squared(value[PARAM_RADIUS]));
}

double bore_helmholtz_hz(const Patch *patch)
{
    const double product_m2 = backbore_inertance_m(patch) * cup_compliance_m(patch);
    return product_m2 > 0 ? SOUND_SPEED_MPS / (TWO_PI * sqrt(product_m2)) : 0;
}

// The backbore's losses G are taken at the mouthpiece's own resonance.
static void design_mouthpiece(BoreDesign *design, const Patch *patch)
{
    const double *value = patch->value;
    const double inertance_m = backbore_inertance_m(patch);
    const double nepers_per_m = value[PARAM_BACKBORE_LOSS] * WALL_LOSS *
                                sqrt(bore_helmholtz_hz(patch)) /
                                (value[PARAM_BACKBORE_RADIUS] * 1e-3);
    const double loss = lesser(nepers_per_m * value[PARAM_BACKBORE_LENGTH] * 1e-3, 0.9);
    Junctions *at = &design->bore.at;
    design->backbore_resistance = nepers_per_m * inertance_m;
    at->backbore = round_trip_frames(inertance_m * (1 - loss), design->rate_hz);
    at->cup = round_trip_frames(cup_compliance_m(patch), design->rate_hz);
    const double series_z = at->main_z + design->backbore_resistance + at->backbore;
    at->through = 1 / (1 + series_z * at->cup);
    at->z = series_z * at->through;
}

static void design_main_bore(BoreDesign *design, const Patch *patch, BoreFingering fingering)
{
    const Network network = design->shape.network;
    if (network == NETWORK_TWO_WAYS) {
        design_two_ways(design, patch, fingering);
    } else if (network == NETWORK_CONE || network == NETWORK_CYLINDER_CONE) {
        design_cone(design, patch, fingering);
    } else if (design->shape.loop.bell) {
        design_horn(design, patch, fingering);
    } else {
        design_cylinder(design, patch, fingering);
    }
}

BoreDesign bore_design(const Patch *patch, BoreFingering fingering, double rate_hz)
{
    BoreDesign design = {.shape = bore_shape(patch), .bore.at.main_z = 1, .rate_hz = rate_hz};
    Junctions *at = &design.bore.at;
    design_main_bore(&design, patch, fingering);
    at->z = design.shape.network == NETWORK_CYLINDER_CONE ? 1 : at->main_z;
    if (design.shape.mouthpiece) {
        design_mouthpiece(&design, patch);
    }
    for (unsigned line = 0; line < bore_lines(design.shape); line++) {
        design.delay_frames[line] = greater(design.delay_frames[line], LINE_LEAST_DELAY_FRAMES);
    }
    return design;
}
