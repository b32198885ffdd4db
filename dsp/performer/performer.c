#include "dsp/performer/performer.h"

#include <string.h>

_Static_assert(ENGINE_SOURCES <= 64, "a part keeps one bit for each source");

void performer_refresh(Performer *performer)
{
    Common *common = &performer->common;
    const double *setup = common->setup.value;
    common->response = breath_response(&common->setup);
    common->shift_semitones =
        (float)(setup[PARAM_TRANSPOSE] + tuning_hz_to_pitch(setup[PARAM_TUNING]) -
                tuning_hz_to_pitch(param_info(PARAM_TUNING)->initial));
    for (size_t part = 0; part < performer->parts_used; part++) {
        performer->parts[part].controls_changed = true;
    }
    performer->due = common->now;
}

void performer_init(Performer *performer, double rate_hz, const Patch *setup)
{
    // Writing every page now spares the audio thread its first faults.
    memset(performer, 0, sizeof *performer);
    Common *common = &performer->common;
    *common = (Common){.rate_hz = rate_hz, .tuning = tuning_equal(), .master = MASTER_AT_REST};
    for (ParamId id = 0; id < PARAM_COUNT; id++) {
        common->setup.value[id] = param_clamp(id, setup->value[id]);
    }
    for (size_t part = 0; part < ENGINE_PARTS; part++) {
        part_init(&performer->parts[part]);
        part_reset(&performer->parts[part], common);
    }
    for (size_t source = 0; source < ENGINE_SOURCES; source++) {
        performer->senders[source].gone_at = NEVER;
        sender_reset(&performer->senders[source]);
    }
    performer->mapper.learning = PARAM_COUNT;
    performer->senders_due = NEVER;
    performer_refresh(performer);
}

Part *performer_use_part(Performer *performer, size_t part)
{
    if (part >= performer->parts_used) {
        performer->parts_used = part + 1;
    }
    performer->due = performer->common.now;
    return &performer->parts[part];
}

static void set_setup(Performer *performer, ParamId id, double value)
{
    Common *common = &performer->common;
    // Note-offs would go to other parts than their note-ons did.
    const bool reroutes =
        (id == PARAM_PARTS || id == PARAM_MPE) && value != common->setup.value[id];
    common->setup.value[id] = value;
    for (size_t part = 0; part < performer->parts_used; part++) {
        if (reroutes) {
            part_drop_all(&performer->parts[part], common);
            part_reset_controllers(&performer->parts[part], common);
        } else if (id == PARAM_BEND_RANGE) {
            performer->parts[part].setup.bend_range = NAN;
        }
    }
    performer_refresh(performer);
}

void performer_set(Performer *performer, size_t part, ParamId id, double value)
{
    const ParamScope scope = param_info(id)->scope;
    if (scope == SCOPE_SETUP) {
        set_setup(performer, id, param_clamp(id, value));
    } else if (scope == SCOPE_EXPRESSION && part < ENGINE_PARTS) {
        Section *section = performer->parts[part].roster.current;
        performer->mapper.in_hand[part][id] = false;
        if (section) {
            section_set(section, id, param_clamp(id, value));
        }
    }
}

void performer_set_tuning(Performer *performer, const Tuning *tuning)
{
    for (size_t note = 0; note < MIDI_NOTES; note++) {
        const float pitch = tuning->pitch[note];
        performer->common.tuning.pitch[note] = isfinite(pitch) ? pitch : NAN;
    }
    for (size_t part = 0; part < performer->parts_used; part++) {
        part_drop_unmapped(&performer->parts[part], &performer->common);
    }
    performer_refresh(performer);
}

static void release_source(Performer *performer, MidiSource source)
{
    performer->senders[source].gone_at = NEVER;
    for (size_t number = 0; number < performer->parts_used; number++) {
        part_lose_source(&performer->parts[number], &performer->common, source);
    }
    performer->due = performer->common.now;
}

// A file's last fade or tuning must not stay behind for the musician.
static void undo_file(Performer *performer)
{
    for (size_t number = 0; number < performer->parts_used; number++) {
        if (part_has_heard(&performer->parts[number], SOURCE_FILE)) {
            part_reset_setup(&performer->parts[number]);
        }
    }
    performer->common.master = MASTER_AT_REST;
    performer_refresh(performer);
}

void performer_lose_source(Performer *performer, MidiSource source)
{
    if (source == SOURCE_FILE) {
        undo_file(performer);
    }
    release_source(performer, source);
    performer->senders[source].parser = (MidiParser){0};
    sender_reset(&performer->senders[source]);
}

void performer_panic(Performer *performer)
{
    for (size_t number = 0; number < performer->parts_used; number++) {
        Part *part = &performer->parts[number];
        part_silence(part, &performer->common);
        part->follower = (Follower){0};
        part_reset_controllers(part, &performer->common);
    }
    performer->due = performer->common.now;
}

void performer_reset(Performer *performer, MidiSource source)
{
    for (size_t part = 0; part < performer->parts_used; part++) {
        part_reset(&performer->parts[part], &performer->common);
    }
    sender_reset(&performer->senders[source]);
    performer->common.master = MASTER_AT_REST;
    performer_refresh(performer);
}

static Frame earlier(Frame first, Frame second)
{
    return first < second ? first : second;
}

static void check_senders(Performer *performer)
{
    performer->senders_due = NEVER;
    for (size_t source = 0; source < ENGINE_SOURCES; source++) {
        if (performer->senders[source].gone_at <= performer->common.now) {
            release_source(performer, (MidiSource)source);
        }
        performer->senders_due =
            earlier(performer->senders_due, performer->senders[source].gone_at);
    }
}

static void update(Performer *performer)
{
    if (performer->senders_due <= performer->common.now) {
        check_senders(performer);
    }
    performer->due = performer->senders_due;
    for (size_t part = 0; part < performer->parts_used; part++) {
        part_update(&performer->parts[part], &performer->common);
        performer->due = earlier(performer->due, performer->parts[part].notes_due);
    }
}

size_t performer_play(Performer *performer, float *left, float *right, size_t frames)
{
    if (performer->due <= performer->common.now) {
        update(performer);
    }
    frames = (size_t)earlier((Frame)frames, performer->due - performer->common.now);
    for (size_t number = 0; number < performer->parts_used; number++) {
        Part *part = &performer->parts[number];
        roster_render(&part->roster, left, right, frames);
        if (part->roster.leaving_count > 0) {
            part_retire_silent(part, &performer->retired);
        }
    }
    performer->common.now += (Frame)frames;
    return frames;
}
