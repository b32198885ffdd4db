// Standard MIDI files for tests, written in hexadecimal.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Format 0, one track, 96 ticks a beat: at the default tempo, a delta of 60 (hex) is 0.5 s.
#define SMF_HEADER "'MThd' 00000006 0000 0001 0060 "
#define SMF_END " 00 FF2F00"
#define SMF_TRACK(events) " 'MTrk' <" events SMF_END "> "
#define SMF(events) SMF_HEADER SMF_TRACK(events)

typedef struct {
    uint8_t data[8192];
    size_t size;
} Smf;

// Takes pairs of hex digits, 'quoted text', and <a chunk> that gets its length put before it.
Smf smf_assemble(const char *source);

// Writes it to the scratch folder, and returns the path.
const char *smf_write(const char *name, const char *source);
