#include "ui/terminal/display.h"

#include "ui/terminal/capability.h"
#include "ui/terminal/theme.h"
#include "ui/terminal/tty.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { CHUNK_BYTES = 16384 };

struct Display {
    SCREEN *screen;
    FILE *spool;
    off_t sent_bytes;
    Surface shown;
    Theme theme;
    bool unicode;
};

static void empty_spool(Display *display)
{
    rewind(display->spool);
    display->sent_bytes = lseek(fileno(display->spool), 0, SEEK_SET);
}

Display *display_open(void)
{
    Display *display = calloc(1, sizeof *display);
    if (display == NULL) {
        return NULL;
    }
    display->spool = fdopen(memfd_create("aulos-screen", MFD_CLOEXEC), "w+");
    display->screen = display->spool != NULL ? newterm(NULL, display->spool, stdin) : NULL;
    if (display->screen == NULL) {
        display_close(display);
        return NULL;
    }
    display->unicode = MB_CUR_MAX > 1;
    display->theme = theme_create(false);
    typeahead(-1);
    leaveok(stdscr, TRUE);
    // Until it has once been resumed, ncurses makes a system call for every move of the cursor.
    refresh();
    endwin();
    refresh();
    capability_describe_modes();
    display_forget(display);
    return display;
}

void display_close(Display *display)
{
    if (display->screen != NULL) {
        endwin();
        delscreen(display->screen);
    }
    if (display->spool != NULL) {
        fclose(display->spool);
    }
    surface_free(&display->shown);
    free(display);
}

bool display_flush(Display *display)
{
    const int spool = fileno(display->spool);
    const off_t end = lseek(spool, 0, SEEK_CUR);
    while (display->sent_bytes < end) {
        char chunk[CHUNK_BYTES];
        const off_t waiting = end - display->sent_bytes;
        const size_t wanted = waiting < CHUNK_BYTES ? (size_t)waiting : CHUNK_BYTES;
        const ssize_t count = pread(spool, chunk, wanted, display->sent_bytes);
        const size_t sent = count > 0 ? tty_write(chunk, (size_t)count) : 0;
        if (sent == 0) {
            return false;
        }
        display->sent_bytes += (off_t)sent;
    }
    if (end > 0) {
        empty_spool(display);
    }
    return true;
}

static void show_cell(const Display *display, int x, int y, Cell cell)
{
    if (cell.glyph == GLYPH_COVERED && display->unicode) {
        return;
    }
    const Look look = display->theme.looks[cell.role];
    const Glyph glyph = cell.glyph == GLYPH_COVERED ? ' ' : cell.glyph;
    const wchar_t text[] = {display->unicode ? (wchar_t)glyph : glyph_to_ascii(glyph), L'\0'};
    cchar_t character;
    setcchar(&character, text, look.attributes, look.pair, NULL);
    mvadd_wch(y, x, &character);
}

static bool match_size(Display *display, const Surface *surface)
{
    if (display->shown.columns == surface->columns && display->shown.rows == surface->rows) {
        return true;
    }
    if (resize_term(surface->rows, surface->columns) != OK) {
        return false;
    }
    clear();
    return surface_resize(&display->shown, surface->columns, surface->rows);
}

// Handing ncurses only the cells that changed spares it comparing whole lines.
void display_show(Display *display, const Surface *surface)
{
    if (!match_size(display, surface)) {
        return;
    }
    for (int index = 0; index < surface->columns * surface->rows; ++index) {
        const Cell cell = surface->cells[index];
        Cell *shown = &display->shown.cells[index];
        if (cell.glyph != shown->glyph || cell.role != shown->role) {
            show_cell(display, index % surface->columns, index / surface->columns, cell);
            *shown = cell;
        }
    }
    refresh();
}

void display_forget(Display *display)
{
    empty_spool(display);
    surface_free(&display->shown);
}

void display_use_light_theme(Display *display)
{
    display->theme = theme_create(true);
    surface_free(&display->shown);
}
