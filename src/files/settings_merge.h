// How two running copies share a file: each saves only what it has changed itself.
#pragma once

#include "src/files/settings.h"
#include "src/files/state_file.h"

// Each makes in its target the changes from `old` to `now`, and says whether there were any. The
// instrument and the scale change as a whole; the set-up and the mappings one by one.
bool settings_merge_state(State *state, const Settings *now, const Settings *old);
bool settings_merge_map(ControllerMap *map, const ControllerMap *now, const ControllerMap *old);
