// The last seconds of playing: breath as a shaded hill, and the melody over it.
#pragma once

#include "ui/control/meters.h"
#include "ui/draw/surface.h"

void trail_draw(Surface *surface, Rect area, const Meters *meters, const Patch *patch);
