// One track of a standard MIDI file. Its events go into the draft with ticks for their time.
#pragma once

#include "src/files/song_draft.h"

// Until ticks become seconds, a tempo is an event too: this byte, and three of microseconds a beat.
enum { TEMPO_MARK = 0xFF, TEMPO_SIZE = 4 };

typedef struct {
    const uint8_t *at; // moves on as the track is read
    const uint8_t *end;
    size_t number; // from 1, for warnings
    double tick;   // where the track starts, and afterwards where it ends
} Track;

// Reads up to the end-of-track event. False if there is none; all before the fault is kept.
bool song_track_read(Track *track, SongDraft *draft);
