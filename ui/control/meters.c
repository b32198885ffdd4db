#include "ui/control/meters.h"

#include "dsp/tuning.h"

#include <math.h>

static const double LEVEL_FALL_DB_PER_S = 45;
static const double PEAK_HOLD_S = 1.5;
static const double TUNER_LAG_S = 0.08;
static const double NEW_NOTE_SEMITONES = 0.6; // past half, so that the name does not flicker
static const double LIMITING_GAIN = 0.99;
static const double LONGEST_TRAIL_GAP_S = 0.15;

Meters meters_create(void)
{
    return (Meters){.level_db = {METER_FLOOR_DB, METER_FLOOR_DB},
                    .peak_db = METER_FLOOR_DB,
                    .limited_s = -INFINITY,
                    .midi_s = -INFINITY};
}

static void follow_level(Meters *meters, const EngineSnapshot *engine, double now_s)
{
    const double fall_db = LEVEL_FALL_DB_PER_S * (now_s - meters->updated_s);
    for (size_t side = 0; side < 2; ++side) {
        const double fallen_db = fmax(meters->level_db[side] - fall_db, METER_FLOOR_DB);
        meters->level_db[side] = fmax(20 * log10f(engine->peak[side]), fallen_db);
    }
    const double louder_db = meters_level_db(meters);
    if (louder_db >= meters->peak_db) {
        meters->peak_s = now_s;
    }
    if (louder_db >= meters->peak_db || now_s - meters->peak_s > PEAK_HOLD_S) {
        meters->peak_db = louder_db;
    }
    if (engine->limiter_gain > 0 && engine->limiter_gain < LIMITING_GAIN) {
        meters->limited_s = now_s;
    }
}

// True if the fingering has changed.
static bool follow_pitch(Meters *meters, const HostView *view, double elapsed_s)
{
    const VoiceView *voice = &view->engine.voice;
    const double offset = tuning_hz_to_pitch(view->instrument.patch.value[PARAM_TUNING]) -
                          tuning_hz_to_pitch(param_info(PARAM_TUNING)->initial);
    const double fingered = voice->pitch - offset;
    const bool changed = !meters->has_note || fabs(fingered - meters->fingered_pitch) > 0.5;
    meters->has_note = true;
    meters->fingered_pitch = fingered;
    if (changed) {
        meters->heard_pitch = fingered;
        meters->note = (int)lround(fingered);
    } else if (voice->heard_hz > 0) {
        const double error = tuning_hz_to_pitch(voice->heard_hz) - offset - meters->heard_pitch;
        meters->heard_pitch += error * -expm1(-elapsed_s / TUNER_LAG_S);
    }
    meters->heard_hz = tuning_pitch_to_hz(meters->heard_pitch + offset);
    if (fabs(meters->heard_pitch - meters->note) > NEW_NOTE_SEMITONES) {
        meters->note = (int)lround(meters->heard_pitch);
    }
    return changed;
}

static void follow_bore(Meters *meters, const HostView *view)
{
    const double written_m = view->instrument.patch.value[PARAM_LENGTH];
    if (written_m != meters->written_bore_m || view->preparing) {
        meters->written_bore_m = written_m;
        meters->longest_bore_m = written_m;
    } else if (view->engine.voice.sounding) {
        meters->longest_bore_m = fmax(meters->longest_bore_m, view->engine.voice.bore_length_m);
    }
}

// The trail stands still in silence, so that a phrase can be studied and an idle screen is still.
static void extend_trail(Meters *meters, const EngineSnapshot *engine, double now_s)
{
    const double level_db = meters_level_db(meters);
    if (level_db <= METER_FLOOR_DB && engine->breath <= 0) {
        return;
    }
    const TrailPoint point = {engine->breath,
                              engine->voice.sounding ? (float)meters->heard_pitch : NAN};
    const double since_s = fmax(meters->updated_s, now_s - LONGEST_TRAIL_GAP_S);
    const long due = lround(now_s * TRAIL_POINTS_PER_S) - lround(since_s * TRAIL_POINTS_PER_S);
    for (long added = 0; added < due; ++added) {
        meters->trail[meters->trail_count++ % TRAIL_POINTS] = point;
    }
}

static void follow_load(Meters *meters, const SystemStatus *system, double now_s)
{
    const long second = (long)now_s;
    for (long past = (long)fmax(meters->updated_s, now_s - LOAD_POINTS) + 1; past <= second;
         ++past) {
        meters->loads[past % LOAD_POINTS] = (LoadPoint){0};
    }
    LoadPoint *point = &meters->loads[second % LOAD_POINTS];
    point->load = fmaxf(point->load, (float)system->callback.load);
    point->xrun |= system->xruns > meters->xruns;
    meters->xruns = system->xruns;
}

void meters_update(Meters *meters, const HostView *view, double now_s)
{
    const EngineSnapshot *engine = &view->engine;
    const double elapsed_s = now_s - meters->updated_s;
    const bool same_note = engine->voice.sounding && !follow_pitch(meters, view, elapsed_s);
    follow_level(meters, engine, now_s);
    if (!same_note) {
        meters->strobe = (Strobe){0};
    }
    if (engine->voice.sounding) {
        strobe_catch(&meters->strobe, &engine->voice, now_s);
    }
    follow_bore(meters, view);
    follow_load(meters, &view->system, now_s);
    extend_trail(meters, engine, now_s);
    if (engine->monitor.logged != meters->midi_count) {
        meters->midi_count = engine->monitor.logged;
        meters->midi_s = now_s;
    }
    meters->updated_s = now_s;
}

double meters_level_db(const Meters *meters)
{
    return fmax(meters->level_db[0], meters->level_db[1]);
}
