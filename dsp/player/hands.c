#include "dsp/player/hands.h"

#include "dsp/math/scalar.h"

// In semitones: how far a pitch strays before the next plan takes over, on the same resonance
// and on another. The usual bend of two semitones never breaks a note.
#define SLIDE_AFTER 0.6
#define BREAK_AFTER 2.3

// A jump of length is a fade between two taps.
#define CHANGE_S 0.008
#define CHANGE_PERIODS 1.5

#define RESHAPE_S 0.05
#define RESHAPE_LAG_S 0.004
#define POSITION_LAG_S 0.02
#define OVERBLOW_VENT 2.0

static const NoteFingering *fingering_of(const Player *player, const Stage *stage)
{
    return &stage->instrument->plan[player->note].fingering;
}

void hands_reshape(Player *player)
{
    player->reshape_s = RESHAPE_S;
}

void hands_finger(Player *player, const Stage *stage, double pitch)
{
    player->note = repertoire_nearest_note(stage->instrument, pitch);
    player->refingered = true;
    hands_reshape(player);
}

bool hands_follow(Player *player, const Stage *stage, double pitch)
{
    const double strayed = fabs(pitch - player->note);
    if (strayed < SLIDE_AFTER) {
        return false;
    }
    const uint8_t nearest = repertoire_nearest_note(stage->instrument, pitch);
    if (stage->instrument->plan[nearest].fingering.number == fingering_of(player, stage)->number) {
        player->reshape_s = nearest == player->note ? player->reshape_s : RESHAPE_S;
        player->note = nearest;
        return false;
    }
    if (strayed > BREAK_AFTER) {
        hands_finger(player, stage, pitch);
    }
    return strayed > BREAK_AFTER;
}

double hands_change_s(const Player *player)
{
    return greater(CHANGE_S, CHANGE_PERIODS / player->hz);
}

// Overblowing opens the vent on the sounding resonance itself.
static void reshape(Player *player, const Stage *stage, Voice voice, double span_s, bool fresh)
{
    const NoteFingering *fingering = fingering_of(player, stage);
    const double overblow = stage->patch.value[PARAM_OVERBLOW];
    Bore bore = fingering->design.bore;
    for (unsigned line = 0; overblow > 0 && line < BORE_MOST_LINES; line++) {
        bore_set_vent(&bore.loop[line], fingering->sounding.hz, OVERBLOW_VENT * overblow,
                      stage->instrument->rate_hz);
    }
    player->reshape_s = fresh ? 0 : player->reshape_s - span_s;
    const double share = player->reshape_s > 0 ? approach(span_s, RESHAPE_LAG_S) : 1;
    VOICE_APPROACH(voice, controls.bore.at, bore.at, share);
    VOICE_APPROACH(voice, controls.bore.loop[0], bore.loop[0], share);
    if (bore_lines(fingering->design.shape) > 1) {
        VOICE_APPROACH(voice, controls.bore.loop[1], bore.loop[1], share);
    }
    VOICE_APPROACH(voice, controls.radiation, stage->instrument->radiation, share);
}

static void slide_position(Player *player, const Stage *stage, double span_s, bool fresh)
{
    const Patch *patch = &stage->patch;
    const double moved = patch->value[PARAM_SLIDE] * player->phrasing.gesture.modulation;
    const double wanted = patch_uses(patch, PARAM_POSITION)
                              ? param_clamp(PARAM_POSITION, patch->value[PARAM_POSITION] + moved)
                              : bore_short_side(patch);
    player->position =
        mixed(player->position, wanted, fresh ? 1 : approach(span_s, POSITION_LAG_S));
}

static void aim_tap(TapFade *fade, const Stage *stage, double delay_frames, uint32_t span_frames,
                    bool fresh)
{
    const double longest = bank_longest_delay_frames(&stage->bank);
    const Tap tap = tap_at(clamped(delay_frames, LINE_LEAST_DELAY_FRAMES, longest));
    *fade = (TapFade){fresh ? tap : fade->to, tap, 0, span_frames};
}

static void aim_taps(Player *player, const Stage *stage, Voice voice, double period_s,
                     uint32_t frames, bool fresh)
{
    const NoteFingering *fingering = fingering_of(player, stage);
    const BoreDesign *design = &fingering->design;
    const double trip_frames = fingering->round_trip_s * design->rate_hz;
    const double longer = period_s * fingering->sounding.hz;
    double added[BORE_MOST_LINES] = {(longer - 1) * trip_frames, 0};
    if (design->shape.network == NETWORK_TWO_WAYS) {
        const double practised = bore_short_side(&stage->instrument->patch);
        added[1] = (player->position * longer - practised) * trip_frames;
        added[0] -= added[1];
    } else if (design->shape.network == NETWORK_HORN && player->reshape_s <= 0) {
        VOICE(voice, controls.bore.at.horn_step) = (float)(design->bore.at.horn_step / longer);
    }
    if (player->refingered && !fresh) {
        frames = (uint32_t)(hands_change_s(player) * design->rate_hz);
    }
    for (unsigned line = 0; line < bore_lines(design->shape); line++) {
        aim_tap(&voice.lane->tap[line], stage, design->delay_frames[line] + added[line], frames,
                fresh);
    }
    player->refingered = false;
}

void hands_shape(Player *player, const Stage *stage, Voice voice, double period_s, uint32_t frames,
                 bool fresh)
{
    const double span_s = frames / stage->instrument->rate_hz;
    const TapFade *fade = &voice.lane->tap[0];
    if (player->reshape_s > 0) {
        reshape(player, stage, voice, span_s, fresh);
    }
    if (stage->bank.shape.bore.network == NETWORK_TWO_WAYS) {
        slide_position(player, stage, span_s, fresh);
    }
    if (fade->done_frames >= fade->span_frames) {
        aim_taps(player, stage, voice, period_s, frames, fresh);
    }
}
