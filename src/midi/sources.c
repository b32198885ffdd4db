#include "src/midi/sources.h"

// ENGINE_SOURCES if it has no number.
static MidiSource find(const Sources *sources, SequencerAddress address)
{
    MidiSource source = SOURCE_FIRST_SENDER;
    while (
        source < ENGINE_SOURCES &&
        !(sources->taken[source] && sequencer_same_address(sources->addresses[source], address))) {
        source++;
    }
    return source;
}

MidiSource sources_number(Sources *sources, SequencerAddress address)
{
    MidiSource source = find(sources, address);
    if (source < ENGINE_SOURCES) {
        return source;
    }
    for (source = SOURCE_FIRST_SENDER; source + 1 < ENGINE_SOURCES && sources->taken[source];) {
        source++;
    }
    char name[HOST_NAME_SIZE];
    sequencer_client_name(sources->sequencer, address, name, sizeof name);
    patchbay_name_source(sources->patchbay, source, name);
    sources->taken[source] = true;
    sources->addresses[source] = address;
    return source;
}

static void release(Sources *sources, size_t source)
{
    if (source < ENGINE_SOURCES && sources->taken[source]) {
        sources->taken[source] = false;
        event_queue_lose(sources->queue, (MidiSource)source);
    }
}

void sources_lose(Sources *sources, SequencerAddress address)
{
    release(sources, find(sources, address));
}

void sources_lose_all(Sources *sources)
{
    for (size_t source = SOURCE_FIRST_SENDER; source < ENGINE_SOURCES; source++) {
        release(sources, source);
    }
}
