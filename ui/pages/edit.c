// Every parameter, beside what it does to the bore.
#include "ui/pages/pages.h"

#include "ui/control/rows.h"
#include "ui/pages/details.h"
#include "ui/pages/list.h"
#include "ui/widgets/panel.h"

enum { MOST_LIST_COLUMNS = 64, BORE_ROWS = 11 };

void page_edit_draw(Screen *screen, Rect area)
{
    const bool narrow = area.width < NARROW_COLUMNS;
    Rect side = rect_cut_right(
        &area, narrow ? 0 : area.width - int_min(area.width / 2 + 1, MOST_LIST_COLUMNS));
    const Rect details =
        rect_cut_bottom(narrow ? &area : &side, narrow ? area.height / 3 : DETAILS_ROWS);
    const Panel list = panel_draw(&screen->surface, area, "Parameters");
    list_draw(screen, list.inside, list_draw_param);
    if (rows_param(screen) != PARAM_COUNT) {
        details_draw(screen, details, rows_param(screen));
    } else {
        surface_text(&screen->surface, list.inside, ROLE_DIM, "Nothing matches");
    }
    if (area.height >= TALL_ROWS) {
        bore_panel_draw(screen, rect_cut_top(&side, BORE_ROWS), "Bore");
    }
    impedance_panel_draw(screen, side);
}
