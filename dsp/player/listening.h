// Timing the note that ear.h picks out, and trimming the bore until it is the one that was meant.
// What was meant includes bend and vibrato, so the ear never works against them.
#pragma once

#include "dsp/voice/bank.h"

typedef struct {
    double turns_per_frame; // of the wanted pitch, until the next tick
    double wanted_turns;    // since the last crossing
    bool has_crossing;
    double sharpness; // of the latest periods, as a share of the wanted frequency
    double stretch;   // the trim, as in a Lesson
} Listening;

// How the player acts on what the ear hears.
typedef struct {
    double lag_turns; // periods that a correction takes
    double reach;     // the largest trim; 0 only listens
} Correction;

// Takes the crossings of the last `elapsed_frames`. True if there were any to judge.
bool listening_update(Listening *listening, Voice voice, double elapsed_frames,
                      Correction correction);
