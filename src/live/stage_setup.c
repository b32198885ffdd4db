#include "src/live/stage.h"

enum { MAP_RING_CAPACITY = 2, REPORT_CAPACITY = 256, SNAPSHOT_CAPACITY = 8 };

bool stage_init(Stage *stage, Recorder *recorder, bool watched)
{
    stage->recorder = recorder;
    stage->watched = watched;
    return ring_init(&stage->orders, sizeof(Order), ORDER_CAPACITY) &&
           ring_init(&stage->maps, sizeof(ControllerMap), MAP_RING_CAPACITY) &&
           ring_init(&stage->reports, sizeof(Report), REPORT_CAPACITY) &&
           ring_init(&stage->snapshots, sizeof(EngineSnapshot), SNAPSHOT_CAPACITY) &&
           event_queue_init(&stage->events);
}

static void empty_rings(Stage *stage)
{
    for (const Order *order; (order = ring_peek(&stage->orders)); ring_drop(&stage->orders)) {
        if (order->kind == ORDER_INSTALL && order->install.section != NULL) {
            section_free(order->install.section);
        } else if (order->kind == ORDER_SONG && stage->engine != NULL) {
            song_feed_start(&stage->song, order->song, stage->engine, stage->rate_hz);
        }
    }
    for (const Report *report; (report = ring_peek(&stage->reports)); ring_drop(&stage->reports)) {
        if (report->kind == REPORT_RETIRED) {
            section_free(report->retired);
        }
    }
    while (ring_peek(&stage->snapshots) != NULL) {
        ring_drop(&stage->snapshots);
    }
}

void stage_free(Stage *stage)
{
    empty_rings(stage);
    engine_free(stage->engine);
    ring_free(&stage->orders);
    ring_free(&stage->maps);
    ring_free(&stage->reports);
    ring_free(&stage->snapshots);
    event_queue_free(&stage->events);
}

bool stage_restart(Stage *stage, double rate_hz, const Patch *setup, const Tuning *tuning)
{
    Engine *engine = engine_create(rate_hz, setup);
    if (engine == NULL) {
        return false;
    }
    engine_set_tuning(engine, tuning);
    engine_watch(engine, stage->watched ? 0 : ENGINE_PARTS);
    empty_rings(stage);
    engine_free(stage->engine);
    stage->engine = engine;
    stage->rate_hz = rate_hz;
    song_feed_change_rate(&stage->song, rate_hz);
    return true;
}
