// Carries out the history's steps, and says what each did.
#pragma once

#include "ui/control/screen.h"

void undo_last(Screen *screen);
void undo_redo(Screen *screen);
