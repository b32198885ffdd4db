// A solo on one of the instruments that are built into the program.
#pragma once

#include "src/files/library.h"
#include "tests/support/solo.h"

static inline Patch built_in_patch(const char *name)
{
    Preset preset;
    Problem problem;
    assert_int_equal(library_load_name(&preset, name, &problem), STATUS_DONE);
    return preset.patch;
}

static inline Solo built_in_solo(const char *name, double rate_hz)
{
    const Patch patch = built_in_patch(name);
    return solo_open(&patch, rate_hz);
}
