#include "ui/widgets/strobe.h"

#include "ui/widgets/cycle.h"

#include <math.h>
#include <string.h>

static const double KEPT_S = 1.2;

static bool is_fresh(const Strobe *strobe, int phase, double now_s)
{
    return strobe->caught_s[phase] > 0 && now_s - strobe->caught_s[phase] < KEPT_S;
}

static void find_envelope(Strobe *strobe, double now_s)
{
    memset(strobe->envelope_pa, 0, sizeof strobe->envelope_pa);
    for (int phase = 0; phase < STROBE_PHASES; ++phase) {
        for (int point = 0; is_fresh(strobe, phase, now_s) && point < VIEW_WAVE_POINTS; ++point) {
            const float swing_pa = fabsf(strobe->waves_pa[phase][point]);
            if (swing_pa > strobe->envelope_pa[point]) {
                strobe->envelope_pa[point] = swing_pa;
            }
        }
    }
}

static float span_pa(const VoiceView *voice, Cycle cycle)
{
    float lowest = INFINITY;
    float highest = -INFINITY;
    for (int frame = VIEW_TRACE_FRAMES - cycle.frames; frame < VIEW_TRACE_FRAMES; ++frame) {
        const float pressure = voice->pressure_pa[frame];
        lowest = pressure < lowest ? pressure : lowest;
        highest = pressure > highest ? pressure : highest;
    }
    return highest - lowest;
}

// Waves that were caught when the note was louder die away with it.
static void shrink_to(Strobe *strobe, float now_pa)
{
    for (int phase = 0; phase < STROBE_PHASES; ++phase) {
        if (strobe->span_pa[phase] > now_pa) {
            for (int point = 0; point < VIEW_WAVE_POINTS; ++point) {
                strobe->waves_pa[phase][point] *= now_pa / strobe->span_pa[phase];
            }
            strobe->span_pa[phase] = now_pa;
        }
    }
}

void strobe_catch(Strobe *strobe, const VoiceView *voice, double now_s)
{
    const Cycle cycle = cycle_of_voice(voice, 1);
    const int frames_in = (VIEW_TRACE_FRAMES - 1 - cycle.start) % cycle.frames;
    const int phase = frames_in * STROBE_PHASES / cycle.frames;
    memcpy(strobe->waves_pa[phase], voice->wave_pa, sizeof voice->wave_pa);
    strobe->caught_s[phase] = now_s;
    strobe->span_pa[phase] = span_pa(voice, cycle);
    shrink_to(strobe, strobe->span_pa[phase]);
    find_envelope(strobe, now_s);
}

const float *strobe_wave(const Strobe *strobe, double now_s)
{
    const int wanted = cycle_strobe((Cycle){0, STROBE_PHASES}, now_s);
    for (int behind = 0; behind < STROBE_PHASES; ++behind) {
        const int phase = (wanted + STROBE_PHASES - behind) % STROBE_PHASES;
        if (is_fresh(strobe, phase, now_s)) {
            return strobe->waves_pa[phase];
        }
    }
    return strobe->waves_pa[wanted];
}
