#include "dsp/performer/part.h"

float part_pitch(const Part *part, const Common *common, uint8_t key)
{
    const ChannelSetup *setup = &part->setup;
    return common->tuning.pitch[key] + common->shift_semitones + common->master.fine_semitones +
           common->master.coarse_semitones + setup->fine_semitones + setup->coarse_semitones +
           setup->class_semitones[key % PITCH_CLASSES];
}

float part_bend_range(const Part *part, const Common *common)
{
    const float sent = part->setup.bend_range;
    return isnan(sent) ? (float)common->setup.value[PARAM_BEND_RANGE] : sent;
}

// Files and the computer keyboard must not be muted by a wind controller that lies idle.
static bool is_blown(const Part *part, const Common *common, const Note *note)
{
    const BreathSource source = follower_source(&part->follower, common);
    if (source == BREATH_VELOCITY || (source == BREATH_PRESSURE && note->mpe)) {
        return false;
    }
    const Stream *breath = follower_breath(&part->follower, common);
    const bool own = breath->heard && breath->origin.source == note->origin.source;
    switch (note->origin.source) {
    case SOURCE_FILE:
        return own || !breath->heard;
    case SOURCE_KEYS:
        return own || halves_value(breath->value) > common->response.threshold;
    default:
        return true;
    }
}

// A note never goes back to its velocity, which would be a blast when the breath is unplugged.
void part_find_breath(const Part *part, const Common *common, Note *note)
{
    note->blown = note->blown || is_blown(part, common, note);
    if (note->mpe && !note->pressed) {
        const BreathSource chosen = (BreathSource)common->setup.value[PARAM_BREATH];
        const bool presses = (float)note->touch.pressure > common->response.threshold;
        note->pressed = chosen == BREATH_PRESSURE || (chosen == BREATH_AUTO && presses);
    }
}

static float unit(float value)
{
    return value / MIDI_DATA_MAX;
}

// What a stream says when it is not breath.
static float pedal(const Part *part, const Common *common, const Note *note, BreathSource source,
                   float otherwise)
{
    const Stream *stream = &part->follower.streams[source];
    const bool mixed =
        (stream->origin.source == SOURCE_FILE) != (note->origin.source == SOURCE_FILE);
    if (!stream->heard || mixed || follower_is_breath(&part->follower, common, source)) {
        return otherwise;
    }
    return unit(halves_value(stream->value));
}

// A key that is pressed at all must be heard, and under this the breath dies away.
enum { SOFTEST_VELOCITY = 4 };

// Aftertouch leans in from the velocity up to fortissimo, and the expression pedal scales it all.
static float keyboard_breath(const Part *part, const Common *common, const Note *note)
{
    const float velocity = fmaxf(unit(note->velocity), unit(SOFTEST_VELOCITY));
    const float lean =
        fmaxf(unit(note->key_pressure), pedal(part, common, note, BREATH_PRESSURE, 0));
    return (velocity + (1 - velocity) * lean) * pedal(part, common, note, BREATH_CC11, 1);
}

float part_breath(const Part *part, const Common *common)
{
    const Stream *breath = follower_breath(&part->follower, common);
    return breath_shape(common->response, halves_value(breath->value));
}

float part_breath_of(const Part *part, const Common *common, const Note *note)
{
    if (note->blown) {
        return part_breath(part, common);
    }
    if (note->pressed) {
        return breath_shape(common->response, note->touch.pressure);
    }
    return keyboard_breath(part, common, note);
}

Gesture part_gesture(const Part *part, const Common *common, const Note *note)
{
    const float gain = part->setup.volume_gain * common->master.gain;
    const float wheel = unit(halves_value(part->controls.modulation));
    return (Gesture){
        .breath = part_breath_of(part, common, note),
        .bend_semitones =
            part->controls.bend * part_bend_range(part, common) + note->touch.bend_semitones,
        .modulation = wheel * part->setup.wheel_semitones / DEFAULT_WHEEL_SEMITONES,
        .embouchure = note->touch.timbre,
        .gain_left = gain * part->setup.pan_left,
        .gain_right = gain * part->setup.pan_right,
    };
}
