#include "ui/widgets/gauges.h"

#include <math.h>

static const double LOUD_DB = -12;
static const double HOT_DB = -3;
static const double IN_TUNE_CENTS = 5;
static const double NEARLY_CENTS = 15;
static const double TUNER_SPAN_CENTS = 100;

static int share_of(int cells, double fraction)
{
    return (int)lround(cells * fmin(fmax(fraction, 0), 1));
}

static void draw_segment(Surface *surface, Rect area, int column, bool lit, Role role)
{
    surface_fill(surface, (Rect){area.x + column, area.y, 1, area.height}, lit ? U'■' : U'·',
                 lit ? role : ROLE_FAINT);
}

void gauge_bar(Surface *surface, Rect area, double fraction)
{
    const int lit = share_of(area.width, fraction);
    for (int column = 0; column < area.width; ++column) {
        draw_segment(surface, area, column, column < lit,
                     role_of_signal((double)column / area.width));
    }
}

static Role level_role(double level_db)
{
    if (level_db >= HOT_DB) {
        return ROLE_BAD;
    }
    return level_db >= LOUD_DB ? ROLE_WARNING : ROLE_GOOD;
}

void gauge_level(Surface *surface, Rect area, double level_db, double peak_db, double floor_db)
{
    const int lit = share_of(area.width, 1 - level_db / floor_db);
    const int peak = share_of(area.width, 1 - peak_db / floor_db) - 1;
    for (int column = 0; column < area.width; ++column) {
        draw_segment(surface, area, column, column < lit || column == peak,
                     level_role(floor_db * (1 - (column + 0.5) / area.width)));
    }
}

void gauge_slider(Surface *surface, Rect area, double fraction, double origin, bool focused)
{
    if (rect_is_empty(area)) {
        return;
    }
    const int knob = share_of(area.width - 1, fraction);
    const int start = share_of(area.width - 1, origin);
    const Rect lit = {area.x + int_min(knob, start), area.y,
                      int_max(knob - start, start - knob) + 1, 1};
    surface_fill(surface, (Rect){area.x, area.y, area.width, 1}, U'─', ROLE_FAINT);
    surface_fill(surface, lit, U'━', focused ? ROLE_ACCENT : ROLE_SIGNAL_LOW);
    surface_put(surface, area.x + knob, area.y, U'●', focused ? ROLE_ACCENT : ROLE_SIGNAL_HIGH);
}

Role gauge_tuner_role(double cents)
{
    if (fabs(cents) <= IN_TUNE_CENTS) {
        return ROLE_GOOD;
    }
    return fabs(cents) <= NEARLY_CENTS ? ROLE_WARNING : ROLE_BAD;
}

void gauge_tuner(Surface *surface, Rect area, double cents)
{
    if (rect_is_empty(area)) {
        return;
    }
    const int last = (area.width - 1) / 2 * 2; // even, so that one cell is the centre
    surface_fill(surface, (Rect){area.x, area.y, last + 1, 1}, U'─', ROLE_FAINT);
    for (int quarter = 0; quarter <= 4; ++quarter) {
        surface_put(surface, area.x + (last * quarter + (quarter > 2 ? 3 : 0)) / 4, area.y, U'┼',
                    quarter == 2 ? ROLE_TEXT : ROLE_FAINT);
    }
    if (isfinite(cents)) {
        const int needle = share_of(last, 0.5 + cents / TUNER_SPAN_CENTS);
        const int from = int_min(needle, last / 2);
        const Role role = gauge_tuner_role(cents);
        surface_fill(surface,
                     (Rect){area.x + from, area.y, int_max(needle, last / 2) - from + 1, 1}, U'━',
                     role);
        surface_put(surface, area.x + needle, area.y, U'█', role);
    }
}

void gauge_scrollbar(Surface *surface, Rect inside, int first_line, int line_count)
{
    if (line_count <= inside.height || inside.height == 0) {
        return;
    }
    const int length = int_max(1, inside.height * inside.height / line_count);
    const int top =
        share_of(inside.height - length, (double)first_line / (line_count - inside.height));
    surface_fill(surface, (Rect){inside.x + inside.width + 1, inside.y + top, 1, length}, U'┃',
                 ROLE_DIM);
}
