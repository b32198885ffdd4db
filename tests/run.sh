#!/bin/bash
# Runs test programs side by side, shows each failure in full, and ends with one total.
#
#   tests/run.sh PROGRAM...
#
# A program reports as cmocka does. One that crashes, hangs or runs no test counts as failed.
# JOBS is how many run at once, LIMIT_SECONDS how long each may take, and LAUNCHER a command to
# start each with. The output of each stays in $BUILD/logs/.
set -u

logs=${BUILD:-build}/logs
limit_s=${LIMIT_SECONDS:-300}

log_of() {
    local name=${1#"${BUILD:-build}"/}
    echo "$logs/${name//\//-}.log"
}

# Gives the program a home of its own, and a JACK server name that is not the user's.
launch() {
    local home status
    home=$(mktemp -d)
    # shellcheck disable=SC2086 # LAUNCHER may have arguments
    HOME=$home XDG_CONFIG_HOME=$home/.config XDG_DATA_HOME=$home/.local/share \
        XDG_STATE_HOME=$home/.local/state XDG_CACHE_HOME=$home/.cache \
        AULOS_TEST_SERVER=${AULOS_TEST_SERVER:-aulos-test} \
        UBSAN_OPTIONS=${UBSAN_OPTIONS:-print_stacktrace=1} \
        timeout --kill-after=5 "$limit_s" ${LAUNCHER:-} "$1" </dev/null &
    trap 'kill $!' INT TERM
    wait $!
    status=$?
    rm -rf "$home"
    return $status
}

# Prints how many tests passed, failed and were skipped, from a log and an exit status.
count() {
    awk -v status="$2" '
        /\[ RUN      \]/ { started++; running = 1 }
        /\[       OK \]/ && running { passed++; running = 0 }
        /\[  SKIPPED \]/ && running { skipped++; running = 0 }
        /\[  FAILED  \]/ { running = 0 }
        END {
            failed = started - passed - skipped
            if (failed == 0 && (status != 0 || started == 0)) failed = 1
            print passed + 0, failed, skipped + 0
        }' "$1"
}

run_one() {
    local log status passed failed skipped verdict=ok
    log=$(log_of "$1")
    launch "$1" >"$log" 2>&1
    status=$?
    case $status in
    0) ;;
    124) echo "No result within $limit_s s" >>"$log" ;;
    *) echo "Exit status $status" >>"$log" ;;
    esac
    read -r passed failed skipped < <(count "$log" "$status")
    echo "$passed $failed $skipped" >"$log.count"
    ((failed == 0)) || verdict=FAIL
    printf '%-4s %3d tests %4d s  %s\n' "$verdict" $((passed + failed)) "$SECONDS" "$1"
}

# JACK names a client's socket after the client alone, so two of one name clash even on different
# servers. Programs that use JACK mostly wait, and take turns in a lane beside the others.
run_all() {
    local program with_jack=() others=()
    for program; do
        if grep -qsa JACK_DEFAULT_SERVER "$program"; then
            with_jack+=("$program")
        else
            others+=("$program")
        fi
    done
    for program in "${with_jack[@]}"; do
        "$0" --one "$program"
    done &
    trap 'kill $!' INT TERM
    if ((${#others[@]} > 0)); then
        printf '%s\0' "${others[@]}" | xargs -0 -n 1 -P "${JOBS:-1}" "$0" --one
    fi
    wait
}

summarise() {
    local program log passed failed skipped all_passed=0 all_failed=0 all_skipped=0
    for program; do
        log=$(log_of "$program")
        read -r passed failed skipped <"$log.count" || passed=0 failed=1 skipped=0
        rm -f "$log.count"
        if ((failed > 0)); then
            printf '\n--- %s\n' "$program"
            cat "$log"
        fi
        ((all_passed += passed, all_failed += failed, all_skipped += skipped))
    done
    printf '\n%d passed, %d failed' "$all_passed" "$all_failed"
    ((all_skipped == 0)) || printf ', %d skipped' "$all_skipped"
    echo
    ((all_failed == 0))
}

if [ "${1:-}" = --one ]; then
    run_one "$2"
elif (($# == 0)); then
    echo "No test matches." >&2
    exit 1
else
    mkdir -p "$logs"
    run_all "$@"
    summarise "$@"
fi
