// MIDI program numbers, counted from 0 as they are sent. They never change. Any thread.
#pragma once

#include <stdint.h>

// The built-in instrument that has this number; NULL if none has.
const char *program_instrument(uint8_t program);

// The built-in instrument that is nearest to a General MIDI program. Never NULL.
const char *program_nearest_instrument(uint8_t program);
