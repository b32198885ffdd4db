// A progress bar on standard error, drawn only if that is a terminal.
#pragma once

#include <stdbool.h>

// Start with {.label = "..."}.
typedef struct {
    const char *label;
    double drawn_s;
    bool shown;
} Progress;

// `share` runs from 0 to 1. Call it as often as is handy: it draws ten times a second at most.
void progress_show(Progress *progress, double share);
void progress_clear(Progress *progress);
