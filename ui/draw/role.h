// What a cell means; the theme decides how that looks. Roles also serve as a canvas's inks, so
// where two lines cross, the later role wins.
#pragma once

typedef enum {
    ROLE_FAINT, // frames, grids and the empty part of a bar
    ROLE_DIM,   // labels and units
    ROLE_TEXT,
    ROLE_STRONG,
    ROLE_BODY,          // the instrument itself
    ROLE_SIGNAL_LOWEST, // the model's signals, from weak to strong
    ROLE_SIGNAL_LOW,
    ROLE_SIGNAL,
    ROLE_SIGNAL_HIGH,
    ROLE_SIGNAL_HIGHEST,
    ROLE_ACCENT, // titles, keys, and what sounds now
    ROLE_GOOD,
    ROLE_WARNING,
    ROLE_BAD,
    ROLE_FOCUS,
    ROLE_ALERT,
    ROLE_WHITE_KEY,
    ROLE_COUNT
} Role;

// The shade of a signal whose strength runs from 0 to 1.
static inline Role role_of_signal(double strength)
{
    const int steps = ROLE_SIGNAL_HIGHEST - ROLE_SIGNAL_LOWEST + 1;
    if (strength >= 1) {
        return ROLE_SIGNAL_HIGHEST;
    }
    return strength > 0 ? (Role)(ROLE_SIGNAL_LOWEST + (int)(strength * steps)) : ROLE_SIGNAL_LOWEST;
}
