// The flag of every command that draws a plot.
#pragma once

#include "src/commands/command.h"

extern const Flag flag_svg;
