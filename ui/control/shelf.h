// Choosing, saving and comparing instruments. Leaving an edited instrument keeps a draft of it,
// which comes back with the instrument, so no key can throw edits away.
#pragma once

#include "ui/control/screen.h"

// Reads the list of instruments again.
void shelf_refresh(Screen *screen);

// The place of a name in the list; -1 if it is not there.
int shelf_find(const Shelf *shelf, const char *name);
bool shelf_has_draft(const Shelf *shelf, const char *name);

// Loading the present instrument goes back to its file.
bool shelf_load(Screen *screen, const char *name);
void shelf_load_neighbour(Screen *screen, int direction);
bool shelf_save(Screen *screen, const char *name);

void shelf_switch_side(Screen *screen);
void shelf_copy_side(Screen *screen);

// Plays `instrument` with the present set-up, and leaves the one that played in its place.
bool shelf_exchange(Screen *screen, HostInstrument *instrument, Refusal *refusal);

// For when the instrument's name has changed, for whatever cause.
void shelf_note_change(Screen *screen, const HostInstrument *before);
