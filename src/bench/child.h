// A program that a benchmark starts. It has no terminal, and never outlives this one.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

// `words` end with NULL; the first is looked up in PATH. Returns the process, or 0. A program that
// is not found just ends at once.
pid_t child_start(const char *const *words);

// Once false, the process is gone and *child is 0.
bool child_runs(pid_t *child);

// Asks it to end, and kills it if it does not. Takes 0 too.
void child_stop(pid_t *child);
