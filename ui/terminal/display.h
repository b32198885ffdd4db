// Shows surfaces through ncurses. ncurses writes to a spool in memory, which is passed on only as
// fast as the terminal takes it. A stalled terminal thus costs frames and never holds the thread.
#pragma once

#include "ui/draw/surface.h"

typedef struct Display Display;

// After tty_open. NULL if ncurses cannot start.
Display *display_open(void);
void display_close(Display *display);

// Passes on what the terminal will take. True once nothing waits, and a new frame may be shown.
bool display_flush(Display *display);
void display_show(Display *display, const Surface *surface);

// Makes the next frame start from a cleared screen.
void display_forget(Display *display);
void display_use_light_theme(Display *display);
