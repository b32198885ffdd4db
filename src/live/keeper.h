// The thread that keeps the sound going: it opens a back end, runs the silent clock when that is
// lost, and goes back to it when it returns. It alone talks to the JACK server, which may keep it
// waiting for any time, so nothing waits for this thread without a limit.
#pragma once

#include "src/audio/jack_links.h"
#include "src/audio/pump.h"
#include "src/worker.h"
#include "ui/host.h"

typedef enum { KEEPER_OPENING, KEEPER_RUNNING, KEEPER_FAILED } KeeperPhase;

typedef struct {
    Worker worker;
    _Atomic KeeperPhase phase;
    Problem failure;         // for KEEPER_FAILED
    atomic_int priority;     // of the audio thread
    atomic_bool unconnected; // neither JACK output leads anywhere

    SoundRoute route;
    SoundRoute sought; // the back end that was lost; SOUND_STARTING if none has been
    double next_try_s;
    JackOutput *jack;
    Pump *pump;
    Output *output; // of whichever plays
    uint32_t rate_hz;
    uint32_t refused_rate_hz;
    JackLinks links;
} Keeper;

// Waits until a back end runs, but not for ever.
bool keeper_start(Host *host, Problem *problem);

// Makes `output` the one that plays, with a new engine if its rate is new. For the keeper's thread.
bool keeper_adopt(Host *host, Output *output, SoundRoute route, Problem *problem);
