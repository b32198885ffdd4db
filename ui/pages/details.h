// All about the parameter under the cursor: its key, help, range and mapping.
#pragma once

#include "ui/control/screen.h"

enum { DETAILS_ROWS = 6 };

void details_draw(Screen *screen, Rect area, ParamId id);
