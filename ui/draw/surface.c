#include "ui/draw/surface.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_BYTES = 1024 };

bool surface_resize(Surface *surface, int columns, int rows)
{
    if (surface->cells == NULL || columns != surface->columns || rows != surface->rows) {
        surface_free(surface);
        surface->cells = calloc((size_t)columns * (size_t)rows, sizeof *surface->cells);
    }
    if (surface->cells == NULL) {
        return false;
    }
    surface->columns = columns;
    surface->rows = rows;
    for (int index = 0; index < columns * rows; ++index) {
        surface->cells[index] = (Cell){' ', ROLE_TEXT};
    }
    return true;
}

void surface_free(Surface *surface)
{
    free(surface->cells);
    *surface = (Surface){0};
}

Rect surface_area(const Surface *surface)
{
    return (Rect){0, 0, surface->columns, surface->rows};
}

void surface_put(Surface *surface, int x, int y, Glyph glyph, Role role)
{
    if (x < 0 || x >= surface->columns || y < 0 || y >= surface->rows) {
        return;
    }
    Cell *cell = &surface->cells[y * surface->columns + x];
    // Half of a double-width character cannot be shown.
    if (cell->glyph == GLYPH_COVERED && x > 0) {
        cell[-1].glyph = ' ';
    }
    if (x + 1 < surface->columns && cell[1].glyph == GLYPH_COVERED) {
        cell[1].glyph = ' ';
    }
    *cell = (Cell){glyph, role};
}

void surface_fill(Surface *surface, Rect area, Glyph glyph, Role role)
{
    for (int y = area.y; y < area.y + area.height; ++y) {
        for (int x = area.x; x < area.x + area.width; ++x) {
            surface_put(surface, x, y, glyph, role);
        }
    }
}

// Writes up to `end`, or as far as fits.
static void write_run(Surface *surface, Rect area, Role role, const char *text, const char *end)
{
    int used = 0;
    while (text < end && area.height > 0) {
        const Glyph glyph = glyph_harmless(glyph_read(&text));
        const int columns = glyph_columns(glyph);
        if (used + columns > area.width) {
            surface_fill(surface, rect_cut_right(&(Rect){area.x, area.y, area.width, 1}, 1), U'…',
                         role);
            return;
        }
        for (int part = 0; part < columns; ++part) {
            surface_put(surface, area.x + used++, area.y, part == 0 ? glyph : GLYPH_COVERED, role);
        }
    }
}

void surface_text(Surface *surface, Rect area, Role role, const char *text)
{
    write_run(surface, area, role, text, text + strlen(text));
}

void surface_text_centred(Surface *surface, Rect area, Role role, const char *text)
{
    surface_text(surface, rect_centre(area, text_columns(text), area.height), role, text);
}

typedef Rect RectCutter(Rect *area, int columns);

__attribute__((format(printf, 5, 0))) static Rect print_into(Surface *surface, Rect *line,
                                                             RectCutter *cut, Role role,
                                                             const char *format, va_list values)
{
    char text[LINE_BYTES];
    if (vsnprintf(text, sizeof text, format, values) < 0) {
        text[0] = '\0';
    }
    const Rect used = cut(line, text_columns(text));
    surface_text(surface, used, role, text);
    return used;
}

Rect surface_print(Surface *surface, Rect *line, Role role, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const Rect used = print_into(surface, line, rect_cut_left, role, format, values);
    va_end(values);
    return used;
}

Rect surface_print_right(Surface *surface, Rect *line, Role role, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const Rect used = print_into(surface, line, rect_cut_right, role, format, values);
    va_end(values);
    return used;
}

// Where the first line ends: at its last space, or in mid-word if it has none.
static const char *line_end(const char *text, int columns)
{
    const char *space = NULL;
    int used = 0;
    for (const char *next = text; *next != '\0';) {
        const char *here = next;
        space = *here == ' ' && here > text ? here : space;
        used += glyph_columns(glyph_harmless(glyph_read(&next)));
        if (used > columns && here > text) {
            return space != NULL ? space : here;
        }
    }
    return text + strlen(text);
}

void surface_paragraph(Surface *surface, Rect *area, Role role, const char *text)
{
    while (*text != '\0' && area->height > 0) {
        const char *end = area->height > 1 ? line_end(text, area->width) : text + strlen(text);
        write_run(surface, rect_cut_top(area, 1), role, text, end);
        text = end + strspn(end, " ");
    }
}

int paragraph_rows(const char *text, int columns)
{
    int rows = 0;
    for (; *text != '\0'; ++rows) {
        text = line_end(text, columns);
        text += strspn(text, " ");
    }
    return rows;
}

void surface_canvas(Surface *surface, Rect area, const Canvas *canvas)
{
    for (int row = 0; row < int_min(canvas->rows, area.height); ++row) {
        for (int column = 0; column < int_min(canvas->columns, area.width); ++column) {
            const CanvasCell cell = canvas->cells[row * canvas->columns + column];
            if (cell.dots != 0) {
                surface_put(surface, area.x + column, area.y + row, canvas_glyph(cell, true),
                            (Role)cell.ink);
            }
        }
    }
}
