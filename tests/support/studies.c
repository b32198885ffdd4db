#include "tests/support/studies.h"

#include "dsp/exciter/design.h"
#include "src/files/library.h"

#include <stdlib.h>

enum { PEAK_POINTS = 63 };

Study study_named(const char *name, double rate_hz)
{
    Preset preset;
    Problem problem;
    assert_int_equal(library_load_name(&preset, name, &problem), STATUS_DONE);
    return (Study){preset.patch, rate_hz, NAN, 3};
}

static FoundPeak zoom_on_peak(const Study *study, double near_hz, bool digital)
{
    FoundPeak peak = {near_hz, 0};
    double step_hz = 0.06 * near_hz / (PEAK_POINTS - 1);
    for (unsigned zoom = 0; zoom < (digital ? 2 : 3); zoom++) {
        double hz[PEAK_POINTS];
        double complex impedance[PEAK_POINTS];
        for (int i = 0; i < PEAK_POINTS; i++) {
            hz[i] = peak.hz + step_hz * (i - (PEAK_POINTS - 1) / 2.0);
        }
        assert_true((digital ? study_impedance : study_formula)(study, hz, impedance, PEAK_POINTS));
        for (int i = 0; i < PEAK_POINTS; i++) {
            peak = cabs(impedance[i]) > peak.height ? (FoundPeak){hz[i], cabs(impedance[i])} : peak;
        }
        step_hz *= 2.0 / (PEAK_POINTS - 1);
    }
    return peak;
}

FoundPeak digital_peak(const Study *study, double near_hz)
{
    return zoom_on_peak(study, near_hz, true);
}

FoundPeak continuous_peak(const Study *study, double near_hz)
{
    return zoom_on_peak(study, near_hz, false);
}

Reading *readings_of(const Study *study, Blowing blowing, size_t frames)
{
    Reading *readings = calloc(frames, sizeof *readings);
    assert_non_null(readings);
    assert_true(study_simulate(study, blowing, readings, frames));
    return readings;
}

// Over the whole periods between the first and the last rise through the middle.
static void time_crossings(Settled *settled, const Reading *readings, size_t frames, double rate_hz)
{
    const double middle = (settled->highest + settled->lowest) / 2;
    double rises = 0;
    double first = 0;
    double high_frames = 0;
    for (size_t frame = 1; frame < frames; frame++) {
        const bool high = readings[frame].pressure_pa > middle;
        if (high && readings[frame - 1].pressure_pa <= middle) {
            first = rises == 0 ? (double)frame : first;
            settled->hz = rises * rate_hz / fmax((double)frame - first, 1);
            settled->high_share = high_frames / fmax((double)frame - first, 1);
            rises++;
        }
        high_frames += high && rises > 0;
    }
}

Settled settled_of(const Study *study, const Reading *readings, size_t frames)
{
    const double unit = exciter_units(&study->patch).pressure_pa;
    const size_t count = frames / 4;
    const Reading *last = readings + frames - count;
    Settled settled = {.highest = -INFINITY, .lowest = INFINITY};
    for (size_t frame = 0; frame < count; frame++) {
        settled.highest = fmax(settled.highest, last[frame].pressure_pa);
        settled.lowest = fmin(settled.lowest, last[frame].pressure_pa);
        settled.rms += last[frame].pressure_pa * last[frame].pressure_pa;
    }
    time_crossings(&settled, last, count, study->rate_hz);
    settled.highest /= unit;
    settled.lowest /= unit;
    settled.rms = sqrt(settled.rms / (double)count) / unit;
    return settled;
}

Settled settled_after(const Study *study, Blowing blowing, double seconds)
{
    const size_t frames = (size_t)(seconds * study->rate_hz);
    Reading *readings = readings_of(study, blowing, frames);
    const Settled settled = settled_of(study, readings, frames);
    free(readings);
    return settled;
}
