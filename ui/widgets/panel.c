#include "ui/widgets/panel.h"

enum { MARGIN_COLUMNS = 2 };

Panel panel_draw(Surface *surface, Rect area, const char *title)
{
    if (area.width < 2 * MARGIN_COLUMNS || area.height < 3) {
        return (Panel){0};
    }
    Rect rest = area;
    const Rect top = rect_cut_top(&rest, 1);
    const Rect bottom = rect_cut_bottom(&rest, 1);
    const int right = area.x + area.width - 1;
    surface_fill(surface, top, U'─', ROLE_FAINT);
    surface_fill(surface, bottom, U'─', ROLE_FAINT);
    surface_fill(surface, rect_cut_left(&rest, 1), U'│', ROLE_FAINT);
    surface_fill(surface, rect_cut_right(&rest, 1), U'│', ROLE_FAINT);
    surface_put(surface, area.x, top.y, U'╭', ROLE_FAINT);
    surface_put(surface, right, top.y, U'╮', ROLE_FAINT);
    surface_put(surface, area.x, bottom.y, U'╰', ROLE_FAINT);
    surface_put(surface, right, bottom.y, U'╯', ROLE_FAINT);
    Panel panel = {rect_inset(area, MARGIN_COLUMNS, 1), rect_inset(top, 1, 0),
                   rect_inset(bottom, 1, 0)};
    surface_print(surface, &panel.header, ROLE_STRONG, " %s ", title);
    return panel;
}
