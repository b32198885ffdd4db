#include "tests/support/disk.h"
#include "tests/support/process.h"
#include "tests/support/program.h"
#include "tests/support/scratch.h"
#include "tests/support/smf.h"
#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define SHORT_SONG SMF("00 903E64 60 803E00")
#define LONG_SONG SMF("00 903E64 FFFF7F 803E00")

static void assert_nothing_changed(void)
{
    assert_string_equal(scratch_read("out.wav", NULL), "the last take");
    assert_int_equal(scratch_count_files(""), 2);
}

static void the_input_is_never_overwritten(void **state)
{
    const char *song = smf_write("song.wav", SHORT_SONG);
    const char *scale = scratch_write("scale.wav", "\n1\n2/1\n");
    assert_int_equal(symlink(song, scratch_path("soft.wav")), 0);
    assert_int_equal(link(song, scratch_path("hard.wav")), 0);
    static const char *const names[] = {"./song.wav", "soft.wav", "hard.wav", "scale.wav"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_refused(run_aulos("render", song, "--scale", scale, "-o", scratch_path(names[i])), 2,
                       "is also an input");
    }
    assert_memory_equal(scratch_read("song.wav", NULL), "MThd", 4);
}

static void a_failed_render_leaves_the_old_file(void **state)
{
    const char *output = scratch_write("out.wav", "the last take");
    const char *song = scratch_write("in.mid", "not MIDI");
    assert_refused(run_aulos("render", song, "-o", output), 1, "in.mid: not a MIDI file");
    smf_write("in.mid", SMF("82808000 903E64"));
    assert_refused(run_aulos("render", song, "-o", output), 1, "use .flac");
    smf_write("in.mid", SHORT_SONG);
    disk_fill_at(50000);
    const Outcome outcome = run_aulos("render", song, "-o", output);
    disk_empty();
    assert_refused(outcome, 1, "out.wav: File too large");
    assert_nothing_changed();
}

static long bytes_written(const Process *process)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/io", (int)process->id);
    const char *line = strstr(scratch_read(path, NULL), "wchar:");
    return strtol(line + strlen("wchar:"), NULL, 10);
}

static void a_render_that_is_stopped_leaves_the_old_file(void **state)
{
    const char *output = scratch_write("out.wav", "the last take");
    const char *song = smf_write("in.mid", LONG_SONG);
    static const int signals[] = {SIGTERM, SIGKILL};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        Process aulos;
        process_start_aulos(&aulos, (const char *const[]){"render", song, "-o", output, NULL});
        WAIT_UNTIL(bytes_written(&aulos) > 100000);
        assert_int_equal(process_stop(&aulos, signals[i]), PROCESS_SIGNALLED + signals[i]);
        assert_string_equal(scratch_read("out.wav", NULL), "the last take");
        // On a file system with no nameless files, a kill leaves a hidden one.
        assert_true(signals[i] == SIGKILL || scratch_count_files("") == 2);
    }
}

static void a_terminal_gets_a_progress_bar(void **state)
{
    setenv("SONG", smf_write("in.mid", SHORT_SONG), 1);
    Process script;
    process_start(&script,
                  (const char *const[]){"script", "-qec",
                                        "\"${AULOS:-build/aulos}\" render \"$SONG\" -o ~/out.wav",
                                        "/dev/null", NULL});
    assert_int_equal(process_wait(&script), 0);
    assert_contains(process_output(&script), "\rRendering [");
    assert_true(scratch_exists("out.wav"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_input_is_never_overwritten),
        scratch_test(a_failed_render_leaves_the_old_file),
        scratch_test(a_render_that_is_stopped_leaves_the_old_file),
        scratch_test(a_terminal_gets_a_progress_bar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
