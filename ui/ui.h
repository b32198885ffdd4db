// The terminal screen. Call both functions on the program's main thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Host Host;

// Whether there is a terminal to draw on. If not, `reason` says so and names --headless.
bool ui_available(char *reason, size_t capacity);

// Draws and takes keys until the user or the host asks to quit, then restores the terminal. False,
// with the reason, if the screen could not start.
//
// It handles SIGWINCH, SIGTSTP, SIGCONT and the signals of a crash; SIGINT, SIGTERM and SIGHUP
// are the host's. A stalled terminal can hold this thread, so the sound must not depend on it.
bool ui_run(Host *host, char *reason, size_t capacity);
