#!/bin/bash
# Plays the real program through parts that this machine need not have: PipeWire's JACK, and a
# kernel with sound. Both come from Debian's packages, which are unpacked and never installed.
set -u

status=0
tests/devices/pipewire.sh || status=1
tests/devices/guest.sh || status=1
exit $status
