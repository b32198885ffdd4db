#include "ui/widgets/big_note.h"

#include <string.h>

// A pixel is a column wide and half a row high, which is about square.
enum { FONT_COLUMNS = 5, FONT_ROWS = 7, ADVANCE = FONT_COLUMNS + 1, USUAL_LETTERS = 3 };

static const char LETTERS[] = "ABCDEFG#b-0123456789";
static const char *const FONT[FONT_ROWS] = {
    ".###. ####. .###. ####. ##### ##### .###. .#.#. .#... ..... "
    ".###. ..#.. .###. ####. #..#. ##### .###. ##### .###. .###. ",
    "#...# #...# #...# #...# #.... #.... #...# ##### .#... ..... "
    "#...# .##.. #...# ....# #..#. #.... #.... ....# #...# #...# ",
    "#...# #...# #.... #...# #.... #.... #.... .#.#. .###. ..... "
    "#...# ..#.. ....# ....# #..#. ####. #.... ...#. #...# #...# ",
    "##### ####. #.... #...# ####. ####. #.### ##### .#.#. .###. "
    "#...# ..#.. ..##. .###. ##### ....# ####. ..#.. .###. .#### ",
    "#...# #...# #.... #...# #.... #.... #...# .#.#. .##.. ..... "
    "#...# ..#.. .#... ....# ...#. ....# #...# ..#.. #...# ....# ",
    "#...# #...# #...# #...# #.... #.... #...# ..... ..... ..... "
    "#...# ..#.. #.... ....# ...#. #...# #...# ..#.. #...# ....# ",
    "#...# ####. .###. ####. ##### #.... .###. ..... ..... ..... "
    ".###. .###. ##### ####. ...#. .###. .###. ..#.. .###. .###. ",
};

static bool is_inked(const char *name, int x, int y)
{
    const char *letter = strchr(LETTERS, name[x / ADVANCE]);
    return y < FONT_ROWS && letter != NULL &&
           FONT[y][(letter - LETTERS) * ADVANCE + x % ADVANCE] == '#';
}

void big_note_draw(Surface *surface, Rect area, const char *name, Role role)
{
    static const Glyph HALVES[2][2] = {{' ', U'▄'}, {U'▀', U'█'}};
    const int letters = (int)strlen(name);
    // Room is kept for an accidental, so that the size does not change from note to note.
    const int widest = int_max(letters, USUAL_LETTERS) * ADVANCE - 1;
    const int scale = int_min(area.width / widest, 2 * area.height / FONT_ROWS);
    if (scale == 0) {
        surface_text_centred(surface, rect_centre(area, area.width, 1), role, name);
        return;
    }
    const Rect box =
        rect_centre(area, (letters * ADVANCE - 1) * scale, (FONT_ROWS * scale + 1) / 2);
    for (int row = 0; row < box.height; ++row) {
        for (int column = 0; column < box.width; ++column) {
            const bool upper = is_inked(name, column / scale, 2 * row / scale);
            const bool lower = is_inked(name, column / scale, (2 * row + 1) / scale);
            if (upper || lower) {
                surface_put(surface, box.x + column, box.y + row, HALVES[upper][lower], role);
            }
        }
    }
}
