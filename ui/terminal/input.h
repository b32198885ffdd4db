// Turns a terminal's bytes into events. It reads the xterm, rxvt and Linux console keys, the mouse,
// pastes, and the kitty keyboard protocol, whose key releases ncurses cannot report.
#pragma once

#include "ui/draw/glyph.h"

#include <stdbool.h>

// A character, or a named key above Unicode's range, with modifier bits. Shift is never set on a
// character: it is in the character itself.
typedef uint32_t Key;

enum {
    KEYS_NONE = 0,
    KEYS_TAB = '\t',
    KEYS_ENTER = '\r',
    KEYS_ESCAPE = 0x1B,
    KEYS_BACKSPACE = 0x7F,
    KEYS_UP = 0x110000,
    KEYS_DOWN,
    KEYS_RIGHT,
    KEYS_LEFT,
    KEYS_HOME,
    KEYS_END,
    KEYS_PAGE_UP,
    KEYS_PAGE_DOWN,
    KEYS_DELETE,
    KEYS_F1,
    KEYS_F10 = KEYS_F1 + 9,
    KEYS_SHIFT = 1 << 24,
    KEYS_CONTROL = 1 << 25,
    KEYS_ALT = 1 << 26,
};

typedef enum {
    INPUT_NOTHING,
    INPUT_PRESS,
    INPUT_REPEAT,
    INPUT_RELEASE,
    INPUT_PASTE, // one character of pasted text
    INPUT_CLICK,
    INPUT_DRAG,
    INPUT_LIFT,
    INPUT_WHEEL_UP,
    INPUT_WHEEL_DOWN,
    INPUT_FOCUS_LOST,
    INPUT_HAS_RELEASES, // the terminal will report key releases
    INPUT_LIGHT_BACKGROUND,
} InputKind;

typedef struct {
    InputKind kind;
    Key key;
    Key unshifted; // the same for a press and its release, whatever Shift did in between
    int x;         // of the mouse, from 0
    int y;
} Input;

enum { INPUT_BUFFER_BYTES = 256 };

typedef struct {
    char bytes[INPUT_BUFFER_BYTES];
    size_t count;
    bool pasting;
} InputDecoder;

// Takes the next event from the bytes; false if they hold none yet. `settled` says that no more are
// on their way, so that a lone escape is the Escape key and half a sequence is dropped.
bool input_next(InputDecoder *decoder, bool settled, Input *input);
