// Starting a note. The tongue lets go of the reed, and for a few round trips the player leads it
// at the wanted pitch, until the bore answers and takes over.
#pragma once

#include "dsp/player/tick.h"

// Begins the onset that is due, if there is breath for it, and moves the tongue on by one tick.
void tongue_tick(Tick *tick);

// How long the player leads.
double tongue_lead_s(const Tick *tick);

// From 0 while the player leads, to 1 when the ear attends wholly to the bore.
double tongue_attention(const Tick *tick);

// The share of the channel that the tongue has cleared.
double tongue_clearance(const Tongue *tongue);
