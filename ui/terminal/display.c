#include "ui/terminal/display.h"

#include "ui/terminal/theme.h"
#include "ui/terminal/tty.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

// <term.h> declares this, but also defines `columns`, `lines` and hundreds more as macros.
int setupterm(const char *type, int descriptor, int *error);

enum { CHUNK_BYTES = 16384, SEQUENCE_BYTES = 256, RICH_COLOURS = 256 };

// Mouse drags in SGR form, focus reports, marked pastes, and all of the kitty keyboard protocol.
static const char MODES_ON[] = "\033[?1002h\033[?1006h\033[?1004h\033[?2004h\033[>31u\033[?u";
static const char MODES_OFF[] = "\033[<u\033[?2004l\033[?1004l\033[?1006l\033[?1002l";
static const char ASK_BACKGROUND[] = "\033]11;?\033\\";

struct Display {
    SCREEN *screen;
    FILE *spool;
    off_t sent_bytes;
    Surface shown;
    Theme theme;
    bool unicode;
};

static const char *terminal_type(void)
{
    const char *type = getenv("TERM");
    return type != NULL ? type : "";
}

static bool locale_names_utf8(void)
{
    static const char *const VARIABLES[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t index = 0; index < sizeof VARIABLES / sizeof *VARIABLES; ++index) {
        const char *name = getenv(VARIABLES[index]);
        if (name != NULL && name[0] != '\0') {
            return strcasestr(name, "utf-8") != NULL || strcasestr(name, "utf8") != NULL;
        }
    }
    return false;
}

bool display_has_unicode(void)
{
    const locale_t users = newlocale(LC_CTYPE_MASK, "", NULL);
    bool utf8 = locale_names_utf8();
    if (users != NULL) {
        utf8 = strcmp(nl_langinfo_l(CODESET, users), "UTF-8") == 0;
        freelocale(users);
    }
    // The Linux console speaks UTF-8, but its usual fonts have no braille.
    return utf8 && strcmp(terminal_type(), "linux") != 0;
}

// C.UTF-8 serves where the user's locale is not installed, as over ssh, and it keeps that
// locale's rules of letter case away from the file readers.
static void choose_character_set(void)
{
    if (display_has_unicode() && setlocale(LC_CTYPE, "C.UTF-8") == NULL) {
        setlocale(LC_CTYPE, "");
    }
}

bool display_check(char *reason, size_t capacity)
{
    int error = 0;
    choose_character_set();
    if (setupterm(terminal_type(), STDOUT_FILENO, &error) != OK || tigetstr("cup") == NULL) {
        snprintf(reason, capacity,
                 "cannot draw on a terminal of this type; set TERM (to xterm, for example) or "
                 "use --headless");
        return false;
    }
    return true;
}

// A terminfo string without its padding, such as "$<2>".
static void append_capability(char *sequence, const char *name)
{
    const char *text = tigetstr(name);
    const size_t used = strlen(sequence);
    if (text != NULL) {
        snprintf(sequence + used, SEQUENCE_BYTES - used, "%.*s", (int)strcspn(text, "$"), text);
    }
}

static void append(char *sequence, const char *text)
{
    strncat(sequence, text, SEQUENCE_BYTES - 1 - strlen(sequence));
}

static void describe_modes(void)
{
    char enter[SEQUENCE_BYTES] = "";
    char leave[SEQUENCE_BYTES] = "";
    append_capability(enter, "smcup");
    append_capability(enter, "civis");
    append(enter, MODES_ON);
    append(enter, COLORS >= RICH_COLOURS ? ASK_BACKGROUND : "");
    append(leave, MODES_OFF);
    append_capability(leave, "sgr0");
    append_capability(leave, "cnorm");
    append_capability(leave, tigetstr("rmcup") != NULL ? "rmcup" : "clear");
    tty_set_sequences(enter, leave);
}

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
    describe_modes();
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
