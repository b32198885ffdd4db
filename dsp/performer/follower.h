// Watches CC2, CC11, CC7 and channel pressure, and follows the one that behaves like breath.
#pragma once

#include "dsp/performer/common.h"
#include "dsp/performer/halves.h"

typedef struct {
    bool heard;
    Origin origin;
    Halves value;
    Frame moved;
    unsigned rises;        // steps up since it left the bottom; 0 if it did not start there
    Frame rise_began;      // the first of them
    Frame rose;            // the latest
    bool rose_before_keys; // no key was down at the first
    unsigned echoes_left;  // above 0 while it merely repeats the followed stream
} Stream;

// All zeros has heard nothing.
typedef struct {
    BreathSource detected;           // BREATH_AUTO if none
    Stream streams[BREATH_VELOCITY]; // by source; the first is never heard
} Follower;

// The stream that a controller feeds, with either half; BREATH_AUTO if none.
BreathSource follower_stream_of(Controller controller);

void follower_hear(Follower *follower, const Common *common, Origin origin, Controller controller,
                   uint8_t value, bool keys_down);

// Call it for each note-on.
void follower_hear_note(Follower *follower, const Common *common, bool slurred);

void follower_forget(Follower *follower, BreathSource stream);

// The `breath` parameter, or else what was detected, or else BREATH_VELOCITY.
BreathSource follower_source(const Follower *follower, const Common *common);

// The followed stream; one that was never heard under BREATH_VELOCITY.
const Stream *follower_breath(const Follower *follower, const Common *common);

// Whether a stream is followed or repeats the one that is.
bool follower_is_breath(const Follower *follower, const Common *common, BreathSource stream);

// Also true while it is too early to tell.
bool follower_may_be_breath(const Follower *follower, const Common *common, BreathSource stream);
