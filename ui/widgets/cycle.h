// Finds whole periods in a trace, always from the same phase, so that a picture of them stands
// still or moves in slow motion.
#pragma once

#include "dsp/section.h"

// In frames of the trace.
typedef struct {
    int start;
    int frames;
} Cycle;

// The latest `periods` that begin as the fundamental rises through zero; fewer if the trace is
// too short. With no pitch, the end of the trace.
Cycle cycle_find(const float *trace, int count, double period_frames, int periods);

// What the player hears, or else what is fingered.
double cycle_pitch_hz(const VoiceView *voice);

// In the voice's traces, by the mouthpiece's pressure.
Cycle cycle_of_voice(const VoiceView *voice, int periods);

// The frame that a stroboscope shows now, which passes through the cycle in about a second.
int cycle_strobe(Cycle cycle, double now_s);
