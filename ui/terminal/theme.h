// How each role looks: in 256 colours on a dark or a light background, in 8, or in none.
#pragma once

#include "ui/draw/role.h"

#include <curses.h>

enum { RICH_COLOURS = 256 };

typedef struct {
    attr_t attributes;
    short pair;
} Look;

typedef struct {
    Look looks[ROLE_COUNT];
} Theme;

// After newterm. Honours NO_COLOR, and leaves the background as the terminal has it.
Theme theme_create(bool light_background);
