#include "src/bench/scene.h"

#include <math.h>
#include <stdlib.h>

enum {
    BREATH_VALUE = 90,
    VELOCITY = 90,
    CUE_FRAMES = 16, // 3,000 cues a second at 48 kHz
    SETTLING_STRETCHES = 3,
    TAIL_NOTE_STRETCHES = 3,
};

static const double audible_rms = 1e-3;

struct Scene {
    ScenePlan plan;
    Engine *engine;
    Section *next_section; // waits for the callback to install it
    size_t frame;          // since the start
    size_t note_frame;     // where the notes of SCENE_TAIL began
    bool held;
    float left[SCENE_STRETCH_FRAMES];
    float right[SCENE_STRETCH_FRAMES];
    EngineSnapshot snapshot;
};

const char *scene_kind_name(SceneKind kind)
{
    static const char *const names[SCENE_KINDS] = {"steady", "controllers", "slurs", "changes",
                                                   "tail"};
    return names[kind];
}

uint8_t scene_note(const Patch *patch, size_t voice)
{
    const double lowest = patch->value[PARAM_LOWEST_NOTE];
    // Two semitones apart at least, so that a slur of one never lands on another voice's note.
    const double step = fmax(2, (patch->value[PARAM_HIGHEST_NOTE] - lowest) / SCENE_NOTES);
    return (uint8_t)(lowest + step * (double)((voice + SCENE_NOTES / 2) % SCENE_NOTES));
}

static void send(Scene *scene, MidiKind kind, size_t channel, size_t first, size_t second)
{
    const uint8_t bytes[] = {(uint8_t)(kind | channel), (uint8_t)first, (uint8_t)second};
    engine_midi(scene->engine, SOURCE_FIRST_DEVICE, bytes, sizeof bytes);
}

// Voices that share a note are told apart by their channel.
static void send_note(Scene *scene, MidiKind kind, size_t voice, size_t semitones_up)
{
    const size_t note = scene_note(&scene->plan.soloist->patch, voice) + semitones_up;
    send(scene, kind, voice / SCENE_NOTES, note, VELOCITY);
}

static void hold_notes(Scene *scene, bool held)
{
    for (size_t voice = 0; voice < scene->plan.voices; voice++) {
        send_note(scene, held ? MIDI_NOTE_ON : MIDI_NOTE_OFF, voice, 0);
    }
    scene->held = held;
    scene->note_frame = scene->frame;
}

static void cue_controller(Scene *scene)
{
    const size_t cue = scene->frame / CUE_FRAMES;
    const size_t swing = (size_t)labs((long)(cue / 12 % 48) - 24); // a triangle, 0 to 24
    switch (cue % 3) {
    case 0:
        send(scene, MIDI_CONTROL, 0, CC_BREATH, BREATH_VALUE - 12 + swing);
        break;
    case 1:
        send(scene, MIDI_BEND, 0, cue % MIDI_DATA_MAX, MIDI_DATA_CENTRE - 6 + swing / 2);
        break;
    default:
        send(scene, MIDI_CONTROL, 0, CC_MODULATION, swing);
    }
}

static void cue_slur(Scene *scene)
{
    const size_t spacing = SCENE_STRETCH_FRAMES / SECTION_MOST_VOICES;
    const size_t voice = scene->frame % SCENE_STRETCH_FRAMES / spacing;
    const size_t up = scene->frame / SCENE_STRETCH_FRAMES % 2;
    if (scene->frame % spacing == 0 && voice < scene->plan.voices &&
        scene->frame >= SCENE_STRETCH_FRAMES) {
        send_note(scene, MIDI_NOTE_ON, voice, up);
        send_note(scene, MIDI_NOTE_OFF, voice, 1 - up);
    }
}

static void cue_tail(Scene *scene)
{
    if (scene->held) {
        if (scene->frame - scene->note_frame > TAIL_NOTE_STRETCHES * SCENE_STRETCH_FRAMES) {
            hold_notes(scene, false);
        }
    } else if (scene->frame % SCENE_STRETCH_FRAMES == 0 && !engine_sounds(scene->engine)) {
        hold_notes(scene, true);
    }
}

static void cue(Scene *scene)
{
    if (scene->next_section != NULL &&
        engine_install(scene->engine, 0, scene->next_section, INSTALL_NOW)) {
        scene->next_section = NULL;
    }
    if (scene->plan.kind == SCENE_CONTROLLERS) {
        cue_controller(scene);
    } else if (scene->plan.kind == SCENE_SLURS) {
        cue_slur(scene);
    } else if (scene->plan.kind == SCENE_TAIL) {
        cue_tail(scene);
    }
}

// A host splits a block wherever a message falls inside it.
static size_t frames_to_next_cue(const Scene *scene, size_t frames)
{
    const size_t slur_frames = SCENE_STRETCH_FRAMES / SECTION_MOST_VOICES;
    const size_t spacing = scene->plan.kind == SCENE_CONTROLLERS ? CUE_FRAMES
                           : scene->plan.kind == SCENE_SLURS     ? slur_frames
                                                                 : SCENE_STRETCH_FRAMES;
    const size_t to_cue = spacing - scene->frame % spacing;
    return to_cue < frames ? to_cue : frames;
}

void scene_play(Scene *scene, size_t frames)
{
    while (frames > 0) {
        cue(scene);
        const size_t piece = frames_to_next_cue(scene, frames);
        const size_t place = scene->frame % SCENE_STRETCH_FRAMES;
        engine_process(scene->engine, scene->left + place, scene->right + place, piece);
        scene->frame += piece;
        frames -= piece;
    }
}

static Patch patch_for(const ScenePlan *plan, const Soloist *soloist)
{
    Patch patch = soloist->patch;
    patch.value[PARAM_VOICES] = (double)plan->voices;
    patch.value[PARAM_BREATH] = BREATH_CC2;
    if (plan->kind == SCENE_TAIL) {
        patch.value[PARAM_REVERB] = param_info(PARAM_REVERB)->initial;
    }
    return patch;
}

static bool offer_section(Scene *scene, const Soloist *soloist)
{
    const Patch patch = patch_for(&scene->plan, soloist);
    scene->next_section = section_create(soloist->instrument, &patch, 1);
    return scene->next_section != NULL;
}

bool scene_prepare(Scene *scene)
{
    for (Section *old; (old = engine_collect(scene->engine)) != NULL;) {
        section_free(old);
    }
    if (scene->plan.kind != SCENE_CHANGES || scene->next_section != NULL) {
        return true;
    }
    const bool odd = scene->frame / SCENE_STRETCH_FRAMES % 2 == 1;
    return offer_section(scene, odd ? scene->plan.stand_in : scene->plan.soloist);
}

static bool stretch_is_audible(const Scene *scene)
{
    double energy = 0;
    for (size_t i = 0; i < SCENE_STRETCH_FRAMES; i++) {
        energy += (double)scene->left[i] * scene->left[i];
    }
    return sqrt(energy / SCENE_STRETCH_FRAMES) > audible_rms;
}

bool scene_sounded(Scene *scene)
{
    engine_snapshot(scene->engine, &scene->snapshot);
    if (scene->snapshot.counts.resets > 0) {
        return false;
    }
    const size_t note_age = scene->frame - scene->note_frame;
    return !scene->held || note_age < SETTLING_STRETCHES * SCENE_STRETCH_FRAMES ||
           (scene->snapshot.voices_sounding >= scene->plan.voices && stretch_is_audible(scene));
}

static Scene *create_silent(const ScenePlan *plan)
{
    Scene *scene = calloc(1, sizeof *scene);
    if (scene == NULL) {
        return NULL;
    }
    const Patch patch = patch_for(plan, plan->soloist);
    scene->plan = *plan;
    scene->engine = engine_create(plan->rate_hz, &patch);
    if (scene->engine == NULL || !offer_section(scene, plan->soloist) ||
        !engine_install(scene->engine, 0, scene->next_section, INSTALL_NOW)) {
        scene_free(scene);
        return NULL;
    }
    scene->next_section = NULL;
    for (size_t channel = 0; channel * SCENE_NOTES < plan->voices; channel++) {
        send(scene, MIDI_CONTROL, channel, CC_BREATH, BREATH_VALUE);
    }
    return scene;
}

Scene *scene_create(const ScenePlan *plan)
{
    Scene *scene = create_silent(plan);
    if (scene != NULL) {
        hold_notes(scene, true);
        scene_play(scene, SETTLING_STRETCHES * SCENE_STRETCH_FRAMES);
    }
    return scene;
}

void scene_free(Scene *scene)
{
    if (scene == NULL) {
        return;
    }
    if (scene->next_section != NULL) {
        section_free(scene->next_section);
    }
    if (scene->engine != NULL) {
        engine_free(scene->engine);
    }
    free(scene);
}

bool scene_notes_speak(const Soloist *soloist, double rate_hz)
{
    const ScenePlan plan = {.voices = 1, .rate_hz = rate_hz, .soloist = soloist};
    bool all_speak = true;
    for (size_t voice = 0; voice < SCENE_NOTES && all_speak; voice++) {
        Scene *scene = create_silent(&plan);
        if (scene == NULL) {
            return false;
        }
        send_note(scene, MIDI_NOTE_ON, voice, 0);
        scene_play(scene, (size_t)(rate_hz / 2));
        all_speak = stretch_is_audible(scene);
        scene_free(scene);
    }
    return all_speak;
}
