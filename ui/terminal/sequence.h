// The meaning of one whole control sequence from a terminal.
#pragma once

#include "ui/terminal/input.h"

// `body` is what follows "ESC [" or "ESC O", up to and including the final byte.
Input sequence_decode(const char *body, size_t length);

// A mouse report; columns and rows count from 1.
Input sequence_mouse(unsigned button, unsigned column, unsigned row, bool released);
