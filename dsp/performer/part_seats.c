#include "dsp/performer/part.h"

// A held note follows a smaller change of tuning by bending, and a larger one by a new fingering.
static const float MOST_RETUNING_BEND = 1;

static bool gestures_equal(const Gesture *a, const Gesture *b)
{
    return a->breath == b->breath && a->bend_semitones == b->bend_semitones &&
           a->modulation == b->modulation && a->embouchure == b->embouchure &&
           a->gain_left == b->gain_left && a->gain_right == b->gain_right;
}

static void send(Seat *seat, size_t voice, Gesture gesture)
{
    if (!gestures_equal(&gesture, &seat->gesture)) {
        seat->gesture = gesture;
        section_gesture(seat->section, voice, gesture);
    }
}

// For a voice whose note has ended. It keeps its bend and volume, whose next values are meant for
// the next note.
static void follow_breath_alone(Part *part, const Common *common, size_t voice)
{
    Seat *seat = &part->seats[voice];
    if (seat->section && seat->blown) {
        Gesture gesture = seat->gesture;
        gesture.breath = part_breath(part, common);
        send(seat, voice, gesture);
    }
}

static Fingering fingering_for(const Part *part, const Common *common, const Note *note,
                               bool slurred)
{
    Fingering fingering = {
        .pitch = part_pitch(part, common, note->key), .glide_from = NAN, .slurred = slurred};
    if (note->glide_key != NO_KEY) {
        fingering.glide_s = part->setup.glide_s;
        fingering.glide_from = part_pitch(part, common, (uint8_t)note->glide_key);
    } else if (part->controls.portamento && (slurred || !note->blown)) {
        fingering.glide_s = part->setup.glide_s;
        fingering.glide_from = note->blown ? NAN : part->last_pitch;
    }
    return fingering;
}

void part_release(Part *part, const Common *common, size_t voice)
{
    Seat *seat = &part->seats[voice];
    follow_breath_alone(part, common, voice);
    section_release(seat->section, voice);
    seat->section = NULL;
    seat->released = common->now;
}

void part_play(Part *part, const Common *common, Note *note, size_t voice, bool slurred)
{
    Seat *seat = &part->seats[voice];
    if (seat->section && seat->section != part->roster.current) {
        part_release(part, common, voice);
    }
    part_find_breath(part, common, note);
    const Fingering fingering = fingering_for(part, common, note, slurred);
    *seat = (Seat){.section = part->roster.current,
                   .key = note->key,
                   .blown = note->blown,
                   .pitch = fingering.pitch,
                   .gesture = part_gesture(part, common, note),
                   .tongued = slurred ? seat->tongued : common->now,
                   .released = LONG_AGO};
    section_gesture(seat->section, voice, seat->gesture);
    section_finger(seat->section, voice, fingering);
    note_set_voice(note, common, (int16_t)voice);
    note->struck = false;
    note->glide_key = NO_KEY;
    part->last_pitch = fingering.pitch;
}

static void follow(Part *part, const Common *common, Note *note)
{
    const size_t voice = (size_t)note->voice;
    Seat *seat = &part->seats[voice];
    const float pitch = part_pitch(part, common, note->key);
    if (fabsf(pitch - seat->pitch) > MOST_RETUNING_BEND) {
        seat->pitch = pitch;
        section_finger(seat->section, voice,
                       (Fingering){.pitch = pitch, .glide_from = NAN, .slurred = true});
    }
    part_find_breath(part, common, note);
    seat->blown = note->blown;
    Gesture gesture = part_gesture(part, common, note);
    gesture.bend_semitones += pitch - seat->pitch;
    send(seat, voice, gesture);
}

void part_follow_controls(Part *part, const Common *common)
{
    const bool note_filter_waits = part->notes_due != NEVER;
    if (note_filter_waits) {
        follow_breath_alone(part, common, 0);
    }
    for (size_t i = 0; i < part->stack.count; i++) {
        if (part->stack.notes[i].voice != NO_VOICE) {
            follow(part, common, &part->stack.notes[i]);
        }
    }
}
