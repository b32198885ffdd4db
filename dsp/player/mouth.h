// Turning a stance into the controls of the exciter.
#pragma once

#include "dsp/player/tick.h"

void mouth_tick(Tick *tick);
