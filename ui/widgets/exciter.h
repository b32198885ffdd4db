// The reed, the lips or the bow, in slow motion.
#pragma once

#include "dsp/section.h"
#include "ui/draw/surface.h"

void exciter_picture_draw(Surface *surface, Rect area, ExciterKind kind, const VoiceView *voice,
                          double now_s);
