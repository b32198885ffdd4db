// A note's name in letters large enough to read from a music stand.
#pragma once

#include "ui/draw/surface.h"

// Takes a name such as "F#4", and draws it as large as fits, or as plain text.
void big_note_draw(Surface *surface, Rect area, const char *name, Role role);
