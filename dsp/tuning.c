#include "dsp/tuning.h"

#include <math.h>

static const double A4_PITCH = 69;
static const double A4_HZ = 440;

Tuning tuning_equal(void)
{
    Tuning tuning;
    for (size_t note = 0; note < MIDI_NOTES; note++) {
        tuning.pitch[note] = (float)note;
    }
    return tuning;
}

double tuning_pitch_to_hz(double pitch)
{
    return A4_HZ * exp2((pitch - A4_PITCH) / 12);
}

double tuning_hz_to_pitch(double frequency_hz)
{
    return A4_PITCH + 12 * log2(frequency_hz / A4_HZ);
}
