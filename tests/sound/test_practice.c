// The player needs no table for an instrument: whatever is edited, practice puts it in tune.
#include "tests/support/built_in.h"

enum { RATE_HZ = 48000, MOST_EDITS = 4 };

typedef struct {
    const char *name;
    struct {
        ParamId id;
        double value; // 0 ends the list
    } edits[MOST_EDITS];
} Variant;

static void assert_plays_in_tune(Variant variant)
{
    Patch patch = built_in_patch(variant.name);
    for (size_t i = 0; i < MOST_EDITS && variant.edits[i].value != 0; i++) {
        patch.value[variant.edits[i].id] = variant.edits[i].value;
    }
    Solo solo = solo_open(&patch, RATE_HZ);
    const int highest = (int)patch.value[PARAM_HIGHEST_NOTE];
    for (int note = (int)patch.value[PARAM_LOWEST_NOTE]; note <= highest; note++) {
        const double breath = 20 + 50 * (note % 3);
        assert_near(measure_cents(solo_hold(&solo, note, breath, 0.12), note), 0, 2);
    }
    solo_close(&solo);
}

static void a_clarinet_with_a_slow_reed_and_a_wide_short_bore(void **state)
{
    assert_plays_in_tune((Variant){
        "clarinet", {{PARAM_REED_FREQUENCY, 1200}, {PARAM_RADIUS, 10}, {PARAM_LENGTH, 0.4}}});
}

static void a_clarinet_made_conical(void **state)
{
    assert_plays_in_tune(
        (Variant){"clarinet", {{PARAM_BORE, BORE_CONE}, {PARAM_HIGHEST_NOTE, 80}}});
}

static void a_saxophone_with_a_wide_cone_and_a_large_mouthpiece(void **state)
{
    assert_plays_in_tune((Variant){"alto-sax", {{PARAM_CONE_ANGLE, 4.5}, {PARAM_CUP_RADIUS, 16}}});
}

static void a_long_trumpet_with_another_bell(void **state)
{
    assert_plays_in_tune((Variant){"trumpet", {{PARAM_LENGTH, 1.7}, {PARAM_FLARE, 0.75}}});
}

// A trumpet's open notes are B flat 3, F4, B flat 4, D5 and F5, and valves lower each.
static void brass_takes_the_partials_of_a_real_player(void **state)
{
    static const int note_and_partial[][2] = {{52, 2}, {57, 2}, {60, 3}, {64, 3}, {67, 4}, {72, 5}};
    static VoiceView view;
    Solo solo = built_in_solo("trumpet", RATE_HZ);
    for (size_t i = 0; i < 6; i++) {
        solo_start(&solo, note_and_partial[i][0], 80);
        solo_play(&solo, 0.01);
        section_view(solo.section, &view);
        assert_int_equal(view.resonance, note_and_partial[i][1]);
    }
    solo_close(&solo);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clarinet_with_a_slow_reed_and_a_wide_short_bore),
        cmocka_unit_test(a_clarinet_made_conical),
        cmocka_unit_test(a_saxophone_with_a_wide_cone_and_a_large_mouthpiece),
        cmocka_unit_test(a_long_trumpet_with_another_bell),
        cmocka_unit_test(brass_takes_the_partials_of_a_real_player),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
