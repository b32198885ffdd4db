#include "ui/widgets/waveform.h"

#include "ui/widgets/cycle.h"
#include "ui/widgets/plot.h"

#include <math.h>

enum { LABEL_COLUMNS = 5, COLUMNS_PER_PERIOD = 20, TRACE_PERIODS = 2, MOST_PERIODS = 4 };

static const double MS_PER_S = 1000;
static const double QUIETEST = 0.002;
static const double UNPITCHED_HZ = 220;

static CanvasRange range_of(const float *samples, int count, double gain, double rate_hz)
{
    double lowest = 0;
    double highest = 0;
    for (int frame = 0; frame < count; ++frame) {
        const double value = gain * samples[frame];
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
    }
    return (CanvasRange){0, (count - 1) / rate_hz * MS_PER_S, plot_steady_limit(lowest),
                         plot_steady_limit(highest)};
}

void waveform_draw_output(Surface *surface, Rect area, const EngineSnapshot *engine)
{
    const double pitch_hz = engine->voice.sounding ? cycle_pitch_hz(&engine->voice) : UNPITCHED_HZ;
    const Cycle cycle = cycle_find(engine->scope, SNAPSHOT_SCOPE_FRAMES, engine->rate_hz / pitch_hz,
                                   int_clamp(area.width / COLUMNS_PER_PERIOD, 2, MOST_PERIODS));
    const float *samples = engine->scope + cycle.start;
    CanvasRange range = range_of(samples, cycle.frames, 1, engine->rate_hz);
    range.top = fmax(QUIETEST, fmax(range.top, -range.bottom));
    range.bottom = -range.top;
    Plot plot = plot_open(surface, area, range, 0, true);
    plot_scale_x(&plot, "ms");
    plot_rule(&plot, 0);
    plot_trace(&plot, samples, cycle.frames, 1, ROLE_SIGNAL_HIGH);
    plot_close(&plot);
}

void waveform_draw_trace(Surface *surface, Rect area, const VoiceView *voice, const float *trace,
                         double gain)
{
    if (!voice->sounding) {
        return;
    }
    const Cycle cycle = cycle_of_voice(voice, TRACE_PERIODS);
    const CanvasRange range =
        range_of(trace + cycle.start, cycle.frames, gain, voice->trace_rate_hz);
    Plot plot = plot_open(surface, area, range, LABEL_COLUMNS, true);
    plot_scale_x(&plot, "ms");
    plot_scale_y(&plot);
    plot_rule(&plot, 0);
    plot_trace(&plot, trace + cycle.start, cycle.frames, gain, ROLE_SIGNAL_HIGH);
    plot_close(&plot);
}
