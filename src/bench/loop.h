// Two JACK clients around the synthesizer: one sends it MIDI and one listens. A single client
// would close a circle in the graph, which costs a period. All is for one control thread.
#pragma once

#include "src/problem.h"

#include <jack/jack.h>
#include <stdint.h>

enum { LOOP_MOST_FRAMES = 1 << 16 };

typedef struct Loop Loop;

// Counts the frames that the graph has run; unlike JACK's clock it does not jump at an xrun.
typedef uint64_t LoopTime;

Loop *loop_open(Problem *problem);
void loop_close(Loop *loop);

// For asking JACK about the graph.
jack_client_t *loop_client(const Loop *loop);

// Connects to the ports midi_in and out_l of a client. False if it is not there yet.
bool loop_connect(Loop *loop, const char *client_name);

// The first frame of the next period.
LoopTime loop_next_period(const Loop *loop);

// Sends three bytes at `offset_frames` into the next period, modulo the period, and gives the time.
// This and loop_listen wait for the graph, and fail if it stops.
bool loop_send(Loop *loop, const uint8_t message[3], uint32_t offset_frames, LoopTime *sent);

// Copies what was heard from `from` on, which is at most LOOP_MOST_FRAMES ago.
bool loop_listen(Loop *loop, LoopTime from, float *samples, size_t frames);
