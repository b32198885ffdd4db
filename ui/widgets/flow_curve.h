// Flow against the pressure across the reed or lips; for a bow, force against slip.
#pragma once

#include "dsp/section.h"
#include "ui/draw/surface.h"

// Draws one cycle as it was simulated, the operating point going round it in slow motion, and for
// a reed the static curve that the cycle loops around.
void flow_curve_draw(Surface *surface, Rect area, ExciterKind kind, const VoiceView *voice,
                     double now_s);
