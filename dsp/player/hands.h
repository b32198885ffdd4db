// The player's hands: which plan is in use, and the bore's length and filters that follow from it.
#pragma once

#include "dsp/player/tick.h"

// Takes up the plan nearest to a pitch, with a jump of length.
void hands_finger(Hands *hands, const Instrument *instrument, double pitch);

// Has the bore's filters move to where the plan and the expression want them.
void hands_reshape(Hands *hands);

// Follows a bend or glide. True if it has gone so far that another resonance had to be taken.
bool hands_follow(Hands *hands, const Instrument *instrument, double pitch);

// Sets the bore until the next tick.
void hands_tick(Tick *tick);
