#include "ui/widgets/trail.h"

#include "ui/control/labels.h"
#include "ui/widgets/plot.h"

#include <math.h>

enum { LABEL_COLUMNS = 4, OCTAVE = 12, BREATH_SHARE = 3 };

// The newest point is at the right edge. NULL before the first.
static const TrailPoint *point_at(const Meters *meters, const Plot *plot, int dot)
{
    const uint64_t age = (uint64_t)((plot_dots(plot) - 1 - dot) * TRAIL_POINTS / plot_dots(plot));
    return age < meters->trail_count
               ? &meters->trail[(meters->trail_count - 1 - age) % TRAIL_POINTS]
               : NULL;
}

static void draw_breath(Surface *surface, Rect area, const Meters *meters)
{
    Plot plot = plot_open(surface, area, (CanvasRange){0, 1, 0, 1}, LABEL_COLUMNS, false);
    plot_label_y(&plot, 1, "ff");
    plot_label_y(&plot, 0, "pp");
    plot_rule(&plot, 0);
    for (int dot = 0; dot < plot_dots(&plot); ++dot) {
        const TrailPoint *point = point_at(meters, &plot, dot);
        const double x = plot_x_of_dot(&plot, dot);
        if (point != NULL && point->breath > 0) {
            canvas_line(&plot.canvas, x, 0, x, point->breath, ROLE_SIGNAL);
        }
    }
    plot_shade_from(&plot, 0);
    plot_close(&plot);
}

static void draw_melody(Surface *surface, Rect area, const Meters *meters, const Patch *patch)
{
    const int lowest = (int)patch->value[PARAM_LOWEST_NOTE] - 1;
    const int highest = (int)patch->value[PARAM_HIGHEST_NOTE] + 1;
    Plot plot =
        plot_open(surface, area, (CanvasRange){0, 1, lowest, highest}, LABEL_COLUMNS, false);
    for (int note = (lowest + OCTAVE - 1) / OCTAVE * OCTAVE; note <= highest; note += OCTAVE) {
        plot_label_y(&plot, note, label_of_note(note).text);
        plot_rule(&plot, note);
    }
    for (int dot = 0; dot < plot_dots(&plot); ++dot) {
        const TrailPoint *point = point_at(meters, &plot, dot);
        if (point != NULL) {
            canvas_point(&plot.canvas, plot_x_of_dot(&plot, dot), point->pitch, ROLE_ACCENT);
        }
    }
    plot_close(&plot);
}

void trail_draw(Surface *surface, Rect area, const Meters *meters, const Patch *patch)
{
    draw_breath(surface, rect_cut_bottom(&area, area.height / BREATH_SHARE), meters);
    draw_melody(surface, area, meters, patch);
}
