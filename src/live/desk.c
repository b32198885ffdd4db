#include "src/live/desk.h"

// Returns whether it is still owed.
static bool pay(Host *host, bool owed, Order order)
{
    return owed && !ring_write(&host->stage.orders, &order, 1);
}

static void send_owed(Host *host)
{
    Owed *owed = &host->owed;
    owed->song = pay(host, owed->song, (Order){.kind = ORDER_SONG, .song = host->programme.order});
    owed->panic = pay(host, owed->panic, (Order){.kind = ORDER_PANIC});
    owed->keys_lost = pay(host, owed->keys_lost, (Order){.kind = ORDER_KEYS_LOST});
    owed->learn =
        pay(host, owed->learn, (Order){.kind = ORDER_LEARN, .param = {host->learning, 0}});
    owed->map = owed->map && !ring_write(&host->stage.maps, &host->map, 1);
    const bool jammed = !parts_send(&host->parts, &host->stage.orders);
    host->system.dropped.commands += jammed && !owed->values;
    owed->values = jammed;
}

void desk_lock(Host *host)
{
    pthread_mutex_lock(&host->lock);
}

void desk_unlock(Host *host)
{
    send_owed(host);
    const bool has_work =
        parts_need_building(&host->parts) || programme_needs_rehearsal(&host->programme);
    pthread_mutex_unlock(&host->lock);
    if (has_work) {
        worker_wake(&host->builder);
    }
}

const HostInstrument *desk_instrument(const Host *host)
{
    return &host->parts.parts[LEAD_PART].instrument;
}

HostInstrument desk_instrument_from(const Preset *preset, const Patch *setup)
{
    HostInstrument instrument = {.patch = *setup, .loaded = preset->patch};
    preset_apply(preset, &instrument.patch);
    text_copy(instrument.name, sizeof instrument.name, preset->name);
    text_copy(instrument.description, sizeof instrument.description, preset->description);
    return instrument;
}

bool desk_restart(Host *host, double rate_hz)
{
    if (host->stage.engine != NULL) {
        stage_take_snapshot(&host->stage);
        conductor_listen(host);
    }
    if (!stage_restart(&host->stage, rate_hz, &desk_instrument(host)->patch, &host->tuning)) {
        return false;
    }
    parts_restart(&host->parts, rate_hz);
    host->seen = (Seen){.learned = 0};
    host->owed.map = true;
    host->snapshot.rate_hz = host->system.rate_hz = rate_hz;
    return true;
}

bool desk_refuse(Refusal *refusal, const Problem *problem)
{
    text_copy(refusal->text, sizeof refusal->text, problem->text);
    return false;
}
