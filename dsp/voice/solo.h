// The sample loop for a voice that plays alone, compiled with and without fused multiply-adds.
#pragma once

#include "dsp/voice/kernel.h"

typedef struct {
    float *wave[BORE_MOST_LINES]; // what arrives from the lines, and then what leaves for them
    float *sound;
    KernelTrace *trace;
    size_t first; // of the run's frames
    size_t frames;
} SoloRows;

void solo_frames_plain(const KernelRun *run, const SoloRows *rows);
void solo_frames_fma(const KernelRun *run, const SoloRows *rows);
