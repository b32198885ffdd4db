// A musician and a listener in a JACK graph. They are two clients, because one that both sends
// and listens hears everything a period late. Each function fails the test if it cannot work.
#pragma once

#include <jack/jack.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PROBE_MIDI_PORT "probe-player:midi_out"
#define PROBE_AUDIO_PORT "probe-listener:in"

enum { PROBE_MOST_FRAMES = 1 << 17 };

typedef struct Probe Probe;

Probe *probe_open(void);
void probe_close(Probe *probe);

// Waits for a running aulos of this client name, and connects to its midi_in and out_l.
void probe_attach(Probe *probe, const char *client_name);

// For asking the server things.
jack_client_t *probe_client(const Probe *probe);
double probe_rate_hz(const Probe *probe);
bool probe_sees_connection(const Probe *probe, const char *from_port, const char *to_port);

// Queues a channel message for the start of the next period.
void probe_send(Probe *probe, uint8_t status, uint8_t first, uint8_t second);

// Queues one for `offset_frames` into a period, and waits until it has gone. Returns that frame.
uint64_t probe_send_at(Probe *probe, uint32_t offset_frames, uint8_t status, uint8_t first,
                       uint8_t second);

// Waits for the next `frames` that come after all queued messages, and returns them. They last
// until the next call.
const float *probe_listen(Probe *probe, size_t frames);

// The same, from a frame that probe_send_at returned.
const float *probe_listen_from(Probe *probe, uint64_t start_frame, size_t frames);

// The highest magnitude in the next `duration_s`.
float probe_peak(Probe *probe, double duration_s);
