#include "dsp/performer/part.h"

void part_init(Part *part)
{
    *part = (Part){.last_pitch = NAN, .lifted = LONG_AGO, .notes_due = NEVER};
    for (size_t voice = 0; voice < SECTION_MOST_VOICES; voice++) {
        part->seats[voice] = (Seat){.tongued = LONG_AGO, .released = LONG_AGO};
    }
}

static bool holds_a_note(const Part *part, const Section *section)
{
    for (size_t voice = 0; voice < SECTION_MOST_VOICES; voice++) {
        if (part->seats[voice].section == section) {
            return true;
        }
    }
    return false;
}

void part_retire_silent(Part *part, Retired *retired)
{
    for (size_t place = part->roster.leaving_count; place-- > 0;) {
        const Section *section = part->roster.leaving[place];
        if (!section_sounds(section) && !holds_a_note(part, section)) {
            roster_retire(&part->roster, place, retired);
        }
    }
}

// Fades the notes held on a section. They start again on the current one.
static void unseat(Part *part, const Common *common, Section *section)
{
    for (size_t i = 0; i < part->stack.count; i++) {
        Note *note = &part->stack.notes[i];
        if (note->voice != NO_VOICE && part->seats[note->voice].section == section) {
            note_set_voice(note, common, NO_VOICE);
        }
    }
    for (size_t voice = 0; voice < SECTION_MOST_VOICES; voice++) {
        if (part->seats[voice].section == section) {
            section_fade(section, voice);
            part->seats[voice].section = NULL;
        }
    }
}

static void make_room(Part *part, const Common *common, Retired *retired)
{
    part_retire_silent(part, retired);
    if (part->roster.leaving_count < ROSTER_LEAVING) {
        return;
    }
    size_t place = 0;
    while (place + 1 < ROSTER_LEAVING && holds_a_note(part, part->roster.leaving[place])) {
        place++;
    }
    unseat(part, common, part->roster.leaving[place]);
    roster_retire(&part->roster, place, retired);
}

static void move_held_notes(Part *part, const Common *common, Section *old)
{
    Section *current = part->roster.current;
    if (section_take_over(current, old)) {
        for (size_t voice = 0; voice < section_voices(current); voice++) {
            if (part->seats[voice].section == old) {
                part->seats[voice].section = current;
            }
        }
    }
    for (size_t place = 0; place < part->roster.leaving_count; place++) {
        unseat(part, common, part->roster.leaving[place]);
    }
}

void part_install(Part *part, const Common *common, Section *section, InstallTime time,
                  Retired *retired)
{
    Section *old = part->roster.current;
    make_room(part, common, retired);
    roster_replace(&part->roster, section);
    if (old && time == INSTALL_NOW) {
        move_held_notes(part, common, old);
    }
    part_retire_silent(part, retired);
    part->notes_due = common->now;
}

void part_silence(Part *part, const Common *common)
{
    part_drop_all(part, common);
    roster_fade(&part->roster);
    for (size_t voice = 0; voice < SECTION_MOST_VOICES; voice++) {
        part->seats[voice].section = NULL;
        part->seats[voice].released = LONG_AGO;
    }
}

void part_hear_from(Part *part, MidiSource source)
{
    part->senders |= UINT64_C(1) << source;
}

bool part_has_heard(const Part *part, MidiSource source)
{
    return part->senders >> source & 1;
}

void part_lose_source(Part *part, const Common *common, MidiSource source)
{
    if (!part_has_heard(part, source)) {
        return;
    }
    part->senders &= ~(UINT64_C(1) << source);
    for (size_t i = part->stack.count; i-- > 0;) {
        if (part->stack.notes[i].origin.source == source) {
            notes_remove(&part->stack, common, &part->stack.notes[i]);
        }
    }
    for (BreathSource stream = BREATH_CC2; stream < BREATH_VELOCITY; stream++) {
        if (part->follower.streams[stream].origin.source == source) {
            follower_forget(&part->follower, stream);
        }
    }
    part_rest_controls_of(part, common, source);
    part->notes_due = common->now;
}

static const Note *latest_sounding(const Part *part)
{
    for (size_t i = part->stack.count; i-- > 0;) {
        if (part->stack.notes[i].voice != NO_VOICE) {
            return &part->stack.notes[i];
        }
    }
    return NULL;
}

static void show_breath(const Part *part, const Common *common, const Note *note,
                        EngineSnapshot *snapshot)
{
    snapshot->breath_source = follower_source(&part->follower, common);
    snapshot->breath_raw = halves_value(follower_breath(&part->follower, common)->value);
    snapshot->breath = part_breath(part, common);
    if (note && !note->blown) {
        snapshot->breath_source = note->pressed ? BREATH_PRESSURE : BREATH_VELOCITY;
        snapshot->breath_raw = (float)(note->pressed ? note->touch.pressure : note->velocity);
        snapshot->breath = part_breath_of(part, common, note);
    }
}

void part_snapshot(const Part *part, const Common *common, EngineSnapshot *snapshot)
{
    const Note *note = latest_sounding(part);
    show_breath(part, common, note, snapshot);
    snapshot->bend_semitones = part->controls.bend * part_bend_range(part, common) +
                               (note ? note->touch.bend_semitones : 0);
    snapshot->note = (int16_t)(note ? note->key : SNAPSHOT_NO_NOTE);
    snapshot->notes_held = (uint8_t)part->stack.count;
    snapshot->sustain = part->controls.sustain;
    const Section *section = note ? part->seats[note->voice].section : part->roster.current;
    if (section) {
        section_view(section, &snapshot->voice);
    } else {
        snapshot->voice = (VoiceView){0};
    }
}
