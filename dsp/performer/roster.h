// The sections of one part: the one that takes new notes, and earlier ones that still sound.
#pragma once

#include "dsp/engine.h"

enum {
    ROSTER_LEAVING = 8,
    RETIRED_BACKLOG = 32, // with more than this uncollected, no section is installed
    RETIRED_CAPACITY = RETIRED_BACKLOG + 1 + ENGINE_PARTS * (ROSTER_LEAVING + 1),
};

// Sections that wait to be freed on another thread.
typedef struct {
    Section *sections[RETIRED_CAPACITY];
    size_t count;
    uint32_t resets; // of all that were ever retired
} Retired;

// All zeros is empty.
typedef struct {
    Section *current;
    Section *leaving[ROSTER_LEAVING]; // oldest first
    size_t leaving_count;
} Roster;

// There must be room among the leaving for the current section.
void roster_replace(Roster *roster, Section *section);
void roster_retire(Roster *roster, size_t leaving, Retired *retired);

void roster_render(Roster *roster, float *left, float *right, size_t frames);
void roster_fade(Roster *roster);
bool roster_sounds(const Roster *roster);
size_t roster_voices_sounding(const Roster *roster);
uint32_t roster_resets(const Roster *roster);

// Off the audio thread.
void roster_free(Roster *roster);
