// The command table as a reference page.
#pragma once

#include <stdio.h>

// The page docs/commands.md.
void list_commands_markdown(FILE *stream);
