// A standard MIDI file, as one list of timed messages.
#pragma once

#include "src/files/bytes.h"

enum { SONG_MOST_BYTES = 32 * MEBIBYTE, SONG_MOST_HOURS = 24 };

// A whole channel message with its status byte, or a SysEx message from F0 to F7.
typedef struct {
    double time_s;
    uint32_t offset; // in the song's bytes
    uint32_t size;
} SongEvent;

typedef struct {
    SongEvent *events; // in order of time
    size_t count;
    uint8_t *bytes;
    double duration_s; // to the end of the last track
    Problem warning;   // what was damaged; "" if nothing
} Song;

// The path "demo" gives the demonstration piece.
bool song_read(Song *song, const char *path, Problem *problem);
bool song_parse(Song *song, const char *name, const uint8_t *data, size_t size, Problem *problem);

// The demonstration piece, for one clarinet on channel 1. It has no program change.
bool song_demo(Song *song, Problem *problem);

void song_free(Song *song);
