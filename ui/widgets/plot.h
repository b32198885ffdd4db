// A canvas on a surface, with labelled axes.
#pragma once

#include "ui/draw/surface.h"

typedef struct {
    Surface *surface;
    Rect area;
    Rect left; // margins for labels
    Rect below;
    Canvas canvas;
} Plot;

// The area must lie on the surface. A `label_columns` of 0 leaves out the left margin. Every plot
// must be closed, which shows it.
Plot plot_open(Surface *surface, Rect area, CanvasRange range, int label_columns,
               bool labels_below);
void plot_close(Plot *plot);

// A label that would touch the one before it is left out; go from left to right.
void plot_label_x(Plot *plot, double x, Role role, const char *text);
void plot_label_y(Plot *plot, double y, const char *text);

// Labels round values, as many as there is room for.
void plot_scale_x(Plot *plot, const char *unit);
void plot_scale_y(Plot *plot);

// A character in place of the dots of one cell, kept within the plot. Draw the lines first.
void plot_mark(Plot *plot, double x, double y, Glyph glyph, Role role);

// A sparse line across the plot. Draw it before the lines.
void plot_rule(Plot *plot, double y);

// Says which role most of the dots will have, which makes them cheaper to send.
void plot_expect(Plot *plot, Role role);

// Joins evenly spaced samples, from the plot's left edge to its right.
void plot_trace(Plot *plot, const float *samples, int count, double gain, Role role);

// Dots across the canvas, and the value of x at each.
int plot_dots(const Plot *plot);
double plot_x_of_dot(const Plot *plot, int dot);

// Shades each cell with dots of ROLE_SIGNAL by its distance from the row of `y`.
void plot_shade_from(Plot *plot, double y);

// Rounds away from zero by up to a third of an octave, so that a scale holds still under small
// changes.
double plot_steady_limit(double value);
