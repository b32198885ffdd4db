// The bore at its present length, with the standing wave inside it and the exciter at its head.
#pragma once

#include "dsp/section.h"
#include "ui/draw/surface.h"
#include "ui/widgets/strobe.h"

typedef struct {
    const Patch *patch;
    const VoiceView *voice;
    const Strobe *strobe;
    double span_m; // the length that fills the area
    double now_s;
} BorePicture;

// Returns how many times wider than true scale the bore is drawn; 0 for a string.
double bore_draw(Surface *surface, Rect area, const BorePicture *picture);

// As fingered, or as written in silence.
double bore_length_m(const Patch *patch, const VoiceView *voice);
