#include "dsp/engine.h"

#include "dsp/denormals.h"
#include "dsp/mix/mix.h"
#include "dsp/performer/performer.h"

#include <stdlib.h>

struct Engine {
    Performer performer;
    Mix mix;
    size_t watched;
};

Engine *engine_create(double rate_hz, const Patch *setup)
{
    if (!(rate_hz >= LOWEST_RATE_HZ && rate_hz <= HIGHEST_RATE_HZ)) {
        return NULL;
    }
    Engine *engine = malloc(sizeof *engine);
    if (!engine || !mix_init(&engine->mix, rate_hz)) {
        free(engine);
        return NULL;
    }
    performer_init(&engine->performer, rate_hz, setup);
    mix_set(&engine->mix, &engine->performer.common.setup);
    engine->watched = ENGINE_PARTS;
    return engine;
}

void engine_free(Engine *engine)
{
    if (!engine) {
        return;
    }
    for (size_t part = 0; part < ENGINE_PARTS; part++) {
        roster_free(&engine->performer.parts[part].roster);
    }
    for (Section *retired; (retired = engine_collect(engine));) {
        section_free(retired);
    }
    mix_free(&engine->mix);
    free(engine);
}

bool engine_rebuilds(ParamId id)
{
    return id == PARAM_VOICES || param_info(id)->scope == SCOPE_BUILD;
}

void engine_midi(Engine *engine, MidiSource source, const uint8_t *bytes, size_t size)
{
    if (source < ENGINE_SOURCES) {
        performer_midi(&engine->performer, source, bytes, size);
        mix_set(&engine->mix, &engine->performer.common.setup);
    }
}

void engine_source_lost(Engine *engine, MidiSource source)
{
    if (source < ENGINE_SOURCES) {
        performer_lose_source(&engine->performer, source);
    }
}

void engine_panic(Engine *engine)
{
    performer_panic(&engine->performer);
    mix_panic(&engine->mix);
}

void engine_set(Engine *engine, size_t part, ParamId id, double value)
{
    if (id < PARAM_COUNT) {
        performer_set(&engine->performer, part, id, value);
        mix_set(&engine->mix, &engine->performer.common.setup);
    }
}

void engine_set_tuning(Engine *engine, const Tuning *tuning)
{
    performer_set_tuning(&engine->performer, tuning);
}

void engine_set_controller_map(Engine *engine, const ControllerMap *map)
{
    engine->performer.mapper.map = *map;
}

void engine_learn(Engine *engine, ParamId id)
{
    engine->performer.mapper.learning = id;
}

bool engine_install(Engine *engine, size_t part, Section *section, InstallTime time)
{
    Performer *performer = &engine->performer;
    if (part >= ENGINE_PARTS || performer->retired.count > RETIRED_BACKLOG) {
        return false;
    }
    section_watch(section, part == engine->watched);
    part_install(performer_use_part(performer, part), &performer->common, section, time,
                 &performer->retired);
    requests_withdraw_section(&performer->requests, part);
    mapper_carry_over(performer, part);
    return true;
}

Section *engine_collect(Engine *engine)
{
    Retired *retired = &engine->performer.retired;
    return retired->count > 0 ? retired->sections[--retired->count] : NULL;
}

bool engine_next_request(Engine *engine, EngineRequest *request)
{
    return requests_take(&engine->performer.requests, request);
}

void engine_process(Engine *engine, float *left, float *right, size_t frames)
{
    if (frames == 0) {
        return;
    }
    const FloatMode mode = denormals_flush();
    memset(left, 0, frames * sizeof *left);
    memset(right, 0, frames * sizeof *right);
    for (size_t done = 0; done < frames;) {
        done += performer_play(&engine->performer, left + done, right + done, frames - done);
    }
    mix_process(&engine->mix, left, right, frames);
    denormals_restore(mode);
}

bool engine_sounds(const Engine *engine)
{
    const Performer *performer = &engine->performer;
    for (size_t number = 0; number < performer->parts_used; number++) {
        const Part *part = &performer->parts[number];
        const bool about_to = part->stack.count > 0 && part->notes_due != NEVER;
        if (about_to || roster_sounds(&part->roster)) {
            return true;
        }
    }
    return room_sounds(&engine->mix.room);
}

EngineCounts engine_counts(const Engine *engine)
{
    const Performer *performer = &engine->performer;
    EngineCounts counts = {.drum_notes = performer->drum_notes,
                           .resets = performer->retired.resets + engine->mix.limiter.faults};
    for (size_t part = 0; part < performer->parts_used; part++) {
        counts.dropped_notes += performer->parts[part].stack.dropped;
        counts.resets += roster_resets(&performer->parts[part].roster);
    }
    return counts;
}

void engine_watch(Engine *engine, size_t part)
{
    engine->watched = part;
    engine->mix.metered = part < ENGINE_PARTS;
    for (size_t number = 0; number < ENGINE_PARTS; number++) {
        Section *section = engine->performer.parts[number].roster.current;
        if (section) {
            section_watch(section, number == part);
        }
    }
}

static void count_voices(const Performer *performer, EngineSnapshot *snapshot)
{
    size_t voices = 0;
    unsigned parts = 0;
    for (size_t part = 0; part < performer->parts_used; part++) {
        const size_t sounding = roster_voices_sounding(&performer->parts[part].roster);
        voices += sounding;
        parts |= (unsigned)(sounding > 0) << part;
    }
    snapshot->voices_sounding = (uint16_t)voices;
    snapshot->parts_sounding = (uint16_t)parts;
}

static bool hears_mpe(const Performer *performer, const Part *part)
{
    for (size_t source = 0; source < ENGINE_SOURCES; source++) {
        if (part_has_heard(part, (MidiSource)source) &&
            sender_has_zone(&performer->senders[source], &performer->common)) {
            return true;
        }
    }
    return false;
}

void engine_snapshot(Engine *engine, EngineSnapshot *snapshot)
{
    const Performer *performer = &engine->performer;
    const size_t part = engine->watched < ENGINE_PARTS ? engine->watched : 0;
    snapshot->rate_hz = performer->common.rate_hz;
    snapshot->frames = (uint64_t)performer->common.now;
    snapshot->counts = engine_counts(engine);
    mix_snapshot(&engine->mix, snapshot);
    count_voices(performer, snapshot);
    part_snapshot(&performer->parts[part], &performer->common, snapshot);
    snapshot->mpe = hears_mpe(performer, &performer->parts[part]);
    memcpy(snapshot->moved, performer->mapper.moved[part], sizeof snapshot->moved);
    snapshot->monitor = performer->monitor;
    snapshot->learning = performer->mapper.learning;
    snapshot->learned = performer->mapper.learned;
    snapshot->map = performer->mapper.map;
}
