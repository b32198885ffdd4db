#pragma once

#define PI 3.14159265358979323846
#define TWO_PI (2 * PI)
#define SQRT_HALF 0.70710678118654752440

#define SOUND_SPEED_MPS 343.0
#define AIR_DENSITY_KGM3 1.2

// A wave in a tube of radius R loses (1 + j) * WALL_LOSS * sqrt(f) / R nepers a metre.
#define WALL_LOSS 3e-5
