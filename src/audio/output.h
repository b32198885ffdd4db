// What every audio back end has in common: it asks for blocks through a gate.
//
// Only one gate is open at a time. Shutting it takes the sound's state back from that back end's
// thread without any help from the back end, whose server may be dead or stopped.
#pragma once

#include "ui/host_status.h"

#include <stdatomic.h>
#include <sys/types.h>

// MIDI that came with the block.
typedef struct {
    size_t frame;
    const uint8_t *bytes;
    size_t size;
} BlockEvent;

typedef struct {
    float *left;
    float *right;
    size_t frames;
    const BlockEvent *events; // in order of time
    size_t event_count;
    bool events_lost;  // a sender went away, or its messages did not fit
    bool freewheeling; // blocks come as fast as they can be made
} AudioBlock;

// Fills the block, on the audio thread.
typedef struct {
    void (*process)(void *context, const AudioBlock *block);
    void *context;
} AudioSource;

typedef enum { GATE_SHUT, GATE_OPEN, GATE_IN_USE } Gate;

typedef struct {
    char device[HOST_NAME_SIZE];
    AudioSource source;
    _Atomic Gate gate;
    atomic_bool shutting; // keeps blocks that follow with no pause from holding the gate for ever

    // The back end's threads write these, and any thread may read them.
    _Atomic uint32_t rate_hz;
    _Atomic uint32_t period_frames;
    _Atomic uint32_t latency_frames;
    _Atomic uint32_t xruns;
    _Atomic uint32_t lost_events;
    _Atomic pid_t thread;
    atomic_bool freewheeling;
    atomic_bool ended; // the server or device has gone
} Output;

void output_open_gate(Output *output, AudioSource source);

// Waits for a block that is being made. After that the output plays silence.
void output_shut_gate(Output *output);

// For the back end's audio thread.
void output_fill(Output *output, const AudioBlock *block);
