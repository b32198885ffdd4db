// The computer keyboard as an instrument. Where the terminal reports no key releases, a note is
// held for as long as the key's auto-repeat could take to begin, and then for as long as it lasts.
#pragma once

#include "dsp/midi.h"
#include "ui/control/keys.h"

typedef void MidiSink(void *context, MidiMessage message);

typedef struct {
    MidiSink *send;
    void *context;
    bool has_releases;
    int lowest_note; // of the first key; always a C
    int breath;      // 1 to 127
    bool down[NOTE_KEY_COUNT];
    uint8_t notes[NOTE_KEY_COUNT]; // as sent, since the octave may change under a held key

    // The one key that is held by time rather than until its release.
    int timed_key; // -1 for none
    bool repeating;
    double struck_s;
    double release_s;
    double retongue_s; // when a strike that no repeat has followed counts as a new note
} Keyboard;

Keyboard keyboard_create(MidiSink *send, void *context);

// `key` counts semitones from the first note key.
void keyboard_press(Keyboard *keyboard, int key);
void keyboard_release(Keyboard *keyboard, int key);
void keyboard_release_all(Keyboard *keyboard);

// For a key whose release will not be reported. Call keyboard_tick often while one is held.
void keyboard_strike(Keyboard *keyboard, int key, double now_s);
void keyboard_tick(Keyboard *keyboard, double now_s);

void keyboard_shift_octave(Keyboard *keyboard, int direction);
void keyboard_shift_breath(Keyboard *keyboard, int direction);

// Moves to the octave that puts most keys within a range of notes.
void keyboard_suit_range(Keyboard *keyboard, int lowest_note, int highest_note);
