#include "dsp/player/player.h"

#include "dsp/math/constants.h"
#include "dsp/math/scalar.h"
#include "dsp/player/hands.h"

#include <stdlib.h>
static double E(const char *n, double d)
{
    const char *s = getenv(n);
    return s ? atof(s) : d;
}
#define K(n, d)                \
    ({                         \
        static double v = NAN; \
        if (isnan(v))          \
            v = E(#n, d);      \
        v;                     \
    })

#define STANCE_LAG_S 0.0015
#define RELEASE_LAG_S 0.014
#define FADE_LAG_S 0.001
#define SILENT_RMS 1e-6

// A gap in the breath this long ends the note: the next one is tongued.
#define GAP_S 0.03
// The tongue rests on the reed this long between repeated notes.
#define STOP_S 0.014

#define EAR_QUALITY K(EQ, 4)
#define EAR_LAG_S 0.05
#define EAR_LAG_TRIPS 10
#define EAR_REACH 0.04
#define PRACTICE_REACH 0.3

#define CLATTER 0.25
#define CLATTER_LAG_S 0.005

// Mean square of a sound that no voice can make.
#define RUNAWAY_POWER 1e4

enum { CALM_AFTER_TICKS = 96, CALM_TICKS = 4 };

void player_init(Player *player, uint32_t seed)
{
    *player = (Player){
        .phrasing = {.gesture = {.gain_left = 1, .gain_right = 1}, .random = seed},
        .due_frames = UINT64_MAX,
    };
}

void player_stir(Player *player, const Stage *stage)
{
    player->due_frames = stage->clock_frames;
    player->stirred_frames = stage->clock_frames;
}

void player_adopt(Player *player, const Stage *stage)
{
    const double pitch = player->phrasing.pitch;
    player->fold = repertoire_fold(stage->instrument, pitch) - pitch;
    hands_finger(player, stage,
                 pitch + player->fold + player->phrasing.bend_semitones +
                     player->phrasing.glide_semitones);
    player_stir(player, stage);
}

void player_finger(Player *player, const Stage *stage, size_t index, Fingering fingering)
{
    const bool sounding = stage->bank.lanes[index].running && player->unblown_s < GAP_S;
    const bool slurred = sounding && fingering.slurred && !player->fading;
    phrasing_finger(&player->phrasing, &stage->patch, fingering, sounding);
    player_adopt(player, stage);
    const bool glides = player->phrasing.glide_semitones != 0;
    player->fading = false;
    player->stop_s = sounding && !slurred ? STOP_S : player->stop_s;
    if (!slurred || (player->due != ONSET_TONGUE && !glides)) {
        player->due = slurred ? ONSET_SLUR : ONSET_TONGUE;
    }
    player->clatter = CLATTER * stage->patch.value[PARAM_KEY_NOISE];
}

void player_gesture(Player *player, const Stage *stage, Gesture gesture)
{
    player->phrasing.gesture = gesture;
    player_stir(player, stage);
}

void player_release(Player *player, const Stage *stage)
{
    phrasing_release(&player->phrasing);
    player_stir(player, stage);
}

void player_fade(Player *player, const Stage *stage)
{
    player->fading = true;
    player_release(player, stage);
}

// One control tick.
typedef struct {
    Player *player;
    Stage *stage;
    Voice voice;
    double elapsed_frames; // since the last
    uint32_t frames;       // until the next
    double span_s;
    bool fresh; // the voice starts from rest
    Intent intent;
    Aim aim;
    Lesson lesson;
    Stance target;
} Tick;

static double trip_s(const Tick *tick)
{
    return greater(tick->aim.plan->fingering.round_trip_s, 1 / tick->aim.hz);
}

// How long the tongue leads: the bore needs a few round trips to answer.
static double lead_s(const Tick *tick)
{
    const double trips = tick->player->onset == ONSET_SLUR ? K(ST, 2.5) : K(TT, 2.5);
    return greater(trips * trip_s(tick),
                   tick->player->onset == ONSET_SLUR ? K(SL, 0.012) : K(TL, 0.012));
}

static void take_aim(Tick *tick)
{
    Player *player = tick->player;
    const Stage *stage = tick->stage;
    const double pitch = tick->intent.pitch + player->fold;
    if (hands_follow(player, stage, pitch) && player->due == ONSET_NONE) {
        player->due = ONSET_SLUR;
    }
    const NotePlan *plan = &stage->instrument->plan[player->note];
    const NoteFingering *fingering = &plan->fingering;
    const bool overblown = stage->patch.value[PARAM_OVERBLOW] > 0.5;
    const double tightness =
        stage->patch.value[PARAM_EMBOUCHURE] + player->phrasing.gesture.embouchure;
    player->hz =
        pitch_hz(clamped(pitch + tick->intent.wobble, player->note - 12, player->note + 12));
    tick->aim = (Aim){
        .instrument = stage->instrument,
        .patch = &stage->patch,
        .plan = plan,
        .resonance = overblown ? &fingering->next : &fingering->sounding,
        .hz = overblown ? player->hz * fingering->next.hz / fingering->sounding.hz : player->hz,
        .breath = player->stop_s > 0 ? 0 : tick->intent.breath,
        .tightness = clamped(tightness, -1, 1),
    };
    tick->lesson = repertoire_lesson(plan, stance_colour(&stage->patch, tick->intent.breath));
    tick->target = stance_for(&tick->aim, tick->lesson);
}

// The ear rings at the wanted pitch, as loud as the note will be, and leads the reed for a moment.
static void begin_onset(Tick *tick)
{
    Player *player = tick->player;
    const Voice voice = tick->voice;
    const double heard = hypot(VOICE(voice, state.ear.real), VOICE(voice, state.ear.imaginary));
    if (heard < 0.1 * tick->lesson.swing) {
        VOICE(voice, state.ear.real) = (float)tick->lesson.swing;
        VOICE(voice, state.ear.imaginary) = 0;
        VOICE(voice, state.ear.scale) = 0;
    }
    player->onset = player->due;
    player->due = ONSET_NONE;
    player->onset_s = 0;
    player->listening.has_crossing = false;
}

static void listen(Tick *tick)
{
    Player *player = tick->player;
    const Stage *stage = tick->stage;
    const double *value = stage->patch.value;
    const bool settled = player->onset_s > K(SE, 2) * lead_s(tick) && tick->aim.breath > 0 &&
                         value[PARAM_OVERBLOW] == 0;
    const double lag_s = greater(EAR_LAG_S, EAR_LAG_TRIPS * trip_s(tick));
    const Correction correction = {
        .lag_turns = (stage->practising ? 0.4 : 1) * lag_s * tick->aim.hz,
        .reach = !settled            ? 0
                 : stage->practising ? PRACTICE_REACH
                                     : EAR_REACH * value[PARAM_ASSIST],
    };
    player->heard_period =
        listening_update(&player->listening, tick->voice, tick->elapsed_frames, correction);
    player->listening.turns_per_frame = tick->aim.hz / stage->instrument->rate_hz;

    const double turn = lesser(TWO_PI * player->listening.turns_per_frame, 2);
    const double attention = clamped(player->onset_s / lead_s(tick) - K(AD, 0.5), 0, 1);
    const double complex rotation = phasor(turn);
    const Ear ear = {creal(rotation), cimag(rotation), attention * turn / EAR_QUALITY};
    VOICE_SET(tick->voice, controls.ear, ear);
}

// The swing of the opening that brings the note up within the tongue's lead.
static double stroke_wanted(const Tick *tick)
{
    const Player *player = tick->player;
    const double *value = tick->stage->patch.value;
    const double lead = lead_s(tick);
    const double left = clamped(2 - 2 * player->onset_s / lead, 0, 1);
    if (left == 0 || tick->aim.breath == 0) {
        return 0;
    }
    const Resonance *resonance = tick->aim.resonance;
    const double swing = tick->lesson.swing / approach(lead, resonance->ring_s);
    const double strength =
        player->onset == ONSET_SLUR ? K(SS, 0.5) : K(TS, 0.8) * value[PARAM_TONGUE];
    const double opening = stance_opening_for(&tick->target, resonance, swing);
    return value[PARAM_ASSIST] * left * strength * lesser(opening, K(MS, 2));
}

static void ramp_to(float *step, float now, double target, uint32_t frames)
{
    *step = (float)((target - now) / frames);
}

#define RAMP_TO(tick, member, target)                          \
    ramp_to(&VOICE((tick)->voice, controls.drive_step.member), \
            VOICE((tick)->voice, state.drive.member), target, (tick)->frames)

static void blow(Tick *tick)
{
    Player *player = tick->player;
    const Instrument *instrument = tick->stage->instrument;
    const Patch *patch = &tick->stage->patch;
    const Stance *stance = &player->stance;
    const double share = approach(tick->span_s, STANCE_LAG_S);
    stance_approach(&player->stance, &tick->target, share);
    player->stroke = mixed(player->stroke, stroke_wanted(tick), share);

    const Exciter exciter = exciter_design(patch, stance->embouchure, instrument->rate_hz);
    VOICE_SET(tick->voice, controls.exciter, exciter);

    // The flow should have the phase that the bore's admittance gives it at the wanted pitch.
    const double complex admittance = tick->aim.resonance->admittance;
    const double opening = (stance->voicing + player->stroke) * tick->intent.tremor;
    const double complex push = quotient(opening / sqrt(norm(admittance)) * admittance,
                                         exciter_response(patch, stance->embouchure, tick->aim.hz));
    RAMP_TO(tick, mouth, stance->mouth * tick->intent.tremor);
    RAMP_TO(tick, zeta, stance->zeta);
    RAMP_TO(tick, push_in_phase, creal(push));
    RAMP_TO(tick, push_quadrature, -cimag(push));

    const double clatter =
        player->clatter * patch->value[PARAM_NOISE] * tick->lesson.level / instrument->noise_level;
    const Noise noise = {instrument->noise_colour, stance->hiss, clatter};
    VOICE_SET(tick->voice, controls.noise, noise);
    player->clatter = mixed(player->clatter, 0, approach(tick->span_s, CLATTER_LAG_S));
}

static Ramp ramp_on(Ramp ramp, uint32_t done_frames, double target, uint32_t frames, bool fresh)
{
    const float now = fresh ? (float)target : ramp.start + ramp.step * (float)done_frames;
    return (Ramp){now, (float)((target - now) / frames)};
}

// The gain makes up what the physics lacks of the wanted loudness. It must not rise before a
// loud note has rung down.
static void project(Tick *tick)
{
    Player *player = tick->player;
    const Stage *stage = tick->stage;
    Lane *lane = tick->voice.lane;
    const double level = tick->lesson.level * tick->aim.hz / player->hz;
    const double level_lag_s =
        level < player->level ? K(LD, 1) * tick->aim.resonance->ring_s : STANCE_LAG_S;
    const double loudness = player->fading ? 0 : tick->target.loudness;
    const double quieter_lag_s = player->fading ? FADE_LAG_S : RELEASE_LAG_S;
    const double lag_s = loudness < player->stance.loudness ? quieter_lag_s : STANCE_LAG_S;
    if (tick->aim.breath > 0) {
        player->level = mixed(player->level, level, approach(tick->span_s, level_lag_s));
    }
    player->stance.loudness =
        mixed(player->stance.loudness, loudness, approach(tick->span_s, lag_s));

    const Gesture *gesture = &player->phrasing.gesture;
    const double share = tick->fresh ? 1 : approach(tick->span_s, 2 * STANCE_LAG_S);
    const double gain = player->stance.loudness / player->level;
    player->pan_left = mixed(player->pan_left, stage->gain * gesture->gain_left, share);
    player->pan_right = mixed(player->pan_right, stage->gain * gesture->gain_right, share);
    lane->left =
        ramp_on(lane->left, lane->ramp_frames, gain * player->pan_left, tick->frames, tick->fresh);
    lane->right = ramp_on(lane->right, lane->ramp_frames, gain * player->pan_right, tick->frames,
                          tick->fresh);
    lane->ramp_frames = 0;

    const double steepening =
        steepening_amount(stage->patch.value[PARAM_CLOSING_PRESSURE],
                          stage->patch.value[PARAM_LENGTH], stage->instrument->rate_hz);
    VOICE(tick->voice, controls.steepening) = (float)(stage->patch.value[PARAM_EDGE] * steepening);
}

static void start_from_rest(Tick *tick)
{
    Player *player = tick->player;
    player->stance = tick->target;
    player->stance.mouth = 0;
    player->stroke = 0;
    player->level = tick->lesson.level;
    VOICE(tick->voice, state.drive.zeta) = (float)player->stance.zeta;
}

// Starts and stops the voice as the breath comes and goes. False if it rests.
static bool keep_alive(Tick *tick, size_t index)
{
    Player *player = tick->player;
    Bank *bank = &tick->stage->bank;
    const bool blown = tick->intent.breath > 0;
    player->heard_energy = VOICE(tick->voice, state.energy);
    VOICE(tick->voice, state.energy) = 0;
    if (!(player->heard_energy <= RUNAWAY_POWER * tick->elapsed_frames)) {
        bank_stop(bank, index);
        player->resets++;
    }
    if (!blown && (!tick->voice.lane->running || player->stance.loudness < SILENT_RMS)) {
        bank_stop(bank, index);
        return false;
    }
    tick->fresh = !tick->voice.lane->running;
    if (tick->fresh) {
        bank_start(bank, index);
        player->stop_s = 0;
        hands_finger(player, tick->stage, tick->intent.pitch + player->fold);
    }
    if (tick->fresh || (blown && player->unblown_s >= GAP_S)) {
        player->due = ONSET_TONGUE;
    }
    return true;
}

// Ticks fall on a grid, so that they cost the same however events arrive. A player with nothing
// new to do skips some.
static uint32_t frames_to_next_tick(const Player *player, const Stage *stage, bool moving)
{
    const uint64_t still_frames = stage->clock_frames - player->stirred_frames;
    const bool calm =
        !moving && still_frames > CALM_AFTER_TICKS * LINE_CHUNK_FRAMES && player->onset_s > 0.1;
    const uint32_t grid_frames = calm ? CALM_TICKS * LINE_CHUNK_FRAMES : LINE_CHUNK_FRAMES;
    return grid_frames - (uint32_t)(stage->clock_frames % grid_frames);
}

void player_tick(Player *player, Stage *stage, size_t index)
{
    Tick tick = {.player = player, .stage = stage, .voice = bank_voice(&stage->bank, index)};
    const bool running = tick.voice.lane->running;
    tick.elapsed_frames = running ? (double)(stage->clock_frames - player->ticked_frames) : 0;
    const double elapsed_s = tick.elapsed_frames / stage->instrument->rate_hz;
    player->ticked_frames = stage->clock_frames;
    player->onset_s += elapsed_s;
    player->stop_s -= elapsed_s;
    tick.intent = phrasing_advance(&player->phrasing, &stage->patch, elapsed_s);
    tick.intent.breath = player->fading ? 0 : tick.intent.breath;
    if (!keep_alive(&tick, index)) {
        player->phrasing.recent_breath = 0;
        player->due_frames = UINT64_MAX;
        return;
    }
    player->unblown_s = tick.intent.breath > 0 ? 0 : player->unblown_s + elapsed_s;
    tick.frames = frames_to_next_tick(player, stage, tick.intent.moving);
    tick.span_s = tick.frames / stage->instrument->rate_hz;
    player->due_frames = stage->clock_frames + tick.frames;

    take_aim(&tick);
    if (tick.fresh) {
        start_from_rest(&tick);
    }
    if (player->due != ONSET_NONE && tick.aim.breath > 0) {
        begin_onset(&tick);
    }
    listen(&tick);
    blow(&tick);
    project(&tick);
    const double stretch = tick.lesson.stretch + player->listening.stretch;
    const double period_s = (1 + stage->patch.value[PARAM_ASSIST] * stretch) / player->hz;
    hands_shape(player, stage, tick.voice, period_s, tick.frames, tick.fresh);
}
