#include "ui/terminal/capability.h"

#include "ui/terminal/theme.h"
#include "ui/terminal/tty.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// <term.h> declares this, but also defines `columns`, `lines` and hundreds more as macros.
int setupterm(const char *type, int descriptor, int *error);

// Mouse drags in SGR form, focus reports, marked pastes, and all of the kitty keyboard protocol.
static const char MODES_ON[] = "\033[?1002h\033[?1006h\033[?1004h\033[?2004h\033[>31u\033[?u";
static const char MODES_OFF[] = "\033[<u\033[?2004l\033[?1004l\033[?1006l\033[?1002l";
static const char ASK_BACKGROUND[] = "\033]11;?\033\\";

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

bool capability_has_unicode(void)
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
    if (capability_has_unicode() && setlocale(LC_CTYPE, "C.UTF-8") == NULL) {
        setlocale(LC_CTYPE, "");
    }
}

bool capability_check(char *reason, size_t capacity)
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
static void append_terminfo(char *sequence, const char *name)
{
    const char *text = tigetstr(name);
    const size_t used = strlen(sequence);
    if (text != NULL) {
        snprintf(sequence + used, TTY_SEQUENCE_BYTES - used, "%.*s", (int)strcspn(text, "$"), text);
    }
}

static void append(char *sequence, const char *text)
{
    strncat(sequence, text, TTY_SEQUENCE_BYTES - 1 - strlen(sequence));
}

void capability_describe_modes(void)
{
    char enter[TTY_SEQUENCE_BYTES] = "";
    char leave[TTY_SEQUENCE_BYTES] = "";
    append_terminfo(enter, "smcup");
    append_terminfo(enter, "civis");
    append(enter, MODES_ON);
    append(enter, COLORS >= RICH_COLOURS ? ASK_BACKGROUND : "");
    append(leave, MODES_OFF);
    append_terminfo(leave, "sgr0");
    append_terminfo(leave, "cnorm");
    append_terminfo(leave, tigetstr("rmcup") != NULL ? "rmcup" : "clear");
    tty_set_sequences(enter, leave);
}
