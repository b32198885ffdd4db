// "Blow softly, now hard": fits the breath's threshold, ceiling and curve to the player.
#pragma once

#include "ui/control/screen.h"

// Starts it, or cancels it.
void calibration_toggle(Screen *screen);
void calibration_tick(Screen *screen);
