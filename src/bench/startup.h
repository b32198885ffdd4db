// Starts this program afresh as another process, and times it to its first sound.
#pragma once

#include "src/bench/trials.h"

typedef struct {
    double first_sound_s;
    double own_memory_mb;      // resident heap, stacks and data, and the whole program file
    double resident_memory_mb; // with the libraries, and JACK's shared memory
} Startup;

bool startup_measure(Startup *startup, const TrialRig *rig, const char *instrument,
                     Problem *problem);
