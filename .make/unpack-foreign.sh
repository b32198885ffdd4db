#!/bin/bash
# Unpacks packages of another architecture into a folder. apt works on private lists, so this
# needs no root and changes nothing on the machine.
#
#   unpack-foreign.sh ARCHITECTURE FOLDER PACKAGE...
set -eu

architecture=$1
mkdir -p "$2"
folder=$(realpath "$2")
shift 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial cache
touch status
apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
    -o "Dir::State::Lists=$work/lists" -o "Dir::State::status=$work/status"
    -o "Dir::Cache=$work/cache" -o Acquire::Languages=none -o "APT::Sandbox::User=$(id -un)")

echo "Downloading for $architecture through apt: $*"
"${apt[@]}" update
"${apt[@]}" download "$@"
for package in *.deb; do
    dpkg-deb --extract "$package" "$folder"
done
