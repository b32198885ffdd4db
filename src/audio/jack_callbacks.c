#include "src/audio/jack_callbacks.h"

#include <jack/midiport.h>
#include <stdio.h>
#include <unistd.h>

// libjack sets up several threads, and does not say which will be the audio thread.
static _Thread_local pid_t this_thread;

static void on_thread_start(void *context)
{
    (void)context;
    this_thread = gettid();
    pthread_setname_np(pthread_self(), "aulos-jack");
}

static void gather_events(JackOutput *jack, AudioBlock *block)
{
    void *buffer = jack_port_get_buffer(jack->ports[OWN_MIDI_IN], (jack_nframes_t)block->frames);
    const uint32_t count = jack_midi_get_event_count(buffer);
    for (uint32_t i = 0; i < count && i < MOST_BLOCK_EVENTS; i++) {
        jack_midi_event_t event;
        if (jack_midi_event_get(&event, buffer, i) == 0) {
            jack->events[block->event_count++] = (BlockEvent){event.time, event.buffer, event.size};
        }
    }
    block->events = jack->events;
    const uint32_t lost =
        count - (uint32_t)block->event_count + jack_midi_get_lost_event_count(buffer);
    jack->output.lost_events += lost;
    block->events_lost = atomic_exchange(&jack->sender_left, false) || lost > 0;
}

static int on_process(jack_nframes_t frames, void *context)
{
    JackOutput *jack = context;
    AudioBlock block = {
        .left = jack_port_get_buffer(jack->ports[OWN_OUT_LEFT], frames),
        .right = jack_port_get_buffer(jack->ports[OWN_OUT_RIGHT], frames),
        .frames = frames,
        .freewheeling = jack->output.freewheeling,
    };
    atomic_store_explicit(&jack->output.thread, this_thread, memory_order_relaxed);
    // PipeWire has no buffers for a port while it is changing the graph.
    if (block.left != NULL && block.right != NULL) {
        gather_events(jack, &block);
        output_fill(&jack->output, &block);
    }
    return 0;
}

static void on_shutdown(void *context)
{
    JackOutput *jack = context;
    jack->output.ended = true;
}

static void on_shutdown_with_reason(jack_status_t status, const char *reason, void *context)
{
    (void)status, (void)reason;
    on_shutdown(context);
}

static int on_xrun(void *context)
{
    JackOutput *jack = context;
    jack->output.xruns++;
    return 0;
}

static int on_rate(jack_nframes_t rate_hz, void *context)
{
    JackOutput *jack = context;
    jack->output.rate_hz = rate_hz;
    return 0;
}

static void on_freewheel(int starting, void *context)
{
    JackOutput *jack = context;
    jack->output.freewheeling = starting != 0;
}

// A note sounds in the period that brings it, so latency passes through with nothing added.
static void on_latency(jack_latency_callback_mode_t mode, void *context)
{
    JackOutput *jack = context;
    jack_latency_range_t range;
    if (mode == JackCaptureLatency) {
        jack_port_get_latency_range(jack->ports[OWN_MIDI_IN], mode, &range);
        jack_port_set_latency_range(jack->ports[OWN_OUT_LEFT], mode, &range);
        jack_port_set_latency_range(jack->ports[OWN_OUT_RIGHT], mode, &range);
        return;
    }
    jack_latency_range_t right;
    jack_port_get_latency_range(jack->ports[OWN_OUT_LEFT], mode, &range);
    jack_port_get_latency_range(jack->ports[OWN_OUT_RIGHT], mode, &right);
    range = right.max > range.max ? right : range;
    jack_port_set_latency_range(jack->ports[OWN_MIDI_IN], mode, &range);
    jack->output.latency_frames = range.max;
}

static void on_connection(jack_port_id_t from, jack_port_id_t to, int connected, void *context)
{
    JackOutput *jack = context;
    const jack_port_t *ends[] = {jack_port_by_id(jack->client, from),
                                 jack_port_by_id(jack->client, to)};
    if (!connected &&
        (ends[0] == jack->ports[OWN_MIDI_IN] || ends[1] == jack->ports[OWN_MIDI_IN])) {
        jack->sender_left = true;
    }
    jack->changed = true;
}

static void on_port(jack_port_id_t id, int registered, void *context)
{
    JackOutput *jack = context;
    const jack_port_t *port = registered ? NULL : jack_port_by_id(jack->client, id);
    // A departure that finds no room is still seen, unless the port is back at once.
    PortName *name = port != NULL ? ring_claim(&jack->departures) : NULL;
    if (name != NULL) {
        snprintf(name->text, sizeof name->text, "%s", jack_port_name(port));
        ring_publish(&jack->departures);
    }
    jack->changed = true;
}

bool jack_callbacks_set(JackOutput *jack)
{
    jack_client_t *client = jack->client;
    jack_on_shutdown(client, on_shutdown, jack);
    jack_on_info_shutdown(client, on_shutdown_with_reason, jack);
    return jack_set_thread_init_callback(client, on_thread_start, jack) == 0 &&
           jack_set_process_callback(client, on_process, jack) == 0 &&
           jack_set_xrun_callback(client, on_xrun, jack) == 0 &&
           jack_set_sample_rate_callback(client, on_rate, jack) == 0 &&
           jack_set_freewheel_callback(client, on_freewheel, jack) == 0 &&
           jack_set_latency_callback(client, on_latency, jack) == 0 &&
           jack_set_port_connect_callback(client, on_connection, jack) == 0 &&
           jack_set_port_registration_callback(client, on_port, jack) == 0;
}
