#include "src/doctor/doctor.h"
#include "ui/ui.h"

#include <curses.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <term.h>
#include <unistd.h>

enum { LEAST_COLOURS = 8 };

static int count_colours(void)
{
    int error = 0;
    if (setupterm(NULL, STDOUT_FILENO, &error) != OK) {
        return 0;
    }
    const int count = tigetnum("colors");
    del_curterm(cur_term);
    return count;
}

Finding doctor_terminal(void)
{
    char reason[HOST_TEXT_SIZE];
    if (!ui_available(reason, sizeof reason)) {
        return finding_of(VERDICT_ADVICE,
                          "For the screen, run in a terminal with TERM set, as to xterm-256color.",
                          "%s", reason);
    }
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    const int colours = count_colours();
    const bool utf8 = ui_has_unicode();
    const char *remedy = NULL;
    if (size.ws_col < UI_LEAST_COLUMNS || size.ws_row < UI_LEAST_ROWS) {
        remedy = "Enlarge the window to at least 80 by 24.";
    } else if (!utf8) {
        remedy =
            "For finer drawings, choose a UTF-8 locale (export LC_ALL=C.UTF-8) and any terminal "
            "but the Linux console.";
    } else if (colours < LEAST_COLOURS) {
        remedy = "For colour, if the terminal has it: export TERM=xterm-256color";
    }
    return finding_of(remedy != NULL ? VERDICT_ADVICE : VERDICT_OK, remedy,
                      "%s, %u by %u, %d colours, %s", getenv("TERM"), size.ws_col, size.ws_row,
                      colours > 0 ? colours : 0, utf8 ? "UTF-8" : "ASCII only");
}
