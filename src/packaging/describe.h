// Describes the command table to other programs. Each function writes to standard output.
#pragma once

void describe_manual(void);
void describe_bash_completion(void);
void describe_zsh_completion(void);

// Writes choices of the form "first|second" as "first second".
void describe_choices(const char *choices);
