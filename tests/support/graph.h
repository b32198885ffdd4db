// A headless aulos in a private JACK graph, with a probe on it.
#pragma once

#include "tests/support/jack_server.h"
#include "tests/support/measure.h"
#include "tests/support/probe.h"

typedef struct {
    Process server;
    Process aulos;
    Probe *probe;
} Graph;

// For cmocka: an idle Graph as the state, a scratch folder, and no way to the machine's own sound.
int graph_setup(void **state);
int graph_teardown(void **state);

#define graph_test(test) cmocka_unit_test_setup_teardown(test, graph_setup, graph_teardown)

// Starts a headless aulos with no room, noise or humanising, and waits until it is ready.
void start_plain_aulos(Process *aulos, const char *const *arguments);

#define START_PLAIN_AULOS(aulos, ...) start_plain_aulos(aulos, (const char *[]){__VA_ARGS__, NULL})

// Opens the probe, and connects it to the client named aulos.
void graph_attach(Graph *graph);
void graph_detach(Graph *graph);

// Whether it is audible, and within 5 cents of a MIDI pitch.
bool sounds_at(Sound sound, double pitch);

// Each listens for a moment.
bool probe_hears(Probe *probe, double pitch);
bool probe_hears_silence(Probe *probe);

// Starts a note on channel 1 with breath, and waits until it is heard at `pitch`.
void probe_blow(Probe *probe, uint8_t note, double pitch);

// Ends all notes and the breath, and waits for silence.
void probe_rest(Probe *probe);
