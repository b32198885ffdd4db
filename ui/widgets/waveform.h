// A few periods of a signal, triggered so that a steady tone stands still.
#pragma once

#include "dsp/snapshot.h"
#include "ui/draw/surface.h"

// The output, scaled to fill the area.
void waveform_draw_output(Surface *surface, Rect area, const EngineSnapshot *engine);

// One of the voice's traces, times `gain`, with a scale.
void waveform_draw_trace(Surface *surface, Rect area, const VoiceView *voice, const float *trace,
                         double gain);
