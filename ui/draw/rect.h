// Layout by cutting strips off a rectangle of cells. No size ever goes below zero, so a layout
// that runs out of room draws less rather than outside its area.
#pragma once

#include <stdbool.h>

typedef struct {
    int x;
    int y;
    int width;
    int height;
} Rect;

static inline int int_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int int_max(int a, int b)
{
    return a > b ? a : b;
}

static inline int int_clamp(int value, int lowest, int highest)
{
    return int_max(lowest, int_min(value, highest));
}

// Each removes a strip from `area` and returns the strip.
Rect rect_cut_top(Rect *area, int rows);
Rect rect_cut_bottom(Rect *area, int rows);
Rect rect_cut_left(Rect *area, int columns);
Rect rect_cut_right(Rect *area, int columns);

Rect rect_inset(Rect area, int columns, int rows);
Rect rect_centre(Rect area, int columns, int rows);
bool rect_holds(Rect area, int x, int y);
bool rect_is_empty(Rect area);
