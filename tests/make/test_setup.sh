#!/bin/bash
# What setup.sh does on machines that this one is not. Each has a PATH of its own, where apt-get
# only writes down what it was asked: a test must not install or remove real packages.
. tests/support/check.sh

# tool NAME BODY
tool() {
    printf '#!/bin/sh\n%s\n' "$2" >"$machine/$1"
    chmod +x "$machine/$1"
}

# A machine, used by root, with everything but the libraries named.
machine_without() {
    machine=$(mktemp -d -p "$scratch")
    ln -s "$(command -v env)" "$machine"
    tool id 'echo 0'
    tool cc true
    tool pkg-config "[ -f $machine/installed ] || case ' $* ' in *\" \$2 \"*) exit 1; esac"
}

with_apt() {
    tool apt-get "echo \"\$*\" >>$machine/asked; [ \$1 = update ] || : >$machine/installed"
}

setup() {
    env -i PATH="$machine" .make/setup.sh "$@" >"$machine/said" 2>&1
}

a_complete_machine_is_left_alone() {
    machine_without
    with_apt
    setup install build
    test ! -e "$machine/asked" -a ! -s "$machine/said"
}

it_says_so_and_installs_only_what_is_missing() {
    machine_without inih jack
    with_apt
    setup install build
    grep -qx 'Installing through apt: libjack-jackd2-dev libinih-dev' "$machine/said"
    grep -q '^install .*--no-remove .* libjack-jackd2-dev libinih-dev$' "$machine/asked"
}

jack_1_gets_its_own_headers() {
    machine_without jack
    with_apt
    tool dpkg-query "[ \$4 = libjack0 ] && printf installed"
    setup install build
    grep -q ' libjack-dev$' "$machine/asked"
}

a_normal_user_goes_through_sudo() {
    machine_without inih
    with_apt
    tool id 'echo 1000'
    tool sudo ": >$machine/sudone; exec \"\$@\""
    setup install build
    grep -q 'with sudo: libinih-dev' "$machine/said"
    test -e "$machine/sudone"
}

without_apt_it_names_the_libraries() {
    machine_without sndfile kissfft-float
    fails setup install build
    grep -qx 'Missing: libsndfile, KISS FFT.' "$machine/said"
}

a_check_installs_nothing() {
    machine_without inih
    with_apt
    fails setup check build
    test ! -e "$machine/asked"
    grep -q 'apt-get install libinih-dev' "$machine/said"
}

check a_complete_machine_is_left_alone
check it_says_so_and_installs_only_what_is_missing
check jack_1_gets_its_own_headers
check a_normal_user_goes_through_sudo
check without_apt_it_names_the_libraries
check a_check_installs_nothing
finish
