# For tests written in bash: reports as cmocka does, and gives a folder that is removed at exit.
#
#   check FUNCTION [ARGUMENT]...   one test, which fails at its first failing command
#   finish                         exits with the verdict
#   fails COMMAND...               in place of `!`, which `set -e` does not watch

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
failures=0

check() {
    echo "[ RUN      ] $1"
    # Not part of a condition, where bash would ignore `set -e`.
    (
        set -eE -o pipefail
        trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
        "$@"
    )
    case $? in
    0) echo "[       OK ] $1" ;;
    *)
        echo "[  FAILED  ] $1"
        failures=$((failures + 1))
        ;;
    esac
}

finish() {
    exit $((failures > 0))
}

fails() {
    ! "$@"
}
