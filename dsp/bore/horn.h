// Guillemain's Bessel horn, section 3.1.2: a shorter cylinder that ends in an inertance.
#pragma once

#include "dsp/bore/design.h"

// Both are shares of the horn's own length l_e.
typedef struct {
    double cylinder;  // L
    double inertance; // r_p c
} HornMatch;

// The match that puts the second and sixth peaks where (3) has them.
HornMatch horn_match(double flare);

// Turns the cylinder's impedance into its admittance, less the peak at 0 Hz: Guillemain (8).
void horn_widen(BoreDesign *design, double trip_frames);
