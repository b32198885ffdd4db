// The player's hands: which plan is in use, and the bore's length and filters that follow from it.
#pragma once

#include "dsp/player/player.h"

// Takes up the plan nearest to a pitch, with a jump of length.
void hands_finger(Player *player, const Stage *stage, double pitch);

// Moves the bore's filters to where the plan and the expression want them.
void hands_reshape(Player *player);

// Follows a bend or glide. True if it has gone so far that another resonance had to be taken.
bool hands_follow(Player *player, const Stage *stage, double pitch);

// How long a jump of length takes.
double hands_change_s(const Player *player);

// Sets the bore for the next `frames`, tuned to `period_s`. `fresh` sets it at once.
void hands_shape(Player *player, const Stage *stage, Voice voice, double period_s, uint32_t frames,
                 bool fresh);
