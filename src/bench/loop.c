#include "src/bench/loop.h"

#include "src/clock.h"

#include <errno.h>
#include <jack/midiport.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TAPE_FRAMES = 4 * LOOP_MOST_FRAMES, MESSAGE_SIZE = 3, NAME_SIZE = 320 };

static const double stall_limit_s = 10;
static const double poll_s = 0.001;

struct Loop {
    jack_client_t *sender;
    jack_client_t *listener;
    jack_port_t *midi_out;
    jack_port_t *audio_in;
    _Atomic LoopTime sent_until;
    _Atomic LoopTime heard_until;
    // The next three belong to the sender's callback while this is true.
    atomic_bool sending;
    uint8_t message[MESSAGE_SIZE];
    uint32_t offset_frames;
    LoopTime sent_at;
    _Atomic float tape[TAPE_FRAMES];
};

static int send_period(jack_nframes_t frames, void *argument)
{
    Loop *loop = argument;
    const LoopTime start = atomic_fetch_add(&loop->sent_until, frames);
    void *buffer = jack_port_get_buffer(loop->midi_out, frames);
    jack_midi_clear_buffer(buffer);
    if (loop->sending) {
        const jack_nframes_t offset = loop->offset_frames % frames;
        if (jack_midi_event_write(buffer, offset, loop->message, MESSAGE_SIZE) == 0) {
            loop->sent_at = start + offset;
            loop->sending = false;
        }
    }
    return 0;
}

// The connections make this run after the sender, in the same period.
static int listen_period(jack_nframes_t frames, void *argument)
{
    Loop *loop = argument;
    const LoopTime end = loop->sent_until;
    const float *samples = jack_port_get_buffer(loop->audio_in, frames);
    for (jack_nframes_t i = 0; i < frames; i++) {
        atomic_store_explicit(&loop->tape[(end - frames + i) % TAPE_FRAMES], samples[i],
                              memory_order_relaxed);
    }
    loop->heard_until = end;
    return 0;
}

// PipeWire lets two clients have one name, so ours carry the process number.
static jack_client_t *open_client(const char *role)
{
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "aulos-%s-%ld", role, (long)getpid());
    return jack_client_open(name, JackNoStartServer, NULL);
}

static bool start_clients(Loop *loop)
{
    loop->sender = open_client("send");
    loop->listener = open_client("listen");
    if (loop->sender == NULL || loop->listener == NULL) {
        return false;
    }
    loop->midi_out =
        jack_port_register(loop->sender, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    loop->audio_in =
        jack_port_register(loop->listener, "in", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
    return loop->midi_out != NULL && loop->audio_in != NULL &&
           jack_set_process_callback(loop->sender, send_period, loop) == 0 &&
           jack_set_process_callback(loop->listener, listen_period, loop) == 0 &&
           jack_activate(loop->sender) == 0 && jack_activate(loop->listener) == 0;
}

Loop *loop_open(Problem *problem)
{
    Loop *loop = calloc(1, sizeof *loop);
    if (loop == NULL || !start_clients(loop)) {
        loop_close(loop);
        problem_set(problem, "the JACK server refused the measuring clients");
        return NULL;
    }
    return loop;
}

void loop_close(Loop *loop)
{
    if (loop != NULL && loop->listener != NULL) {
        jack_client_close(loop->listener);
    }
    if (loop != NULL && loop->sender != NULL) {
        jack_client_close(loop->sender);
    }
    free(loop);
}

jack_client_t *loop_client(const Loop *loop)
{
    return loop->sender;
}

static bool connect_ports(Loop *loop, const char *from, const char *to)
{
    const int result = jack_connect(loop->sender, from, to);
    return result == 0 || result == EEXIST;
}

bool loop_connect(Loop *loop, const char *client_name)
{
    char midi_in[NAME_SIZE];
    char audio_out[NAME_SIZE];
    snprintf(midi_in, sizeof midi_in, "%s:midi_in", client_name);
    snprintf(audio_out, sizeof audio_out, "%s:out_l", client_name);
    return connect_ports(loop, jack_port_name(loop->midi_out), midi_in) &&
           connect_ports(loop, audio_out, jack_port_name(loop->audio_in));
}

LoopTime loop_next_period(const Loop *loop)
{
    return loop->sent_until;
}

static bool pause_before(double limit_s)
{
    clock_sleep_s(poll_s);
    return clock_now_s() < limit_s;
}

bool loop_send(Loop *loop, const uint8_t message[3], uint32_t offset_frames, LoopTime *sent)
{
    const double limit_s = clock_now_s() + stall_limit_s;
    if (loop->sending) {
        return false;
    }
    memcpy(loop->message, message, MESSAGE_SIZE);
    loop->offset_frames = offset_frames;
    loop->sending = true;
    while (loop->sending) {
        if (!pause_before(limit_s)) {
            return false;
        }
    }
    *sent = loop->sent_at;
    return true;
}

bool loop_listen(Loop *loop, LoopTime from, float *samples, size_t frames)
{
    const double limit_s = clock_now_s() + stall_limit_s;
    while (loop->heard_until < from + frames) {
        if (!pause_before(limit_s)) {
            return false;
        }
    }
    for (size_t i = 0; i < frames; i++) {
        samples[i] =
            atomic_load_explicit(&loop->tape[(from + i) % TAPE_FRAMES], memory_order_relaxed);
    }
    return true;
}
