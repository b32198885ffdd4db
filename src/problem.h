// What went wrong, as one line for the user: the file, the line, the cause and the remedy.
#pragma once

#include <stdbool.h>

typedef enum { STATUS_DONE, STATUS_FAILED, STATUS_USAGE } ExitStatus;

typedef struct {
    char text[512];
} Problem;

// Always false, so that a failing function can return it.
bool problem_set(Problem *problem, const char *format, ...) __attribute__((format(printf, 2, 3)));
