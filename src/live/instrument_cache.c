#include "src/live/instrument_cache.h"

typedef struct {
    Instrument **items;
    size_t count;
} Shelf;

static Instrument *bring_to_front(Shelf shelf, size_t place)
{
    Instrument *instrument = shelf.items[place];
    for (; place > 0; place--) {
        shelf.items[place] = shelf.items[place - 1];
    }
    return shelf.items[0] = instrument;
}

static Instrument *find(Shelf shelf, const Patch *patch, double rate_hz)
{
    for (size_t place = 0; place < shelf.count && shelf.items[place] != NULL; place++) {
        if (instrument_fits(shelf.items[place], patch, rate_hz)) {
            return bring_to_front(shelf, place);
        }
    }
    return NULL;
}

static void clear_from(Shelf shelf, size_t first)
{
    for (size_t place = first; place < shelf.count && shelf.items[place] != NULL; place++) {
        instrument_free(shelf.items[place]);
        shelf.items[place] = NULL;
    }
}

const Instrument *instrument_cache_get(InstrumentCache *cache, const Patch *patch, double rate_hz,
                                       bool edited)
{
    const Shelf programs = {cache->programs, CACHED_PROGRAMS};
    const Shelf edits = {cache->edits, CACHED_EDITS};
    Instrument *instrument = find(programs, patch, rate_hz);
    instrument = instrument != NULL ? instrument : find(edits, patch, rate_hz);
    if (instrument != NULL || (instrument = instrument_prepare(patch, rate_hz)) == NULL) {
        return instrument;
    }
    const Shelf shelf = edited ? edits : programs;
    clear_from(shelf, shelf.count - 1);
    shelf.items[shelf.count - 1] = instrument;
    return bring_to_front(shelf, shelf.count - 1);
}

void instrument_cache_free(InstrumentCache *cache)
{
    clear_from((Shelf){cache->programs, CACHED_PROGRAMS}, 0);
    clear_from((Shelf){cache->edits, CACHED_EDITS}, 0);
}
