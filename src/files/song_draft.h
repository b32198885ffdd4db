// A song while it is being read or composed.
#pragma once

#include "src/files/song.h"

// All zeros is an empty draft.
typedef struct {
    Song song;
    size_t event_capacity;
    size_t byte_capacity;
    size_t byte_count;
    bool out_of_memory;
} SongDraft;

// Events may come in any order. A failure is kept for song_draft_finish.
void song_draft_add(SongDraft *draft, double time, const uint8_t *message, size_t size);

// Keeps the first warning only, since later damage often follows from it.
void song_draft_warn(SongDraft *draft, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Hands the song over in order of time; events of one time keep their order.
bool song_draft_finish(SongDraft *draft, Song *song, Problem *problem);
