// A stroboscope for the wave in the bore. Snapshots catch the wave at unrelated phases: sorted by
// phase they show it in slow motion, and their maximum is the standing wave.
#pragma once

#include "dsp/section.h"

enum { STROBE_PHASES = 24 };

// All zeros is empty.
typedef struct {
    float waves_pa[STROBE_PHASES][VIEW_WAVE_POINTS];
    double caught_s[STROBE_PHASES];      // 0 for a phase not yet seen
    float span_pa[STROBE_PHASES];        // of the pressure in the mouthpiece, from trough to crest
    float envelope_pa[VIEW_WAVE_POINTS]; // the most that the pressure swings, either way
} Strobe;

void strobe_catch(Strobe *strobe, const VoiceView *voice, double now_s);

// The wave to show now, in step with cycle_strobe.
const float *strobe_wave(const Strobe *strobe, double now_s);
