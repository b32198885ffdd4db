#!/bin/bash
# The test runner must never report a broken program as a pass.
. tests/support/check.sh

# program NAME BODY
program() {
    printf '#!/bin/bash\n%s\n' "$2" >"$scratch/$1"
    chmod +x "$scratch/$1"
}

# expect STATUS LAST_LINE PROGRAM...
expect() {
    local status=0
    BUILD=$scratch tests/run.sh "${@:3}" >"$scratch/output" || status=$?
    test "$status: $(tail -n 1 "$scratch/output")" = "$1: $2"
}

one_pass='echo "[ RUN      ] a"; echo "[       OK ] a"'
program passes "$one_pass"
program skips "$one_pass; echo '[ RUN      ] b'; echo '[  SKIPPED ] b'; echo '[  SKIPPED ] b'"
program crashes "$one_pass; echo '[ RUN      ] b'; echo last words; kill -SEGV \$\$"
program leaks "$one_pass; exit 23"
program hangs 'echo "[ RUN      ] a"; sleep 600'
program idles 'exit 0'
program stumbles '. tests/support/check.sh; f() { false; true; }; check f; check true; finish'

totals_add_up() {
    JOBS=2 expect 0 '2 passed, 0 failed, 1 skipped' "$scratch/passes" "$scratch/skips"
}

a_crash_fails_and_is_shown() {
    expect 1 '2 passed, 1 failed' "$scratch/crashes" "$scratch/passes"
    grep -q 'last words' "$scratch/output"
}

a_bad_exit_after_the_last_test_fails() {
    expect 1 '1 passed, 1 failed' "$scratch/leaks"
}

a_hang_fails() {
    LIMIT_SECONDS=0.2 expect 1 '0 passed, 1 failed' "$scratch/hangs"
}

a_program_with_no_test_fails() {
    expect 1 '0 passed, 2 failed' "$scratch/idles" "$scratch/absent"
}

a_bash_test_fails_at_its_first_failing_command() {
    expect 1 '1 passed, 1 failed' "$scratch/stumbles"
}

programs_that_use_jack_take_turns() {
    local body="mkdir $scratch/\${JACK_DEFAULT_SERVER:-}turn || exit; sleep 0.2; rmdir $scratch/*turn"
    program first "$body; $one_pass"
    program second "$body; $one_pass"
    JOBS=2 expect 0 '3 passed, 0 failed' "$scratch/first" "$scratch/second" "$scratch/passes"
}

check totals_add_up
check programs_that_use_jack_take_turns
check a_crash_fails_and_is_shown
check a_bad_exit_after_the_last_test_fails
check a_hang_fails
check a_program_with_no_test_fails
check a_bash_test_fails_at_its_first_failing_command
finish
