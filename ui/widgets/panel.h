// A framed area with a title.
#pragma once

#include "ui/draw/surface.h"

typedef struct {
    Rect inside;
    Rect header; // what the title leaves of the top edge, and the bottom edge, for more text
    Rect footer;
} Panel;

// An area too small for a frame gives a panel with no room at all.
Panel panel_draw(Surface *surface, Rect area, const char *title);
