#include "ui/widgets/big_note.h"

#include <stdlib.h>
#include <string.h>

// A pixel is a column wide and half a row high, which is about square.
enum { GRID = 8, LEAST_PIXELS = 7, PIXELS_FOR_SMALL_SIGNS = 12, PIXELS_PER_STROKE = 7 };

static const char LETTERS[] = "ABCDEFG#b-0123456789";

// Each pair of digits is a point on a grid, across and then down. A space lifts the pen.
static const char *const STROKES[sizeof LETTERS] = {
    "080330508388 0585",                // A
    "0464858768080060818364",           // B
    "8160200206286887",                 // C
    "00508286580800",                   // D
    "80000888 0464",                    // E
    "800008 0464",                      // F
    "816020020628888444",               // G
    "2028 6068 0282 0686",              // sharp
    "0008287574634305",                 // flat
    "1474",                             // minus
    "206081876828070120",               // 0
    "124048 1878",                      // 1
    "0120608183070888",                 // 2
    "01206081836434 648587682807",      // 3
    "000585 6168",                      // 4
    "800003638487682807",               // 5
    "70200107286887856404",             // 6
    "00808138",                         // 7
    "24030120608183642405072868878564", // 8
    "18688781602001032484",             // 9
    "",
};

// Where a letter goes, in pixels from the top left of the surface, and how thick its pen is.
typedef struct {
    Rect box;
    int pen;
} Place;

static void set_pixel(Surface *surface, int x, int y, Role role)
{
    if (rect_holds(surface_area(surface), x, y / 2)) {
        const Glyph half = y % 2 == 0 ? U'▀' : U'▄';
        const Glyph present = surface->cells[y / 2 * surface->columns + x].glyph;
        surface_put(surface, x, y / 2, present == ' ' || present == half ? half : U'█', role);
    }
}

// A thick pen has its corners off, which rounds the letters.
static void stamp(Surface *surface, int x, int y, int pen, Role role)
{
    for (int down = 0; down < pen; ++down) {
        const int inset = pen >= 4 && (down == 0 || down == pen - 1);
        for (int across = inset; across < pen - inset; ++across) {
            set_pixel(surface, x + across, y + down, role);
        }
    }
}

static int scaled(int part, int whole, int size)
{
    return (2 * part * size + whole) / (2 * whole);
}

static void draw_stroke(Surface *surface, Place place, const char *ends, Role role)
{
    const int x0 = scaled(ends[0] - '0', GRID, place.box.width - place.pen);
    const int y0 = scaled(ends[1] - '0', GRID, place.box.height - place.pen);
    const int x1 = scaled(ends[2] - '0', GRID, place.box.width - place.pen);
    const int y1 = scaled(ends[3] - '0', GRID, place.box.height - place.pen);
    const int steps = int_max(1, int_max(abs(x1 - x0), abs(y1 - y0)));
    for (int step = 0; step <= steps; ++step) {
        stamp(surface, place.box.x + scaled(x0 * (steps - step) + x1 * step, steps, 1),
              place.box.y + scaled(y0 * (steps - step) + y1 * step, steps, 1), place.pen, role);
    }
}

static void draw_letter(Surface *surface, Place place, char letter, Role role)
{
    const char *path = STROKES[strchrnul(LETTERS, letter) - LETTERS];
    while (strlen(path) >= 4) {
        draw_stroke(surface, place, path, role);
        path += path[4] == ' ' ? 5 : 2;
    }
}

// The accidental hangs from the top and the octave stands on the line, both smaller than the
// letter, so that a D is never taken for a 0.
static Place place_of(char letter, int pixels)
{
    const bool small = (letter < 'A' || letter > 'G') && pixels >= PIXELS_FOR_SMALL_SIGNS;
    const bool accidental = letter == '#' || letter == 'b';
    const int height = small ? pixels * 2 / 3 : pixels;
    const int width = height * (letter == '#' ? 8 : 6) / 8;
    return (Place){{0, accidental ? 0 : pixels - height, width, height},
                   int_max(1, (height + (small && letter != '#' ? 4 : 1)) / PIXELS_PER_STROKE)};
}

static int gap_of(int pixels)
{
    return int_max(1, pixels / PIXELS_PER_STROKE);
}

static int width_of(const char *name, int pixels)
{
    int width = -gap_of(pixels);
    for (const char *letter = name; *letter != '\0'; ++letter) {
        width += place_of(*letter, pixels).box.width + gap_of(pixels);
    }
    return width;
}

void big_note_draw(Surface *surface, Rect area, const char *name, Role role)
{
    // Room is kept for a sharp, so that the size does not change from note to note.
    int pixels = 2 * area.height;
    while (pixels >= LEAST_PIXELS &&
           int_max(width_of(name, pixels), width_of("C#4", pixels)) > area.width) {
        --pixels;
    }
    if (pixels < LEAST_PIXELS) {
        surface_text_centred(surface, rect_centre(area, area.width, 1), role, name);
        return;
    }
    Rect line = rect_centre(area, width_of(name, pixels), (pixels + 1) / 2);
    for (const char *letter = name; *letter != '\0'; ++letter) {
        Place place = place_of(*letter, pixels);
        place.box.x += rect_cut_left(&line, place.box.width + gap_of(pixels)).x;
        place.box.y += 2 * line.y;
        draw_letter(surface, place, *letter, role);
    }
}
