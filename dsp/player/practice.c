#include "dsp/player/practice.h"

#include "dsp/math/scalar.h"
#include "dsp/player/player.h"

#include <stdlib.h>

enum { ATTEMPTS = 4 };

// Each dynamic is held for this long, and judged over the end of that.
#define HOLD_S 0.14
#define HOLD_TRIPS 36
#define JUDGED_SHARE 0.25

// The RMS error of single periods, as a share, in a note that holds: 5 cents.
#define MOST_UNSTEADINESS 0.003

// What each crack counts for. One may be chance; two fail the note.
#define CRACK_UNSTEADINESS 0.002

#define EFFORT_STEP 1.7
#define MOST_STRETCH 0.3
#define LEAST_LEVEL 1e-4

// A few notes, practised side by side in the lanes of one group.
typedef struct {
    Instrument *instrument;
    Stage stage;
    size_t count;
    uint8_t note[KERNEL_MOST_LANES];
    Player player[KERNEL_MOST_LANES];
    double unsteadiness[KERNEL_MOST_LANES]; // at the worst dynamic
} Class;

typedef struct {
    double energy;
    double squared_error;
    double periods;
    double stretch;
    double swing;
    double ticks;
} Notebook;

// Practice is plain: no expression but what belongs to the build of the instrument.
static Patch plain_patch(const Instrument *instrument)
{
    Patch patch = instrument->patch;
    for (ParamId id = 0; id < PARAM_COUNT; id++) {
        if (param_info(id)->scope == SCOPE_EXPRESSION && id != PARAM_POSITION && id != PARAM_EDGE) {
            patch.value[id] = param_info(id)->initial;
        }
    }
    patch.value[PARAM_NOISE] = 0;
    patch.value[PARAM_HUMANIZE] = 0;
    return patch;
}

static void take_note(Notebook *notebook, const Player *player, Voice voice)
{
    notebook->energy += player->heard_energy;
    notebook->stretch += player->listening.stretch;
    notebook->swing += 1 / greater(VOICE(voice, state.feedback.ear.scale), 1e-3);
    notebook->ticks++;
    if (player->heard_period) {
        notebook->squared_error += squared(player->listening.sharpness);
        notebook->periods++;
    }
}

// Plays on for a whole number of the players' longest ticks. With `notebooks` they tick as often as
// they can, so that each period is judged alone and a subharmonic shows.
static void play(Class *class, uint64_t frames, Notebook *notebooks)
{
    Stage *stage = &class->stage;
    for (const uint64_t end = stage->clock_frames + frames; stage->clock_frames < end;) {
        for (size_t i = 0; i < class->count; i++) {
            Player *player = &class->player[i];
            if (notebooks) {
                player_stir(player, stage);
            }
            if (player->due_frames <= stage->clock_frames) {
                player_tick(player, stage, i);
                if (notebooks) {
                    take_note(&notebooks[i], player, bank_voice(&stage->bank, i));
                }
            }
        }
        bank_run(&stage->bank, LINE_CHUNK_FRAMES, NULL);
        stage->clock_frames += LINE_CHUNK_FRAMES;
    }
}

static uint64_t whole_ticks(double seconds, double rate_hz)
{
    return ((uint64_t)(seconds * rate_hz) / CALM_TICK_FRAMES + 1) * CALM_TICK_FRAMES;
}

static void judge(Class *class, size_t i, const Notebook *notebook)
{
    const double error =
        notebook->periods > 0 ? sqrt(notebook->squared_error / notebook->periods) : 1;
    class->unsteadiness[i] = greater(error, class->unsteadiness[i]);
}

// Keeps the lesson, and starts the louder ones from it.
static void learn(Class *class, size_t i, unsigned dynamic, const Notebook *notebook, double frames)
{
    NotePlan *plan = &class->instrument->plan[class->note[i]];
    const double stretch = notebook->stretch / notebook->ticks;
    const Lesson lesson = {
        .stretch = clamped(plan->lesson[dynamic].stretch + stretch, -MOST_STRETCH, MOST_STRETCH),
        .level = greater(sqrt(notebook->energy / frames), LEAST_LEVEL),
        .swing = notebook->swing / notebook->ticks,
    };
    for (unsigned louder = dynamic; louder < DYNAMICS; louder++) {
        plan->lesson[louder] = lesson;
    }
    class->player[i].listening.stretch -= stretch;
}

static void breathe(Class *class, double breath)
{
    for (size_t i = 0; i < class->count; i++) {
        player_gesture(&class->player[i], &class->stage, (Gesture){.breath = (float)breath});
    }
}

static void hold_dynamic(Class *class, unsigned dynamic, double hold_s)
{
    const double rate_hz = class->instrument->rate_hz;
    const uint64_t judged_frames = whole_ticks(JUDGED_SHARE * hold_s, rate_hz);
    Notebook notebooks[KERNEL_MOST_LANES] = {0};
    breathe(class, dynamic_breath[dynamic]);
    play(class, whole_ticks((dynamic == 0 ? 1.5 : 1 - JUDGED_SHARE) * hold_s, rate_hz), NULL);
    play(class, judged_frames, notebooks);
    for (size_t i = 0; i < class->count; i++) {
        judge(class, i, &notebooks[i]);
        learn(class, i, dynamic, &notebooks[i], (double)judged_frames);
    }
}

// Has every note fingered in a silent bore.
static void take_places(Class *class, bool practising)
{
    class->stage.practising = practising;
    for (size_t i = 0; i < class->stage.bank.voices; i++) {
        bank_stop(&class->stage.bank, i);
    }
    for (size_t i = 0; i < class->count; i++) {
        const Fingering fingering = {class->note[i], 0, NAN, false};
        player_init(&class->player[i], 1);
        player_finger(&class->player[i], &class->stage, i, fingering);
    }
}

// A bore can have two motions at one breath, and a sudden start may find the other.
static void try_attack(Class *class, double breath, double hold_s)
{
    const uint64_t frames = whole_ticks(hold_s / 3, class->instrument->rate_hz);
    Notebook notebooks[KERNEL_MOST_LANES] = {0};
    take_places(class, false);
    breathe(class, breath);
    play(class, 2 * frames, NULL);
    play(class, frames, notebooks);
    for (size_t i = 0; i < class->count; i++) {
        judge(class, i, &notebooks[i]);
        const double cracked = class->player[i].tongue.retries * CRACK_UNSTEADINESS;
        class->unsteadiness[i] = greater(cracked, class->unsteadiness[i]);
    }
}

// A crescendo on each note of the class, and then attacks.
static void rehearse(Class *class)
{
    const double swing = 0.2 * class->instrument->patch.value[PARAM_SOFT_PRESSURE];
    double hold_s = HOLD_S;
    for (size_t i = 0; i < class->count; i++) {
        NotePlan *plan = &class->instrument->plan[class->note[i]];
        const NoteFingering *fingering = &plan->fingering;
        for (unsigned dynamic = 0; dynamic < DYNAMICS; dynamic++) {
            plan->lesson[dynamic] = (Lesson){0, 1, swing};
        }
        class->unsteadiness[i] = 0;
        hold_s = greater(hold_s,
                         HOLD_TRIPS * greater(fingering->round_trip_s, 1 / fingering->sounding.hz));
    }
    take_places(class, true);
    for (unsigned dynamic = 0; dynamic < DYNAMICS; dynamic++) {
        hold_dynamic(class, dynamic, hold_s);
    }
    try_attack(class, 1, hold_s);
    try_attack(class, 0.88, hold_s);
    try_attack(class, 0.7, hold_s);
}

// The embouchure opens for a resonance that is weaker than that of the middle of the range.
static double usual_flow(const Instrument *instrument, unsigned note)
{
    const double *value = instrument->patch.value;
    const double middle = (value[PARAM_LOWEST_NOTE] + value[PARAM_HIGHEST_NOTE]) / 2;
    const NotePlan *usual = &instrument->plan[repertoire_nearest_note(instrument, middle)];
    const double weakness =
        instrument->plan[note].fingering.sounding.admittance / usual->fingering.sounding.admittance;
    return pow(clamped(weakness, 0.2, 5), value[PARAM_ADAPTATION]);
}

// Rehearses every note that has not held yet, and keeps each one's best attempt.
static void attempt(Class *class, double effort, double *best_unsteadiness)
{
    Instrument *instrument = class->instrument;
    for (unsigned note = instrument->lowest_note; note <= instrument->highest_note;) {
        NotePlan before[KERNEL_MOST_LANES];
        for (class->count = 0;
             class->count < class->stage.bank.voices && note <= instrument->highest_note; note++) {
            if (best_unsteadiness[note] > MOST_UNSTEADINESS) {
                before[class->count] = instrument->plan[note];
                instrument->plan[note].effort = effort;
                instrument->plan[note].flow = usual_flow(instrument, note) / pow(effort, 0.75);
                class->note[class->count++] = (uint8_t)note;
            }
        }
        if (class->count > 0) {
            rehearse(class);
        }
        for (size_t i = 0; i < class->count; i++) {
            double *best = &best_unsteadiness[class->note[i]];
            if (class->unsteadiness[i] < *best) {
                *best = class->unsteadiness[i];
            } else {
                instrument->plan[class->note[i]] = before[i];
            }
        }
    }
}

bool practise(Instrument *instrument)
{
    const VectorPath path = vector_path_best();
    const BankSize size = {instrument->shape, path, vector_path_lanes(path),
                           instrument->longest_delay_frames, 1};
    Class *class = calloc(1, sizeof *class);
    if (!class || !bank_create(&class->stage.bank, size)) {
        free(class);
        return false;
    }
    class->instrument = instrument;
    class->stage.instrument = instrument;
    class->stage.patch = plain_patch(instrument);
    double unsteadiness[REPERTOIRE_NOTES];
    for (unsigned note = 0; note < REPERTOIRE_NOTES; note++) {
        unsteadiness[note] = INFINITY;
    }
    for (unsigned tried = 0; tried < ATTEMPTS; tried++) {
        attempt(class, pow(EFFORT_STEP, tried), unsteadiness);
    }
    for (unsigned note = 0; note < REPERTOIRE_NOTES; note++) {
        instrument->plan[note].held = unsteadiness[note] <= MOST_UNSTEADINESS;
    }
    bank_free(&class->stage.bank);
    free(class);
    return true;
}
