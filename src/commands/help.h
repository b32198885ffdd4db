// --help, made from the command table.
#pragma once

#include "src/commands/command.h"

#include <stdio.h>

// The program's summary, its commands, and the flags of the default command.
void help_print_overview(FILE *stream);
void help_print_command(FILE *stream, const Command *command);

// "aulos render IN.mid -o OUT.wav [FLAGS]", with no line end.
void help_print_usage(FILE *stream, const Command *command);
