// An instrument made ready for measuring.
#pragma once

#include "dsp/instrument.h"
#include "src/files/preset.h"

typedef struct {
    char name[PRESET_NAME_SIZE];
    Patch patch;
    Instrument *instrument; // NULL until prepared
} Soloist;

// Loads a name or a file, with the room off, and then applies `changes`.
ExitStatus soloist_load(Soloist *soloist, const char *name_or_path, const PatchChanges *changes,
                        Problem *problem);

// Practises the patch as it is now, in place of any earlier practice.
bool soloist_prepare(Soloist *soloist, double rate_hz, Problem *problem);

void soloist_free(Soloist *soloist);
