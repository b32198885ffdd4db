#include "dsp/performer/follower.h"

#include <stdlib.h>

enum {
    BOTTOM = 32,     // a rise starts from no more than this,
    FIRST_STEP = 64, // and its first step reaches no more than this
    LEAST_RISES = 2, // one alone is a setting, not a stream
    ECHO_LIFE = 32,  // changes of breath that an echo may miss before it counts as its own
};

static const double RISE_S = 0.25; // a rise that has paused for longer is over
static const double AT_REST_S = 2; // no wind player tongues a note on a breath this still

BreathSource follower_stream_of(Controller controller)
{
    switch (controller) {
    case CC_BREATH:
    case CC_BREATH + CC_FINE:
        return BREATH_CC2;
    case CC_EXPRESSION:
    case CC_EXPRESSION + CC_FINE:
        return BREATH_CC11;
    case CC_VOLUME:
    case CC_VOLUME + CC_FINE:
        return BREATH_CC7;
    case CONTROLLER_PRESSURE:
        return BREATH_PRESSURE;
    default:
        return BREATH_AUTO;
    }
}

static BreathSource chosen(const Common *common)
{
    return (BreathSource)common->setup.value[PARAM_BREATH];
}

BreathSource follower_source(const Follower *follower, const Common *common)
{
    if (chosen(common) != BREATH_AUTO) {
        return chosen(common);
    }
    return follower->detected != BREATH_AUTO ? follower->detected : BREATH_VELOCITY;
}

const Stream *follower_breath(const Follower *follower, const Common *common)
{
    const BreathSource source = follower_source(follower, common);
    return &follower->streams[source == BREATH_VELOCITY ? BREATH_AUTO : source];
}

static bool is_silent(const Common *common, uint8_t value)
{
    return (float)value <= common->response.threshold;
}

static bool is_rising(const Stream *stream, const Common *common)
{
    return stream->rises >= LEAST_RISES && common_within(common, stream->rose, RISE_S);
}

static void track_rise(Stream *stream, const Common *common, uint8_t value, bool keys_down)
{
    const uint8_t before = stream->value.coarse;
    if (value < before && value <= BOTTOM / 2) {
        stream->rises = 0;
    }
    if (value <= before || value <= 1) {
        return;
    }
    if (stream->rises > 0 && common_within(common, stream->rose, RISE_S)) {
        stream->rises += stream->rises < LEAST_RISES && common->now > stream->rose;
    } else {
        stream->rises = before <= BOTTOM && value <= FIRST_STEP;
        stream->rise_began = common->now;
        stream->rose_before_keys = !keys_down;
    }
    stream->rose = common->now;
}

// For when a key is down. The followed stream keeps its place for as long as it blows.
static void adopt_rising(Follower *follower, const Common *common)
{
    const Stream *followed = &follower->streams[follower->detected];
    if (!is_silent(common, followed->value.coarse) &&
        (follower->detected == BREATH_CC2 || common_within(common, followed->moved, RISE_S))) {
        return;
    }
    static const BreathSource candidates[] = {BREATH_CC11, BREATH_PRESSURE};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        const Stream *stream = &follower->streams[candidates[i]];
        if (is_rising(stream, common) && stream->rose_before_keys) {
            follower->detected = candidates[i];
            return;
        }
    }
}

static bool rise_together(const Stream *first, const Stream *second, const Common *common)
{
    return is_rising(first, common) && is_rising(second, common) &&
           origin_equals(first->origin, second->origin) &&
           llabs(first->rise_began - second->rise_began) <= common_frames(common, RISE_S);
}

static void track_echoes(Follower *follower, const Common *common, const Stream *changed)
{
    const Stream *breath = follower_breath(follower, common);
    for (BreathSource source = BREATH_CC2; source < BREATH_VELOCITY; source++) {
        Stream *stream = &follower->streams[source];
        if (stream == breath) {
            stream->echoes_left = 0;
        } else if (rise_together(stream, breath, common) ||
                   (stream == changed && stream->echoes_left > 0)) {
            stream->echoes_left = ECHO_LIFE;
        } else if (changed == breath && stream->echoes_left > 0) {
            stream->echoes_left--;
        }
    }
}

static void hear_coarse(Follower *follower, const Common *common, Stream *stream, uint8_t value,
                        bool keys_down)
{
    const bool changed = value != stream->value.coarse;
    track_rise(stream, common, value, keys_down);
    halves_set_coarse(&stream->value, value);
    if (!changed) {
        return;
    }
    stream->moved = common->now;
    // CC2 means breath by definition, but files and sequencers also send a lone 0 as a reset.
    const bool blows = !is_silent(common, value) || follower->detected == BREATH_AUTO;
    if (stream == &follower->streams[BREATH_CC2] && blows) {
        follower->detected = BREATH_CC2;
    } else if (keys_down) {
        adopt_rising(follower, common);
    }
    track_echoes(follower, common, stream);
}

void follower_hear(Follower *follower, const Common *common, Origin origin, Controller controller,
                   uint8_t value, bool keys_down)
{
    Stream *stream = &follower->streams[follower_stream_of(controller)];
    const bool stranger = stream->heard && !origin_equals(stream->origin, origin);
    if (controller >= CC_FINE && controller != CONTROLLER_PRESSURE) {
        if (!stranger) {
            halves_set_fine(&stream->value, value);
        }
        return;
    }
    // An idle sensor elsewhere must not interrupt the player.
    if (stranger && is_silent(common, value) && stream == follower_breath(follower, common)) {
        return;
    }
    stream->heard = true;
    stream->origin = origin;
    hear_coarse(follower, common, stream, value, keys_down);
}

static void begin_phrase(Follower *follower, const Common *common)
{
    // An expression pedal, or a file's swell, passes for breath until it comes to rest.
    const Stream *expression = &follower->streams[BREATH_CC11];
    if (follower->detected == BREATH_CC11 && !is_silent(common, expression->value.coarse) &&
        !common_within(common, expression->moved, AT_REST_S)) {
        follower->detected = BREATH_AUTO;
    }
    // Files often leave the last phrase's aftertouch standing.
    Stream *pressure = &follower->streams[BREATH_PRESSURE];
    const bool may_rise = pressure->rises > 0 && pressure->rose_before_keys &&
                          common_within(common, pressure->rose, RISE_S);
    if (!may_rise && !follower_is_breath(follower, common, BREATH_PRESSURE)) {
        pressure->value = (Halves){0};
    }
}

void follower_hear_note(Follower *follower, const Common *common, bool slurred)
{
    if (!slurred) {
        begin_phrase(follower, common);
    }
    adopt_rising(follower, common);
    track_echoes(follower, common, NULL);
}

void follower_forget(Follower *follower, BreathSource stream)
{
    follower->streams[stream] = (Stream){0};
    if (follower->detected == stream) {
        follower->detected = BREATH_AUTO;
    }
}

bool follower_is_breath(const Follower *follower, const Common *common, BreathSource stream)
{
    return stream == follower_source(follower, common) || follower->streams[stream].echoes_left > 0;
}

bool follower_may_be_breath(const Follower *follower, const Common *common, BreathSource stream)
{
    const Stream *heard = &follower->streams[stream];
    return follower_is_breath(follower, common, stream) || is_silent(common, heard->value.coarse) ||
           (heard->rises > 0 && common_within(common, heard->rise_began, RISE_S));
}
