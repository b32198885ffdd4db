#include "tests/support/program.h"

#include "tests/support/process.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <unistd.h>

enum { MOST_WORDS = 64 };

Outcome program_run(const char *const *arguments)
{
    const char *output = scratch_path(".standard-output");
    const char *errors = scratch_path(".standard-error");
    const char *words[MOST_WORDS] = {
        "sh",   "-c",   "errors=$1; shift; exec \"$@\" >\"$0\" 2>\"$errors\"",
        output, errors, aulos_path()};
    size_t count = 6;
    for (; *arguments; arguments++) {
        assert_true(count + 1 < MOST_WORDS);
        words[count++] = *arguments;
    }
    Process process;
    process_start(&process, words);
    Outcome outcome = {.status = process_wait(&process)};
    outcome.output = scratch_read(output, NULL);
    outcome.errors = scratch_read(errors, NULL);
    unlink(output);
    unlink(errors);
    return outcome;
}

Outcome assert_done(Outcome outcome)
{
    if (outcome.status != 0) {
        fail_msg("exit status %d: %s", outcome.status, outcome.errors);
    }
    return outcome;
}

void assert_refused(Outcome outcome, int status, const char *words)
{
    assert_contains(outcome.errors, words);
    assert_int_equal(outcome.status, status);
    assert_string_equal(strchr(outcome.errors, '\n'), "\n");
    assert_memory_equal(outcome.errors, "aulos: ", strlen("aulos: "));
}
