// What the running program tells the screen about itself. Plain data. Text is UTF-8, but names
// come from devices and files, so the screen must not trust what they hold.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    HOST_NAME_SIZE = 64,
    HOST_TEXT_SIZE = 320,
    HOST_MOST_PORTS = 64,
    HOST_LOG_LINES = 128,
    HOST_LOAD_BINS = 12,
};

typedef enum {
    SOUND_STARTING,
    SOUND_JACK,
    SOUND_ALSA,
    SOUND_SILENT,  // a clock with no device; playing and recording still work
    SOUND_WAITING, // the server or device went away; a silent clock runs until it is back
} SoundRoute;

// How long the audio callback takes, since the start or host_reset_statistics.
typedef struct {
    uint64_t count[HOST_LOAD_BINS]; // by share of the period; see host_load_bin_limit
    double worst_s;
    double load; // share of real time over the last half second, 0 to 1
} CallbackTimes;

// Messages that found their ring full.
typedef struct {
    uint32_t midi;      // their sender's notes were released
    uint32_t commands;  // from the screen; values were sent again, and keys released
    uint32_t snapshots; // pictures skipped
    uint32_t recording; // frames that the disk was too slow for
} DroppedCounts;

typedef struct {
    SoundRoute route;
    char back_end[HOST_NAME_SIZE]; // "JACK", "ALSA", "silent"
    char device[HOST_NAME_SIZE];   // the JACK client's name, or the ALSA device
    char remedy[HOST_TEXT_SIZE];   // why nothing can be heard, and what to do; "" if it can
    char midi[HOST_NAME_SIZE];     // the MIDI back ends in use: "JACK, ALSA"
    double rate_hz;
    uint32_t period_frames;
    double latency_s; // from the callback to the loudspeaker, as the back end reports it
    int priority;     // the audio thread's real-time priority as granted; 0 if it has none
    bool memory_locked;
    bool freewheeling;
    uint32_t xruns;
    uint32_t resets; // runaway voices
    CallbackTimes callback;
    DroppedCounts dropped;
} SystemStatus;

typedef enum { PORT_JACK, PORT_ALSA, PORT_PORTMIDI } PortKind;

// Something that sends MIDI.
typedef struct {
    PortKind kind;
    char name[HOST_TEXT_SIZE];
    bool hardware;
    bool connected;
} MidiPort;

typedef struct {
    MidiPort ports[HOST_MOST_PORTS];
    size_t count;
} MidiPorts;

typedef struct {
    double time_s; // since the program started
    bool warning;
    char text[HOST_TEXT_SIZE];
} LogLine;

// The share of a period at which a bin ends. Each doubles the one before, up to 1 for the last
// but one; the last holds the callbacks that overran.
static inline double host_load_bin_limit(size_t bin)
{
    return (double)(1U << bin) / (double)(1U << (HOST_LOAD_BINS - 2));
}

static inline const char *port_kind_name(PortKind kind)
{
    static const char *const names[] = {"JACK", "ALSA", "PortMidi"};
    return names[kind];
}
