#include "ui/widgets/cycle.h"

#include "dsp/tuning.h"

#include <complex.h>
#include <math.h>

static const double STROBE_HZ = 0.8;

// How far into the period at `trace` the fundamental rises through zero, from 0 to 1.
static double rising_phase(const float *trace, double period_frames)
{
    const int frames = (int)period_frames;
    const double complex turn = cexp(-2 * M_PI * I / period_frames);
    double complex phasor = 1;
    double complex sum = 0;
    double mean = 0;
    for (int frame = 0; frame < frames; ++frame) {
        mean += trace[frame] / (double)frames;
    }
    for (int frame = 0; frame < frames; ++frame) {
        sum += (trace[frame] - mean) * phasor;
        phasor *= turn;
    }
    const double phase = -carg(sum) / (2 * M_PI) - 0.25;
    return isfinite(phase) ? phase - floor(phase) : 0;
}

Cycle cycle_find(const float *trace, int count, double period_frames, int periods)
{
    if (!(period_frames >= 2 && period_frames < count)) {
        return (Cycle){0, count};
    }
    // One period more than is shown leaves room to wait for the trigger.
    const double shown = fmin(periods, floor((count - 2) / period_frames) - 1);
    if (shown < 1) {
        return (Cycle){count - (int)period_frames, (int)period_frames};
    }
    const int frames = (int)lround(shown * period_frames);
    const int earliest = count - frames - (int)ceil(period_frames);
    const double wait = rising_phase(trace + earliest, period_frames) * period_frames;
    return (Cycle){earliest + (int)lround(wait), frames};
}

double cycle_pitch_hz(const VoiceView *voice)
{
    return voice->heard_hz > 0 ? voice->heard_hz : tuning_pitch_to_hz(voice->pitch);
}

Cycle cycle_of_voice(const VoiceView *voice, int periods)
{
    return cycle_find(voice->pressure_pa, VIEW_TRACE_FRAMES,
                      voice->trace_rate_hz / cycle_pitch_hz(voice), periods);
}

int cycle_strobe(Cycle cycle, double now_s)
{
    return cycle.start + (int)(fmod(now_s * STROBE_HZ, 1) * cycle.frames);
}
