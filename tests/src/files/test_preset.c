#include "src/files/preset.h"
#include "tests/support/saved_forms.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <stdio.h>

static Problem problem;
static Preset preset;

static bool load(const char *text)
{
    return preset_read(&preset, scratch_write("mine.ini", text), &problem);
}

static void every_saved_form_gives_the_same_instrument(void **state)
{
    static const char text[] = "[instrument]\nformat = 1\nname = Hautbois d'été\n"
                               "[bore]\nbore = cone\nlength_m = 0.625\n";
    Patch expected = patch_defaults();
    expected.value[PARAM_BORE] = BORE_CONE;
    expected.value[PARAM_LENGTH] = 0.625;
    for (size_t form = 0; form < 2 * SAVED_FORM_COUNT; form++) {
        const char *path = saved_form_write("a.ini", text, form / 2, form % 2 ? '#' : ';');
        assert_true(preset_read(&preset, path, &problem));
        assert_string_equal(preset.name, "Hautbois d'été");
        assert_memory_equal(&preset.patch, &expected, sizeof expected);
    }
}

static void a_line_may_be_typed_in_many_ways(void **state)
{
    char spaced[1024];
    char remarked[1024];
    snprintf(spaced, sizeof spaced, "length_m%300s=%300s0.625", "", "");
    snprintf(remarked, sizeof remarked, "length_m = 0.625 # %0900d", 0);
    const char *const lines[] = {"LENGTH_M=0,625",
                                 "Length-M : 625e-3 m",
                                 "length_m = \"0.625\"",
                                 "length_m=0.625;short",
                                 "length_m=.625\nlength_m=0.625",
                                 spaced,
                                 remarked};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        assert_true(load(lines[i]));
        assert_near(preset.patch.value[PARAM_LENGTH], 0.625, 0);
        assert_string_equal(preset.name, "mine");
    }
}

static void a_fault_names_its_line_and_changes_nothing(void **state)
{
    char endless[1024];
    snprintf(endless, sizeof endless, "length_m = 1.%0900dx", 0);
    const char *const cases[][2] = {
        {"noise = 2\n\nlenght_m = 1\n",
         "mine.ini:3: unknown key 'lenght_m'; did you mean 'length_m'"},
        {"noise = 2\r\ngrowl = 7\r\n", "mine.ini:2: growl must be a number from 0 to 1"},
        {"noise = 2\ngrowl\nwhat = 1\n", "mine.ini:2: expected 'key = value'"},
        {"[bore\n", "mine.ini:1: expected"},
        {"noise = 2\nNOISE = 3\n", "mine.ini:2: noise is already set to 2"},
        {"format = 2\nfuture = 1\n", "mine.ini:1: format 2 needs a newer aulos"},
        {"format = one\n", "mine.ini:1: format must be 1"},
        {"# nothing\n", "has no settings"},
        {endless, "mine.ini:1: length_m must be"},
    };
    assert_true(load("noise = 0.5"));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_false(load(cases[i][0]));
        assert_contains(problem.text, cases[i][1]);
        assert_near(preset.patch.value[PARAM_NOISE], 0.5, 0);
    }
}

static void what_is_written_reads_back_exactly(void **state)
{
    Preset written = {.name = "\"Sax\" #2 ; \\#'", .description = "'In C#, = [B♭]'"};
    for (ParamId id = 0; id < PARAM_COUNT; id++) {
        written.patch.value[id] = param_from_fraction(id, 1 / M_SQRT2);
    }
    assert_true(preset_write(&written, scratch_path("a.ini"), &problem));
    assert_true(preset_read(&preset, scratch_path("a.ini"), &problem));
    assert_string_equal(preset.name, written.name);
    assert_string_equal(preset.description, written.description);
    assert_true(patch_same_instrument(&preset.patch, &written.patch));
    assert_false(preset.written[PARAM_TUNING]);
}

static void the_longest_description_reads_back_whatever_it_holds(void **state)
{
    Preset written = {.name = "a", .patch = patch_defaults()};
    memset(written.description, ';', sizeof written.description - 1);
    assert_true(preset_write(&written, scratch_path("a.ini"), &problem));
    assert_true(preset_read(&preset, scratch_path("a.ini"), &problem));
    assert_string_equal(preset.description, written.description);
}

static void the_set_up_stays_unless_the_file_names_it(void **state)
{
    Patch patch = patch_defaults();
    patch.value[PARAM_TUNING] = 442;
    patch.value[PARAM_GROWL] = 1;
    assert_true(load("voices = 4"));
    preset_apply(&preset, &patch);
    assert_near(patch.value[PARAM_TUNING], 442, 0);
    assert_near(patch.value[PARAM_VOICES], 4, 0);
    assert_near(patch.value[PARAM_GROWL], 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_saved_form_gives_the_same_instrument),
        scratch_test(a_line_may_be_typed_in_many_ways),
        scratch_test(a_fault_names_its_line_and_changes_nothing),
        scratch_test(what_is_written_reads_back_exactly),
        scratch_test(the_longest_description_reads_back_whatever_it_holds),
        scratch_test(the_set_up_stays_unless_the_file_names_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
