// The page's rows as a scrolling list with headings.
#pragma once

#include "ui/control/screen.h"

// Draws the row at `place` on one line.
typedef void RowDrawer(Screen *screen, Rect line, int place, bool focused);

// `inside` is a panel's; the scroll bar goes on its frame.
void list_draw(Screen *screen, Rect inside, RowDrawer *draw_row);

// A name, a slider and a value; with the controller that moves it, where there is room.
void list_draw_param(Screen *screen, Rect line, int place, bool focused);

// The name at the start of a row, lit when it has the focus.
void list_draw_name(Screen *screen, Rect *line, int columns, const char *name, bool focused);
