// A performance to measure: an engine, and a musician who keeps all its voices busy through MIDI.
#pragma once

#include "dsp/engine.h"
#include "src/bench/soloist.h"

#define SCENE_KIND_NAMES "steady|controllers|slurs|changes|tail"

typedef enum {
    SCENE_STEADY,      // held notes
    SCENE_CONTROLLERS, // breath, bend and modulation: a message every 16 frames
    SCENE_SLURS,       // each voice slurs once in every stretch
    SCENE_CHANGES,     // another instrument takes the held notes in every stretch
    SCENE_TAIL,        // short notes, each left to die away in the room
    SCENE_KINDS
} SceneKind;

// A scene is played in stretches of this length, which every measured period divides.
enum { SCENE_STRETCH_FRAMES = 4096, SCENE_NOTES = 8 };

typedef struct {
    SceneKind kind;
    size_t voices;
    double rate_hz;
    const Soloist *soloist;
    const Soloist *stand_in; // takes turns with the soloist in SCENE_CHANGES
} ScenePlan;

typedef struct Scene Scene;

const char *scene_kind_name(SceneKind kind);

// The MIDI note of a voice. SCENE_NOTES of them cover the range; the first is in its middle.
uint8_t scene_note(const Patch *patch, size_t voice);

// Whether each of those notes makes a sound when played alone.
bool scene_notes_speak(const Soloist *soloist, double rate_hz);

// Plays until the attacks are over. NULL without memory.
Scene *scene_create(const ScenePlan *plan);
void scene_free(Scene *scene);

// What a host does off the audio thread: call it, untimed, before each stretch.
bool scene_prepare(Scene *scene);

// What a host does in its callback.
void scene_play(Scene *scene, size_t frames);

// After a stretch: whether it was audible, with every voice sounding and none ever reset.
bool scene_sounded(Scene *scene);
