#include "ui/control/keyboard.h"

#include "ui/draw/rect.h"

#include <math.h>

enum { OCTAVE = 12, MIDDLE_C = 60, LOWEST_C = 12, HIGHEST_C = 96 };
enum { USUAL_BREATH = 88, BREATH_STEP = 8, NO_KEY = -1 };

static const double FIRST_HOLD_S = 0.7;           // X11 waits 0.66 s before it repeats a key
static const double SHORTEST_REPEAT_WAIT_S = 0.2; // a second strike sooner than this is a finger's
static const double LONGEST_REPEAT_GAP_S = 0.1;
static const double REPEAT_HOLD_S = 0.15;

Keyboard keyboard_create(MidiSink *send, void *context)
{
    return (Keyboard){.send = send,
                      .context = context,
                      .lowest_note = MIDDLE_C,
                      .breath = USUAL_BREATH,
                      .timed_key = NO_KEY};
}

static void send(const Keyboard *keyboard, MidiKind kind, int key, int value)
{
    const MidiMessage message = {(uint8_t)kind, {keyboard->notes[key], (uint8_t)value}};
    keyboard->send(keyboard->context, message);
}

void keyboard_press(Keyboard *keyboard, int key)
{
    keyboard_release(keyboard, key);
    keyboard->down[key] = true;
    keyboard->notes[key] = (uint8_t)(keyboard->lowest_note + key);
    send(keyboard, MIDI_NOTE_ON, key, keyboard->breath);
}

void keyboard_release(Keyboard *keyboard, int key)
{
    if (keyboard->down[key]) {
        keyboard->down[key] = false;
        send(keyboard, MIDI_NOTE_OFF, key, 0);
    }
    if (keyboard->timed_key == key) {
        keyboard->timed_key = NO_KEY;
    }
}

void keyboard_release_all(Keyboard *keyboard)
{
    for (int key = 0; key < NOTE_KEY_COUNT; ++key) {
        keyboard_release(keyboard, key);
    }
}

static void start_timed(Keyboard *keyboard, int key, double now_s)
{
    // The new note starts before the old one ends, which makes a slur.
    const int previous = keyboard->timed_key;
    keyboard_press(keyboard, key);
    if (previous != NO_KEY && previous != key) {
        keyboard_release(keyboard, previous);
    }
    keyboard->timed_key = key;
    keyboard->repeating = false;
    keyboard->release_s = now_s + FIRST_HOLD_S;
    keyboard->retongue_s = INFINITY;
}

void keyboard_strike(Keyboard *keyboard, int key, double now_s)
{
    const double gap_s = now_s - keyboard->struck_s;
    const bool held = key == keyboard->timed_key;
    keyboard->struck_s = now_s;
    if (held && (keyboard->repeating || gap_s < LONGEST_REPEAT_GAP_S)) {
        keyboard->repeating = true;
        keyboard->release_s = now_s + REPEAT_HOLD_S;
        keyboard->retongue_s = INFINITY;
    } else if (held && gap_s >= SHORTEST_REPEAT_WAIT_S) {
        // The first repeat or a second strike: only what follows can tell.
        keyboard->release_s = now_s + FIRST_HOLD_S;
        keyboard->retongue_s = now_s + LONGEST_REPEAT_GAP_S;
    } else {
        start_timed(keyboard, key, now_s);
    }
}

void keyboard_tick(Keyboard *keyboard, double now_s)
{
    if (keyboard->timed_key == NO_KEY) {
        return;
    }
    if (now_s >= keyboard->release_s) {
        keyboard_release(keyboard, keyboard->timed_key);
    } else if (now_s >= keyboard->retongue_s) {
        start_timed(keyboard, keyboard->timed_key, keyboard->struck_s);
    }
}

void keyboard_shift_octave(Keyboard *keyboard, int direction)
{
    keyboard->lowest_note =
        int_clamp(keyboard->lowest_note + direction * OCTAVE, LOWEST_C, HIGHEST_C);
}

void keyboard_shift_breath(Keyboard *keyboard, int direction)
{
    const int steps = (keyboard->breath + 1) / BREATH_STEP + direction;
    keyboard->breath = int_clamp(steps * BREATH_STEP, BREATH_STEP, MIDI_DATA_MAX);
    for (int key = 0; key < NOTE_KEY_COUNT; ++key) {
        if (keyboard->down[key]) {
            send(keyboard, MIDI_KEY_PRESSURE, key, keyboard->breath);
        }
    }
}

void keyboard_suit_range(Keyboard *keyboard, int lowest_note, int highest_note)
{
    const double centred = (lowest_note + highest_note - NOTE_KEY_COUNT) / 2.0;
    keyboard->lowest_note = int_clamp((int)lround(centred / OCTAVE) * OCTAVE, LOWEST_C, HIGHEST_C);
}
