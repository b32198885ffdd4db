// The period of a settled oscillation.
#pragma once

#include <stddef.h>

// The shortest lag, up to a quarter of the frames, after which the samples come nearly as close
// to repeating as after any, so that a strong overtone does not mislead. Even a faint subharmonic
// doubles it.
double period_frames(const double *samples, size_t frames);
