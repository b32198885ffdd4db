// The bore's input impedance, with the harmonics of the sounding note marked on it.
#pragma once

#include "dsp/section.h"
#include "ui/draw/surface.h"

enum { IMPEDANCE_POINTS = 768 };

// The last curve, kept until the geometry changes. All zeros is none.
typedef struct {
    Patch patch;
    double length_m;
    double rate_hz;
    double top_hz;
    float level_db[IMPEDANCE_POINTS];
} ImpedanceCurve;

void impedance_draw(Surface *surface, Rect area, ImpedanceCurve *curve, const Patch *patch,
                    const VoiceView *voice, double rate_hz);
