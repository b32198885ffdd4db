#!/bin/bash
# Runs one libFuzzer program as a test. With FUZZ_SECONDS it explores and keeps its corpus;
# without, it makes the same runs each time, for a few seconds.
set -u
. tests/support/check.sh

fuzzer=$1
name=${fuzzer##*/fuzz_}
options=(-timeout=20 "-artifact_prefix=$fuzzer-")
if [ -f "tests/fuzz/$name.dict" ]; then
    options+=("-dict=tests/fuzz/$name.dict")
fi
if [ -n "${FUZZ_SECONDS:-}" ]; then
    corpus=$fuzzer.corpus
    options+=("-max_total_time=$FUZZ_SECONDS")
else
    corpus=$scratch/corpus
    options+=(-seed=1 -runs=20000 -max_total_time=6)
fi
mkdir -p "$corpus"

check "$fuzzer" "${options[@]}" "$corpus" "tests/fuzz/seeds/$name"
finish
