// A program that runs in the background of a test, with no terminal and no standard input.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

enum { PROCESS_SIGNALLED = 128 };

typedef struct {
    pid_t id; // 0 once it has ended
    int output_file;
    int status; // its exit status, or PROCESS_SIGNALLED plus the signal that ended it
    char output[16384];
} Process;

// `words` ends with NULL, and the first is looked up in PATH. If the test dies, so does it.
void process_start(Process *process, const char *const *words);

// The program under test: $AULOS, or else the one in build/.
const char *aulos_path(void);

// Starts that; `arguments` follow its name.
void process_start_aulos(Process *process, const char *const *arguments);

// What it has written so far to standard output and standard error.
const char *process_output(Process *process);
size_t process_times_said(Process *process, const char *text);

// Fails the test, and shows the output, if the text never comes.
void process_await(Process *process, const char *text);

bool process_runs(Process *process);

// Each returns the status, at once if it has ended already, and fails the test if it never ends.
int process_wait(Process *process);
int process_stop(Process *process, int signal_number);
