#include "ui/pages/list.h"

#include "ui/control/editing.h"
#include "ui/control/labels.h"
#include "ui/control/rows.h"
#include "ui/widgets/gauges.h"

enum {
    NAME_COLUMNS = 16,
    EXPRESSION_NAME_COLUMNS = 13,
    VALUE_COLUMNS = 9,
    MAPPING_COLUMNS = 6,
    COLUMNS_FOR_MAPPING = 46
};
enum { ROWS_FOR_GAPS = 28, ROWS_PER_MARGIN_LINE = 5 };

// How many lines a row's heading takes; 0 if the row above has the same one.
static int heading_lines(const Screen *screen, int place, Rect inside)
{
    const char *heading = rows_heading(screen, place);
    if (heading == NULL || (place > 0 && heading == rows_heading(screen, place - 1))) {
        return 0;
    }
    return place > 0 && inside.height >= ROWS_FOR_GAPS ? 2 : 1;
}

// Keeps the cursor in view with some lines to spare. Returns how many lines there are.
static int scroll_to_cursor(Screen *screen, Rect inside)
{
    Cursor *cursor = rows_cursor(screen);
    const int margin = inside.height / ROWS_PER_MARGIN_LINE;
    int lines = 0;
    int focus = 0;
    for (int place = 0; place < screen->rows.count; ++place) {
        lines += heading_lines(screen, place, inside);
        focus = place == cursor->place ? lines : focus;
        ++lines;
    }
    cursor->first_line =
        int_clamp(cursor->first_line, focus + margin + 1 - inside.height, focus - margin);
    cursor->first_line = int_clamp(cursor->first_line, 0, lines - inside.height);
    return lines;
}

void list_draw(Screen *screen, Rect inside, RowDrawer *draw_row)
{
    const int lines = scroll_to_cursor(screen, inside);
    const Cursor *cursor = rows_cursor(screen);
    Rect line = {inside.x, inside.y - cursor->first_line, inside.width, 1};
    for (int place = 0; place < screen->rows.count; ++place, ++line.y) {
        const int heading = heading_lines(screen, place, inside);
        line.y += heading;
        if (heading > 0 && rect_holds(inside, line.x, line.y - 1)) {
            surface_text(&screen->surface, (Rect){line.x, line.y - 1, line.width, 1}, ROLE_BODY,
                         rows_heading(screen, place));
        }
        if (rect_holds(inside, line.x, line.y)) {
            screen_add_hotspot(screen, line, ACTION_SELECT, place);
            draw_row(screen, line, place, place == cursor->place);
        }
    }
    gauge_scrollbar(&screen->surface, inside, cursor->first_line, lines);
}

void list_draw_name(Screen *screen, Rect *line, int columns, const char *name, bool focused)
{
    Rect area = rect_cut_left(line, columns + 2);
    const Role role = focused ? ROLE_FOCUS : ROLE_TEXT;
    surface_fill(&screen->surface, area, ' ', role);
    surface_text(&screen->surface, rect_inset(area, 1, 0), role, name);
}

static void draw_mapping(Screen *screen, Rect area, ParamId id)
{
    const Mapping *mapping = controller_map_find(&screen->view.map, id);
    if (screen->view.engine.learning == id) {
        surface_print_right(&screen->surface, &area, ROLE_ACCENT, "learn");
    } else if (mapping != NULL) {
        surface_print_right(&screen->surface, &area, ROLE_GOOD, "%.5s",
                            label_of_controller(mapping).text);
    }
}

// A dot for each choice.
static void draw_choices(Screen *screen, Rect line, ParamId id, int place, bool focused)
{
    const int count = (int)param_info(id)->maximum + 1;
    const int chosen = (int)screen_patch(screen)->value[id];
    const int pitch = 2 * count <= line.width ? 2 : 1;
    const Role lit = focused ? ROLE_ACCENT : ROLE_SIGNAL_HIGH;
    if (count >= line.width) {
        return;
    }
    for (int choice = 0; choice < count; ++choice) {
        surface_put(&screen->surface, line.x + choice * pitch, line.y,
                    choice == chosen ? U'●' : U'○', choice == chosen ? lit : ROLE_FAINT);
    }
    screen_add_hotspot(screen, rect_cut_left(&line, (count - 1) * pitch + 1), ACTION_SLIDE, place);
}

static void draw_slider(Screen *screen, Rect line, ParamId id, int place, bool focused)
{
    // An odd width gives the middle a cell of its own.
    const Rect track = rect_cut_left(&line, line.width - 1 + line.width % 2);
    gauge_slider(&screen->surface, track, param_to_fraction(id, screen_patch(screen)->value[id]),
                 param_info(id)->minimum < 0 ? param_to_fraction(id, 0) : 0, focused);
    screen_add_hotspot(screen, track, ACTION_SLIDE, place);
}

void list_draw_param(Screen *screen, Rect line, int place, bool focused)
{
    const ParamId id = (ParamId)screen->rows.rows[place].index;
    const double value = screen_patch(screen)->value[id];
    const bool changed = value != editing_reset_value(screen, id);
    const bool mapped = controller_map_find(&screen->view.map, id) != NULL;
    if (line.width >= COLUMNS_FOR_MAPPING && screen->view.map.count > 0) {
        draw_mapping(screen, rect_cut_right(&line, MAPPING_COLUMNS), id);
    }
    const bool grouped = rows_heading(screen, place) != NULL;
    list_draw_name(screen, &line, grouped ? NAME_COLUMNS : EXPRESSION_NAME_COLUMNS,
                   label_of_param(id).text, focused);
    rect_cut_left(&line, 1);
    const Role role = focused || changed ? ROLE_STRONG : ROLE_DIM;
    Rect control = line;
    surface_print_right(&screen->surface, &control, mapped ? ROLE_GOOD : role, "%s",
                        label_of_value(id, value).text);
    if (param_info(id)->curve == CURVE_CHOICE) {
        draw_choices(screen, control, id, place, focused);
    } else {
        control.width = int_clamp(line.width - VALUE_COLUMNS, 0, control.width);
        draw_slider(screen, control, id, place, focused);
    }
}
