// The terminal screen. Call these on the program's main thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Host Host;

// The least size that the pages are made for.
enum { UI_LEAST_COLUMNS = 80, UI_LEAST_ROWS = 24 };

// Whether there is a terminal to draw on. If not, `reason` says so and names --headless.
// It sets the locale, so call it before any thread starts.
bool ui_available(char *reason, size_t capacity);

// Whether the locale and the terminal allow braille and frames, rather than ASCII.
bool ui_has_unicode(void);

// Draws and takes keys until the user or the host asks to quit, then restores the terminal. False,
// with the reason, if the screen could not start.
//
// It handles SIGWINCH, SIGTSTP, SIGCONT and the signals of a crash; SIGINT, SIGTERM and SIGHUP
// are the host's. A stalled terminal can hold this thread, so the sound must not depend on it.
bool ui_run(Host *host, char *reason, size_t capacity);
