// The gain after the bore. It evens the notes out, and makes up what the physics lacks of a
// musician's dynamic range. It never changes the colour.
#pragma once

#include "dsp/player/tick.h"

void projection_tick(Tick *tick);
