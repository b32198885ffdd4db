// Text made safe to show: valid UTF-8 with no control characters.
#pragma once

#include "src/plot/plot.h"

typedef struct {
    char text[256];
    int length; // in characters
} Label;

// Keeps at most `most` characters. A question mark stands for each that cannot be shown, which
// without `unicode` is any beyond ASCII. NULL gives an empty label.
Label label_make(const char *text, int most, bool unicode);

// "name (unit)"
Label label_for_axis(const PlotAxis *axis, int most, bool unicode);
