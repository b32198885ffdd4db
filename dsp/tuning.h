// The pitch of each MIDI note. Any thread may call anything here.
#pragma once

#include "dsp/midi.h"

// Pitches are MIDI note numbers with a fraction, where 69 is 440 Hz. The `tuning` and `transpose`
// parameters shift the whole table. A note whose pitch is NAN is unmapped, and does not sound.
typedef struct {
    float pitch[MIDI_NOTES];
} Tuning;

Tuning tuning_equal(void);

double tuning_pitch_to_hz(double pitch);
double tuning_hz_to_pitch(double frequency_hz);
