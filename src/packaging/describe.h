// Describes the command table to other programs. Each function writes to standard output.
#pragma once

#include "src/commands/command.h"

void describe_manual(void);
void describe_bash_completion(void);
void describe_zsh_completion(void);

// Writes choices of the form "first|second" as "first second".
void describe_choices(const char *choices);

// The shell function that completes a kind of value, which both scripts define; NULL for none.
const char *describe_completer(ValueKind kind);
