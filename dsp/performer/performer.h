// The performer: turns the MIDI of all sources into fingerings and gestures for the sections.
#pragma once

#include "dsp/performer/part.h"
#include "dsp/performer/requests.h"
#include "dsp/performer/sender.h"

typedef struct {
    ControllerMap map;
    ParamId learning;
    uint32_t learned;
    Halves wide[MIDI_CHANNELS][CC_FINE];
    uint32_t coarse_heard; // a bit for each controller that has a fine half
    uint32_t moves;
    MovedParam moved[ENGINE_PARTS][PARAM_COUNT];
    bool in_hand[ENGINE_PARTS][PARAM_COUNT]; // a controller set it last
} Mapper;

typedef struct {
    Common common;
    Part parts[ENGINE_PARTS];
    size_t parts_used; // no later part has had a section or a message
    Sender senders[ENGINE_SOURCES];
    Mapper mapper;
    Requests requests;
    Retired retired;
    MidiMonitor monitor;
    Frame due;         // nothing needs updating before this
    Frame senders_due; // no sender is gone before this
    uint32_t drum_notes;
} Performer;

// A channel message on its way to a part.
typedef struct {
    Origin origin;
    Sender *sender;
    Channel *channel;
    ZoneId zone; // of which the channel is a member
    uint8_t part_number;
    Part *part;
} Route;

// performer.c
void performer_init(Performer *performer, double rate_hz, const Patch *setup);
void performer_set(Performer *performer, size_t part, ParamId id, double value);
void performer_set_tuning(Performer *performer, const Tuning *tuning);
void performer_lose_source(Performer *performer, MidiSource source);
void performer_panic(Performer *performer);
void performer_reset(Performer *performer, MidiSource source);
Part *performer_use_part(Performer *performer, size_t part);

// After a change of anything in `common`.
void performer_refresh(Performer *performer);

// Acts on all that has happened, and adds frames to both channels up to the next timed event.
// Returns how many: at least one, and at most `frames`.
size_t performer_play(Performer *performer, float *left, float *right, size_t frames);

// messages.c
void performer_midi(Performer *performer, MidiSource source, const uint8_t *bytes, size_t size);
Route performer_route(Performer *performer, Origin origin);

// registered.c: true if the controller selects or sets a registered parameter.
bool performer_registered(Performer *performer, const Route *route, Controller controller,
                          uint8_t value);

// sysex.c
void performer_sysex(Performer *performer, MidiSource source, const uint8_t *bytes, size_t size);

// mapper.c. `value` has 14 bits for bend and 7 for the others.
bool mapper_takes(const Mapper *mapper, uint8_t channel, Controller controller);
void mapper_hear(Performer *performer, const Route *route, Controller controller, uint16_t value);
void mapper_carry_over(Performer *performer, size_t part);
