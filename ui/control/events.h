// Routes input: to the prompt if one is open, then to the notes, then to the key table.
#pragma once

#include "ui/control/screen.h"

void events_handle(Screen *screen, Input input);
