#!/bin/bash
# Runs test_pipewire with PipeWire's libjack in place of the system's.
set -eu
. tests/support/packages.sh

build=${BUILD:-build}
unpack "$build/pipewire" pipewire-bin pipewire-jack libpipewire-0.3-0 libpipewire-0.3-modules \
    libspa-0.2-modules
root=$(realpath "$build/pipewire")/usr
libraries=$(dirname "$root"/lib/*/pipewire-0.3)

export PATH=$root/bin:$PATH
export PIPEWIRE_MODULE_DIR=$libraries/pipewire-0.3
export PIPEWIRE_CONFIG_DIR=$PWD/tests/devices/pipewire
export SPA_PLUGIN_DIR=$libraries/spa-0.2
export LD_LIBRARY_PATH=$PIPEWIRE_MODULE_DIR/jack:$PIPEWIRE_MODULE_DIR:$libraries
unset PIPEWIRE_REMOTE
exec "$build/tests/devices/test_pipewire"
