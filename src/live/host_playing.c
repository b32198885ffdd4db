// The part of ui/host.h that plays, records and deals with MIDI.
#include "src/live/desk.h"

#include <stdio.h>
#include <time.h>

void host_send_midi(Host *host, MidiMessage message)
{
    const Order order = {.kind = ORDER_KEYS, .keys = message};
    desk_lock(host);
    // Releasing every key stands in for a note-off that found no room.
    if (host->owed.keys_lost || !ring_write(&host->stage.orders, &order, 1)) {
        host->owed.keys_lost = true;
        host->system.dropped.commands++;
    }
    desk_unlock(host);
}

void host_panic(Host *host)
{
    desk_lock(host);
    programme_stop(host);
    host->owed.panic = true;
    desk_unlock(host);
}

bool host_start_demo(Host *host, Refusal *refusal)
{
    Song *demo = &host->programme.demo;
    Problem problem;
    if (demo->count == 0 && !song_demo(demo, &problem)) {
        return desk_refuse(refusal, &problem);
    }
    live_play(host, demo, NULL);
    return true;
}

void host_stop_song(Host *host)
{
    desk_lock(host);
    programme_stop(host);
    desk_unlock(host);
}

bool host_start_recording(Host *host, Refusal *refusal)
{
    const time_t now = time(NULL);
    struct tm local;
    char path[HOST_NAME_SIZE];
    strftime(path, sizeof path, "aulos-%Y-%m-%d-%H%M%S.wav", localtime_r(&now, &local));
    Problem problem;
    return recorder_start_new(&host->recorder, path, &problem) || desk_refuse(refusal, &problem);
}

void host_stop_recording(Host *host)
{
    recorder_stop(&host->recorder);
}

void host_connect_port(Host *host, const MidiPort *port, bool connected)
{
    MidiPort wish = *port;
    wish.connected = connected;
    if (!patchbay_wish(&host->patchbay, &wish)) {
        log_warning(host->options.log, "Too many connections are waiting to be made");
    }
    worker_wake(&host->keeper.worker);
}

void host_learn(Host *host, ParamId id)
{
    desk_lock(host);
    host->learning = id;
    host->owed.learn = true;
    desk_unlock(host);
}

bool host_set_mapping(Host *host, Mapping mapping, Refusal *refusal)
{
    desk_lock(host);
    const bool done = controller_map_put(&host->map, mapping);
    host->owed.map = true;
    desk_unlock(host);
    if (!done) {
        snprintf(refusal->text, sizeof refusal->text,
                 "There is room for %d mappings; forget one first", MAP_CAPACITY);
    }
    return done;
}

void host_forget_mapping(Host *host, ParamId id)
{
    desk_lock(host);
    controller_map_remove(&host->map, id);
    host->owed.map = true;
    desk_unlock(host);
}
