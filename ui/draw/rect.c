#include "ui/draw/rect.h"

Rect rect_cut_top(Rect *area, int rows)
{
    const Rect strip = {area->x, area->y, area->width, int_clamp(rows, 0, area->height)};
    area->y += strip.height;
    area->height -= strip.height;
    return strip;
}

Rect rect_cut_bottom(Rect *area, int rows)
{
    const int height = int_clamp(rows, 0, area->height);
    area->height -= height;
    return (Rect){area->x, area->y + area->height, area->width, height};
}

Rect rect_cut_left(Rect *area, int columns)
{
    const Rect strip = {area->x, area->y, int_clamp(columns, 0, area->width), area->height};
    area->x += strip.width;
    area->width -= strip.width;
    return strip;
}

Rect rect_cut_right(Rect *area, int columns)
{
    const int width = int_clamp(columns, 0, area->width);
    area->width -= width;
    return (Rect){area->x + area->width, area->y, width, area->height};
}

Rect rect_inset(Rect area, int columns, int rows)
{
    return rect_centre(area, area.width - 2 * columns, area.height - 2 * rows);
}

Rect rect_centre(Rect area, int columns, int rows)
{
    const int width = int_clamp(columns, 0, area.width);
    const int height = int_clamp(rows, 0, area.height);
    return (Rect){area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width,
                  height};
}

bool rect_holds(Rect area, int x, int y)
{
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

bool rect_is_empty(Rect area)
{
    return area.width <= 0 || area.height <= 0;
}
