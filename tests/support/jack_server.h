// A private jackd with the dummy driver, named by $AULOS_TEST_SERVER.
#pragma once

#include "tests/support/process.h"

// Points this process and its children at the private server, running or not, so that no test
// ever reaches the user's own.
void jack_server_choose(void);

// Chooses it, starts it and waits until it answers. It runs in synchronous mode, which loses no
// event and no sample on a busy machine.
void jack_server_start(Process *server, unsigned rate_hz, unsigned period_frames);

// The same without the wait, which opens and closes a client: for when aulos is already trying to
// join. In jack2, a client that is opening while another closes keeps that one's semaphore, and
// never wakes the next to get its slot. Wait for aulos to join instead.
void jack_server_launch(Process *server, unsigned rate_hz, unsigned period_frames);

// Fails the test if the server has ended.
bool jack_server_answers(Process *server);

// Close every probe first.
void jack_server_stop(Process *server);
