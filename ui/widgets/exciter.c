#include "ui/widgets/exciter.h"

#include "ui/widgets/cycle.h"
#include "ui/widgets/plot.h"

#include <math.h>

static const double REST_SHARE = 0.5; // of the widest opening that is drawn
static const double LAY_Y = -0.25;    // the face of the mouthpiece, which the reed closes against
static const double BEAK_END_X = 0.8;
static const double LIP_RADIUS = 0.42;

// From 0 for shut to 1 for the widest of the cycle, or twice the opening at rest.
static double opening_now(const VoiceView *voice, double now_s)
{
    if (!voice->sounding) {
        return REST_SHARE;
    }
    const Cycle cycle = cycle_of_voice(voice, 1);
    double widest_m = voice->rest_opening_m / REST_SHARE;
    for (int frame = cycle.start; frame < cycle.start + cycle.frames; ++frame) {
        widest_m = fmax(widest_m, voice->opening_m[frame]);
    }
    return fmax(voice->opening_m[cycle_strobe(cycle, now_s)] / widest_m, 0);
}

// From the side: the beak above, and the reed bending from the ligature.
static void draw_reed(Plot *plot, double opening)
{
    const double dot = 2.0 / (plot->canvas.rows * CANVAS_DOTS_DOWN);
    canvas_line(&plot->canvas, 0, LAY_Y + 2 * dot, BEAK_END_X, 1, ROLE_BODY);
    canvas_line(&plot->canvas, BEAK_END_X, 1, 1, 1, ROLE_BODY);
    for (int index = 0; index < plot_dots(plot); ++index) {
        const double x = plot_x_of_dot(plot, index);
        const double face = LAY_Y + dot - opening * (1 + LAY_Y) * (1 - x) * (1 - x);
        canvas_line(&plot->canvas, x, face, x, face - x * 2 * dot, ROLE_ACCENT);
    }
}

// From the side: two lips, and the cup that they buzz into.
static void draw_lips(Plot *plot, double opening)
{
    const double centre_y = LIP_RADIUS + opening * (1 - LIP_RADIUS) * 0.8;
    for (int index = 0; index < plot_dots(plot); ++index) {
        const double x = plot_x_of_dot(plot, index);
        const double across_lip = (x - 0.24) / 0.24;
        const double into_cup = (x - 0.55) / 0.45;
        for (int side = -1; side <= 1; side += 2) {
            const double half = LIP_RADIUS * sqrt(1 - across_lip * across_lip);
            const double cup = 0.1 + 0.9 * sqrt(1 - into_cup * into_cup);
            canvas_line(&plot->canvas, x, side * (centre_y - half), x, side * (centre_y + half),
                        ROLE_ACCENT);
            if (into_cup >= 0) {
                const double next = fmin(1, into_cup + 1 / (0.45 * plot_dots(plot)));
                canvas_line(&plot->canvas, x, side * cup, x,
                            side * (0.1 + 0.9 * sqrt(1 - next * next)), ROLE_BODY);
            }
        }
    }
}

// How far the string under the bow has moved, from -1 to 1: the sum of its velocity.
static double displacement_now(const VoiceView *voice, double now_s)
{
    const Cycle cycle = cycle_of_voice(voice, 1);
    const int shown = cycle_strobe(cycle, now_s);
    double place = 0;
    double lowest = 0;
    double highest = 0;
    double now = 0;
    for (int frame = cycle.start; frame < cycle.start + cycle.frames; ++frame) {
        place += voice->pressure_pa[frame];
        lowest = fmin(lowest, place);
        highest = fmax(highest, place);
        now = frame == shown ? place : now;
    }
    return voice->sounding && highest > lowest ? 2 * (now - lowest) / (highest - lowest) - 1 : 0;
}

static void draw_bow(Plot *plot, double displacement)
{
    canvas_line(&plot->canvas, 0.5, -1, 0.5, 1, ROLE_BODY);
    canvas_line(&plot->canvas, 0, 0, 0.5, 0.7 * displacement, ROLE_ACCENT);
    canvas_line(&plot->canvas, 0.5, 0.7 * displacement, 1, 0, ROLE_ACCENT);
}

void exciter_picture_draw(Surface *surface, Rect area, ExciterKind kind, const VoiceView *voice,
                          double now_s)
{
    Plot plot = plot_open(surface, area, (CanvasRange){0, 1, -1, 1}, 0, false);
    if (kind == EXCITER_BOW) {
        draw_bow(&plot, displacement_now(voice, now_s));
    } else if (kind == EXCITER_LIPS) {
        draw_lips(&plot, opening_now(voice, now_s));
    } else {
        draw_reed(&plot, opening_now(voice, now_s));
    }
    plot_close(&plot);
}
