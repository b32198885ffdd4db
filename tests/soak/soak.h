// Players who do random things to an engine, and a host who answers its requests.
#pragma once

#include "dsp/engine.h"
#include "src/files/library.h"
#include "src/fit/random.h"

enum { RATE_HZ = 48000, HELD_KEYS = 24 };

typedef struct {
    MidiSource source;
    uint8_t channel;
    uint8_t key;
} Finger;

typedef struct {
    Patch patch;
    Instrument *instrument;
} Prepared;

typedef struct {
    Random random;
    Engine *engine;
    Library library;
    Prepared clarinet;
    Prepared guest;
    Finger held[HELD_KEYS];
    size_t held_count;
    uint64_t frames;
    uint64_t audible_frames;
    EngineSnapshot snapshot;
} Soak;

size_t soak_below(Soak *soak, size_t limit);
ParamId soak_any_param(Soak *soak);
double soak_any_value(Soak *soak, ParamId id);

void soak_install(Soak *soak, size_t part, const Prepared *prepared, double voices);
void soak_install_any(Soak *soak, size_t part);

// Both fail the test on a sample that is not finite or is above full scale.
void soak_play_block(Soak *soak);
void soak_perform(Soak *soak, double seconds);

// Lifts every finger and foot.
void soak_let_go(Soak *soak);
