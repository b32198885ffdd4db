// The kernel for a bank of one voice, where only the lines and the mix have a use for wide vectors.
// Define KERNEL_SOLO, the function's name, and SOLO_FRAMES, one of solo.h's.
#pragma once

#include "dsp/voice/kernel_lines.h"
#include "dsp/voice/solo.h"

enum { SOLO_VECTORS = KERNEL_BUFFER_FRAMES / NUM_LANES };

void KERNEL_SOLO(const KernelRun *run)
{
    Num wave[BORE_MOST_LINES][SOLO_VECTORS];
    Num sound[SOLO_VECTORS];
    KernelTrace unread;
    Lane *lane = run->lanes;
    const unsigned lines = bore_lines(run->shape.bore);
    const size_t reach = lanes_reach_frames(run, 1);
    sound[run->frames / NUM_LANES] = num_of(0);
    for (size_t first = 0; first < run->frames; first += reach) {
        const size_t frames = run->frames - first < reach ? run->frames - first : reach;
        const size_t position = run->position + first;
        for (unsigned line = 0; line < lines; line++) {
            lane_read(run, lane->line[line], &lane->tap[line], position, frames, wave[line], 1);
        }
        SOLO_FRAMES(run, &(SoloRows){{(float *)wave[0], (float *)wave[1]},
                                     (float *)sound + first,
                                     run->trace ? run->trace : &unread,
                                     first,
                                     frames});
        for (unsigned line = 0; line < lines; line++) {
            lane_write(run, lane->line[line], position, frames, wave[line], 1);
        }
    }
    lane_mix(run, lane, sound, 1);
}
