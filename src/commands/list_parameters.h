// The parameter table, printed for people.
#pragma once

#include <stdio.h>

void list_parameters(FILE *stream);

// The page docs/parameters.md.
void list_parameters_markdown(FILE *stream);
