#include "src/files/library.h"
#include "src/files/settings.h"
#include "tests/support/disk.h"
#include "tests/support/saved_forms.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <sys/wait.h>
#include <unistd.h>

#define STATE "state/aulos/aulos.ini"
#define MAP "config/aulos/controllers/aulos.ini"

typedef struct {
    Settings now;
    Settings saved;
} Copy;

static Problem problem;

static Copy start(void)
{
    Copy copy;
    if (!settings_load(&copy.now, "aulos", &problem)) {
        fail_msg("%s", problem.text);
    }
    copy.saved = copy.now;
    return copy;
}

static bool save(Copy *copy)
{
    return settings_save(&copy->now, &copy->saved, "aulos", &problem);
}

static void learn(Copy *copy, ParamId id, Controller controller)
{
    assert_true(controller_map_put(&copy->now.map, mapping_default(id, controller)));
}

static void a_first_start_has_the_clarinet_and_writes_nothing(void **state)
{
    Copy copy = start();
    assert_string_equal(copy.now.instrument.name, "clarinet");
    assert_true(patch_same_instrument(&copy.now.patch, &copy.now.instrument.patch));
    assert_true(save(&copy));
    assert_int_equal(scratch_count_files(""), 0);
}

static void the_next_start_resumes_everything(void **state)
{
    Copy copy = start();
    for (ParamId id = 0; id < PARAM_COUNT; id++) {
        copy.now.patch.value[id] = param_from_fraction(id, 1 / M_SQRT2);
    }
    copy.now.tuning.pitch[61] = 60.0f + 1.0f / 3;
    copy.now.tuning.pitch[62] = NAN;
    const Mapping mapping = {PARAM_GROWL, CONTROLLER_BEND, 3, 0.75, 0.1, -0.5};
    assert_true(controller_map_put(&copy.now.map, mapping));
    assert_true(save(&copy));

    const Settings next = start().now;
    assert_memory_equal(&next.patch, &copy.now.patch, sizeof next.patch);
    assert_memory_equal(&next.tuning, &copy.now.tuning, sizeof next.tuning);
    assert_false(patch_same_instrument(&next.patch, &next.instrument.patch));
    const Mapping *read = controller_map_find(&next.map, PARAM_GROWL);
    assert_true(read && read->controller == CONTROLLER_BEND && read->channel == 3);
    assert_true(read->low == 0.75 && read->high == 0.1 && read->curve == -0.5);
}

static void an_unedited_instrument_follows_its_file(void **state)
{
    const char *path = scratch_write("data/aulos/instruments/mine.ini", "growl = 0.25");
    Copy copy = start();
    assert_int_equal(library_load(&copy.now.instrument, "mine", &problem), STATUS_DONE);
    preset_apply(&copy.now.instrument, &copy.now.patch);
    copy.now.patch.value[PARAM_TUNING] = 442;
    assert_true(save(&copy));
    scratch_write("data/aulos/instruments/mine.ini", "growl = 0.5");
    assert_near(start().now.patch.value[PARAM_GROWL], 0.5, 0);

    assert_int_equal(unlink(path), 0);
    assert_false(settings_load(&copy.now, "aulos", &problem));
    assert_contains(problem.text, "'mine'");
    assert_string_equal(copy.now.instrument.name, "clarinet");
    assert_near(copy.now.patch.value[PARAM_TUNING], 442, 0);
}

static void one_copy_never_wipes_anothers(void **state)
{
    scratch_write(MAP, "[wah]\ncontroller = cc20\n");
    Copy first = start();
    Copy second = start();
    first.now.patch.value[PARAM_TUNING] = 442;
    first.now.patch.value[PARAM_GROWL] = 0.5;
    learn(&first, PARAM_GROWL, 16);
    controller_map_remove(&first.now.map, PARAM_WAH);
    second.now.patch.value[PARAM_REVERB] = 1;
    learn(&second, PARAM_FLUTTER, 17);
    assert_true(save(&first) && save(&second));

    const Settings next = start().now;
    assert_true(next.patch.value[PARAM_TUNING] == 442 && next.patch.value[PARAM_REVERB] == 1);
    assert_near(next.patch.value[PARAM_GROWL], 0.5, 0);
    assert_int_equal(next.map.count, 2);
    assert_null(controller_map_find(&next.map, PARAM_WAH));
}

static void copies_that_save_at_once_lose_nothing(void **state)
{
    enum { COPIES = 8 };
    for (int i = 0; i < COPIES; i++) {
        if (fork() == 0) {
            Copy copy = start();
            learn(&copy, (ParamId)i, (Controller)(20 + i));
            _exit(save(&copy) ? 0 : 1);
        }
    }
    for (int status = 0; wait(&status) > 0;) {
        assert_int_equal(status, 0);
    }
    assert_int_equal(start().now.map.count, COPIES);
}

static void each_client_name_has_its_own_settings(void **state)
{
    Copy copy = start();
    copy.now.patch.value[PARAM_TUNING] = 442;
    assert_true(settings_save(&copy.now, &copy.saved, "../left/hand", &problem));
    assert_int_equal(scratch_count_files("state/aulos"), 1);
    assert_near(start().now.patch.value[PARAM_TUNING], 440, 0);
    assert_true(settings_load(&copy.now, "../left/hand", &problem));
    assert_near(copy.now.patch.value[PARAM_TUNING], 442, 0);
}

static void a_full_disk_keeps_the_old_settings_and_the_change_waits(void **state)
{
    scratch_write(STATE, "tuning = 441");
    Copy copy = start();
    copy.now.patch.value[PARAM_TUNING] = 442;
    disk_fill_at(20);
    const bool saved = save(&copy);
    disk_empty();
    assert_false(saved);
    assert_string_equal(scratch_read(STATE, NULL), "tuning = 441");
    assert_true(save(&copy));
    assert_near(start().now.patch.value[PARAM_TUNING], 442, 0);
}

static void a_damaged_file_is_named_and_kept(void **state)
{
    static const char *const cases[][3] = {
        {STATE, "format = 2", "aulos.ini:1: format 2"},
        {STATE, "128 = 60", "aulos.ini:1: a note's number"},
        {STATE, "60 = high", "aulos.ini:1: a note's pitch"},
        {MAP, "[growl]\ncontroller = cc120", "aulos.ini:2: controller must be"},
        {MAP, "[growl]\nchannel = 17", "aulos.ini:2: channel must be"},
        {MAP, "[growl]\ncurve = 2", "aulos.ini:2: curve must be"},
        {MAP, "[growl]\nhigh = 2", "aulos.ini:2: growl must be"},
        {MAP, "[growl]\nlow = 0", "[growl] needs a line"},
        {MAP, "[grwol]\ncontroller = 1", "did you mean 'growl'"},
        {MAP, "[growl]\ncontroller = 1\n[growl]\ncontroller = 2", "aulos.ini:4: growl already"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const bool map = strcmp(cases[i][0], MAP) == 0;
        scratch_write(cases[i][0], cases[i][1]);
        Copy copy;
        assert_false(settings_load(&copy.now, "aulos", &problem));
        assert_contains(problem.text, cases[i][2]);
        copy.saved = copy.now;
        copy.now.patch.value[PARAM_TUNING] += 1;
        learn(&copy, PARAM_WAH, (Controller)i);
        assert_true(save(&copy));
        assert_string_equal(scratch_read(map ? MAP ".bak" : STATE ".bak", NULL), cases[i][1]);
        assert_near(start().now.patch.value[PARAM_TUNING], copy.now.patch.value[PARAM_TUNING], 0);
    }
}

static void every_saved_form_gives_the_same_settings(void **state)
{
    for (size_t form = 0; form < SAVED_FORM_COUNT; form++) {
        saved_form_write(STATE, "[State]\nINSTRUMENT = Clarinet\nTuning = 441,5\n", form, ';');
        saved_form_write(MAP, "[ GROWL ]\nController = CC 16\nHigh = 0,5\n", form, '#');
        const Settings read = start().now;
        assert_near(read.patch.value[PARAM_TUNING], 441.5, 0);
        assert_int_equal(read.map.count, 1);
        assert_true(read.map.mappings[0].controller == 16 && read.map.mappings[0].high == 0.5);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_first_start_has_the_clarinet_and_writes_nothing),
        scratch_test(the_next_start_resumes_everything),
        scratch_test(an_unedited_instrument_follows_its_file),
        scratch_test(one_copy_never_wipes_anothers),
        scratch_test(copies_that_save_at_once_lose_nothing),
        scratch_test(each_client_name_has_its_own_settings),
        scratch_test(a_full_disk_keeps_the_old_settings_and_the_change_waits),
        scratch_test(a_damaged_file_is_named_and_kept),
        scratch_test(every_saved_form_gives_the_same_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
