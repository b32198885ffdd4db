// The spectrum of the output, on a logarithmic scale of frequency.
#pragma once

#include "dsp/snapshot.h"
#include "ui/draw/surface.h"

#include <kiss_fftr.h>

typedef struct {
    kiss_fftr_cfg transform;
    float window[SNAPSHOT_SCOPE_FRAMES];
    float power[SNAPSHOT_SCOPE_FRAMES / 2 + 1];
    uint64_t due_frame; // measured again once half of the window is new
} Spectrum;

bool spectrum_init(Spectrum *spectrum);
void spectrum_free(Spectrum *spectrum);

// 0 dB is a sine at full scale.
void spectrum_draw(Surface *surface, Rect area, Spectrum *spectrum, const EngineSnapshot *engine);
