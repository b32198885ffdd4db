// Playing every note at every dynamic, and keeping what worked. Never on the audio thread.
#pragma once

#include "dsp/player/repertoire.h"

// Fills in the lessons and effort of the notes from `lowest_note` to `highest_note`, whose
// fingerings are ready. `held` says which of them held steady and in tune. False without memory.
bool practise(Instrument *instrument, bool held[REPERTOIRE_NOTES]);
