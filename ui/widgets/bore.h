// The bore at its present length, with the standing wave inside it.
#pragma once

#include "dsp/section.h"
#include "ui/draw/surface.h"

typedef struct {
    const Patch *patch;
    const VoiceView *voice;
    const float *envelope_pa; // VIEW_WAVE_POINTS of them
    double span_m;            // the length that fills the area
} BorePicture;

// Returns how many times wider than true scale the bore is drawn; 0 for a string.
double bore_draw(Surface *surface, Rect area, const BorePicture *picture);

// As fingered, or as written in silence.
double bore_length_m(const Patch *patch, const VoiceView *voice);

// How many of an area's rows the tube itself takes, from the top.
int bore_tube_rows(int rows);
