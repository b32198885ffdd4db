// Gives each sequencer port that sends to us a source number of its own, so that one can be
// unplugged while the others play on. For the MIDI thread.
#pragma once

#include "src/midi/event_queue.h"
#include "src/midi/patchbay.h"
#include "src/midi/sequencer.h"

typedef struct {
    Sequencer *sequencer;
    Patchbay *patchbay;
    EventQueue *queue;
    bool taken[ENGINE_SOURCES];
    SequencerAddress addresses[ENGINE_SOURCES];
} Sources;

// When the numbers run out, the rest share the last.
MidiSource sources_number(Sources *sources, SequencerAddress address);

// Each releases the notes of the senders.
void sources_lose(Sources *sources, SequencerAddress address);
void sources_lose_all(Sources *sources);
