// Bars, one row high unless said otherwise. Fractions run from 0 to 1 and are clamped.
#pragma once

#include "ui/draw/surface.h"

// Fills the whole area, in the shades of a signal.
void gauge_bar(Surface *surface, Rect area, double fraction);

// Fills the whole area, from `floor_db` to full scale, and marks the peak.
void gauge_level(Surface *surface, Rect area, double level_db, double peak_db, double floor_db);

// A knob on a track, which is lit from `origin` to the knob.
void gauge_slider(Surface *surface, Rect area, double fraction, double origin, bool focused);

// A needle on a scale of a quarter tone either way. NAN shows the scale alone.
void gauge_tuner(Surface *surface, Rect area, double cents);
Role gauge_tuner_role(double cents);

// Marks on a panel's right edge which part of a list is in view, unless all of it is.
void gauge_scrollbar(Surface *surface, Rect inside, int first_line, int line_count);
