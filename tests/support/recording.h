// What a recording holds, even one that is still being written or was cut off.
#pragma once

#include <stdbool.h>

// 0 for a file that cannot be read.
double recording_seconds(const char *path);

// When a MIDI pitch is first heard, to within 40 ms; NAN if it never is.
double recording_time_of(const char *path, double pitch);

bool recording_holds(const char *path, unsigned rate_hz, double pitch);
