// Makes an instrument of a fitted bore.
#pragma once

#include "src/fit/fit.h"

// The bore is the fitted one, unchanged. The exciter and the manner of playing are those of the
// nearest built-in instrument, and the range follows from the bore's peaks.
bool playable_from_fit(Patch *patch, const Fit *fit, Problem *problem);
