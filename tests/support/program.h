// Runs the program under test to its end, and keeps what it printed. Needs scratch_setup.
#pragma once

typedef struct {
    int status;
    const char *output; // both last until the scratch folder's tear-down
    const char *errors;
} Outcome;

// `arguments` follow the program's name, and end with NULL.
Outcome program_run(const char *const *arguments);

#define run_aulos(...) program_run((const char *const[]){__VA_ARGS__, NULL})

// Fails the test, and shows the errors, unless the status is 0.
Outcome assert_done(Outcome outcome);

// Fails the test unless the status is right and standard error is one line that holds `words`.
void assert_refused(Outcome outcome, int status, const char *words);
