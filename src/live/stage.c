#include "src/live/stage.h"

#include "src/clock.h"
#include "src/midi/patchbay.h"

// A block takes this many events, and one more for each frame, from the song and from the MIDI
// thread. That bounds its work, and is far above any rate that a sender can keep up.
enum { BURST_EVENTS = 256 };

static const double WATCHED_SNAPSHOT_INTERVAL_S = 1.0 / 60;
static const double UNWATCHED_SNAPSHOT_INTERVAL_S = 0.2;

// How far a block has got.
typedef struct {
    const AudioBlock *block;
    size_t frame;
    size_t next_event;
    size_t timed_events_left;
    size_t song_events_left;
} Cursor;

static bool pass_on_request(Stage *stage, Report *report)
{
    const EngineRequest *request = &report->request;
    report->kind = REPORT_REQUEST;
    while (engine_next_request(stage->engine, &report->request)) {
        if (request->kind != REQUEST_PROGRAM || request->source != SOURCE_FILE) {
            return true;
        }
        if (stage->song.order.follows_programs) {
            song_feed_await_part(&stage->song, request->part);
            return true;
        }
    }
    return false;
}

// What finds no room stays in the engine until there is.
static void send_reports(Stage *stage)
{
    for (Report *report; (report = ring_claim(&stage->reports)); ring_publish(&stage->reports)) {
        *report = (Report){.kind = REPORT_RETIRED, .retired = engine_collect(stage->engine)};
        if (report->retired == NULL && !pass_on_request(stage, report)) {
            return;
        }
    }
}

static bool install(Stage *stage, const Order *order)
{
    Section *section = order->install.section;
    Report *report = ring_claim(&stage->reports);
    if (section != NULL) {
        if (report == NULL ||
            !engine_install(stage->engine, order->part, section, order->install.time)) {
            return false;
        }
        *report = (Report){.kind = REPORT_INSTALLED, .part = order->part};
        ring_publish(&stage->reports);
    }
    song_feed_part_ready(&stage->song, order->part);
    return true;
}

// False if the order has to wait for a later block.
static bool obey(Stage *stage, const Order *order)
{
    Engine *engine = stage->engine;
    switch (order->kind) {
    case ORDER_SET:
        engine_set(engine, order->part, order->param.id, order->param.value);
        break;
    case ORDER_INSTALL:
        return install(stage, order);
    case ORDER_KEYS: {
        const uint8_t bytes[] = {order->keys.status, order->keys.data[0], order->keys.data[1]};
        engine_midi(engine, SOURCE_KEYS, bytes, 1 + midi_data_size(bytes[0]));
        break;
    }
    case ORDER_KEYS_LOST:
        engine_source_lost(engine, SOURCE_KEYS);
        break;
    case ORDER_PANIC:
        engine_panic(engine);
        break;
    case ORDER_LEARN:
        engine_learn(engine, order->param.id);
        break;
    case ORDER_SONG:
        song_feed_start(&stage->song, order->song, engine, stage->rate_hz);
        break;
    }
    return true;
}

// Takes only what was waiting on entry, so that a busy sender cannot hold the thread.
static void obey_orders(Stage *stage)
{
    for (size_t left = ring_waiting(&stage->maps); left > 0; left--) {
        engine_set_controller_map(stage->engine, ring_peek(&stage->maps));
        ring_drop(&stage->maps);
    }
    for (size_t left = ring_waiting(&stage->orders);
         left > 0 && obey(stage, ring_peek(&stage->orders)); left--) {
        ring_drop(&stage->orders);
    }
}

// This and the next send what is due, and return the frame of what comes next.
static size_t send_block_events(Stage *stage, Cursor *cursor)
{
    const AudioBlock *block = cursor->block;
    for (; cursor->next_event < block->event_count; cursor->next_event++) {
        const BlockEvent *event = &block->events[cursor->next_event];
        const size_t frame = event->frame < block->frames ? event->frame : block->frames - 1;
        if (frame > cursor->frame) {
            return frame;
        }
        engine_midi(stage->engine, SOURCE_JACK, event->bytes, event->size);
    }
    return block->frames;
}

static size_t send_timed_events(Stage *stage, Cursor *cursor)
{
    Ring *ring = &stage->events.ring;
    for (; cursor->timed_events_left > 0; cursor->timed_events_left--, ring_drop(ring)) {
        const TimedEvent *event = ring_peek(ring);
        const size_t frame = block_clock_frame(&stage->clock, event->time_s);
        if (frame > cursor->frame) {
            return frame;
        }
        if (event->size > 0) {
            engine_midi(stage->engine, event->source, event->bytes, event->size);
        } else {
            engine_source_lost(stage->engine, event->source);
        }
    }
    return cursor->block->frames;
}

static void send_song_events(Stage *stage, Cursor *cursor)
{
    while (cursor->song_events_left > 0 && song_feed_send(&stage->song, stage->engine)) {
        cursor->song_events_left--;
        send_reports(stage);
    }
}

static size_t smaller(size_t first, size_t second)
{
    return first < second ? first : second;
}

static void play(Stage *stage, const AudioBlock *block)
{
    const size_t most_events = BURST_EVENTS + block->frames;
    Cursor cursor = {
        .block = block,
        .timed_events_left = smaller(ring_waiting(&stage->events.ring), most_events),
        .song_events_left = most_events,
    };
    while (cursor.frame < block->frames) {
        size_t end = send_block_events(stage, &cursor);
        end = smaller(end, send_timed_events(stage, &cursor));
        send_song_events(stage, &cursor);
        const size_t frames = song_feed_advance(&stage->song, end - cursor.frame);
        engine_process(stage->engine, block->left + cursor.frame, block->right + cursor.frame,
                       frames);
        cursor.frame += frames;
    }
    if (block->events_lost) {
        engine_source_lost(stage->engine, SOURCE_JACK);
    }
}

void stage_take_snapshot(Stage *stage)
{
    EngineSnapshot *snapshot = ring_claim(&stage->snapshots);
    if (snapshot == NULL) {
        stage->skipped_snapshots++;
        return;
    }
    engine_snapshot(stage->engine, snapshot);
    ring_publish(&stage->snapshots);
}

void stage_process(void *context, const AudioBlock *block)
{
    Stage *stage = context;
    const double start_s = clock_now_s();
    block_clock_tick(&stage->clock, start_s, block->frames, stage->rate_hz);
    obey_orders(stage);
    play(stage, block);
    send_reports(stage);
    recorder_capture(stage->recorder, block->left, block->right, block->frames);
    if (start_s >= stage->next_snapshot_s) {
        stage_take_snapshot(stage);
        stage->next_snapshot_s = start_s + (stage->watched ? WATCHED_SNAPSHOT_INTERVAL_S
                                                           : UNWATCHED_SNAPSHOT_INTERVAL_S);
    }
    stage->sounding = engine_sounds(stage->engine);
    stage->blocks++;
    if (!block->freewheeling) {
        load_meter_add(&stage->meter, clock_now_s() - start_s, stage->clock.period_s);
    }
}
