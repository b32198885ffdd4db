// What the locale and terminfo say that this terminal can do.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Chooses the character set and checks the terminal's type. Call it before any thread starts.
bool capability_check(char *reason, size_t capacity);

bool capability_has_unicode(void);

// Gives the tty its sequences for entering and leaving. After ncurses has started its colours.
void capability_describe_modes(void);
