// Scala scales (.scl) and keyboard maps (.kbm), as a pitch for each key.
#pragma once

#include "src/files/text.h"

enum { KEY_COUNT = 128 };

// MIDI note numbers with a fraction, where 69 is 440 Hz; NAN for a key that is not mapped.
typedef struct {
    double pitch[KEY_COUNT];
} KeyPitches;

// Either may be NULL: the scale is then equal temperament, and the map starts the scale on key 60
// at its usual pitch. On failure `keys` is unchanged.
bool scala_read(KeyPitches *keys, const char *scale_path, const char *keymap_path,
                Problem *problem);
bool scala_parse(KeyPitches *keys, Text *scale, Text *keymap, Problem *problem);
