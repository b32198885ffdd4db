// The fit command as its user meets it.
#include "tests/support/measured_bore.h"
#include "tests/support/process.h"
#include "tests/support/program.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

// Two peaks make a quick fit.
static const Sweep SHORT_SWEEP = {50, 600, 2, 0.01};

static const char *tube_file(const char *name)
{
    const Patch tube = plain_tube();
    return measured_file(name, &tube, SHORT_SWEEP, 1);
}

#define fit_cylinder(table, ...) run_aulos("fit", table, "--model", "cylinder", __VA_ARGS__)

static void it_reports_and_saves_the_same_fit_every_time(void **state)
{
    (void)state;
    const char *table = tube_file("a<b>&.csv");
    const char *file = scratch_path("mine.ini");
    const Outcome first =
        assert_done(fit_cylinder(table, "-o", file, "--svg", scratch_path("z.svg")));
    const char *written = scratch_read("mine.ini", NULL);
    assert_contains(first.output, "Read 276 rows from 50 to 600 Hz as magnitude, normalised.");
    assert_contains(first.output, "Helmholtz frequency");
    assert_contains(first.output, "Mean error of 2 peaks");
    assert_contains(first.output, "a reed, MIDI notes 50 to 91");
    assert_string_equal(first.errors, "");
    assert_contains(written, "name = mine\n");
    assert_contains(scratch_read("z.svg", NULL), "fitted to a&#60;b&#62;&#38;</text>");
    assert_contains(scratch_read("z.svg", NULL), ">measured</text>");

    assert_string_equal(assert_done(fit_cylinder(table, "-o", file)).output, first.output);
    assert_string_equal(scratch_read("mine.ini", NULL), written);
}

static void a_terminal_gets_progress_and_a_plot(void **state)
{
    (void)state;
    char command[4096];
    snprintf(command, sizeof command, "\"${AULOS:-build/aulos}\" fit '%s' --model cylinder -o '%s'",
             tube_file("z.csv"), scratch_path("mine.ini"));
    Process process;
    process_start(&process, (const char *const[]){"env", "SHELL=/bin/sh", "script", "-qec", command,
                                                  "/dev/null", NULL});
    assert_int_equal(process_wait(&process), 0);
    assert_contains(process_output(&process), "Fitting a cylinder [");
    assert_contains(process_output(&process), "Frequency (Hz)");
}

static void the_wrong_model_is_called_poor(void **state)
{
    (void)state;
    const Patch alto = paper_alto();
    const char *table = measured_file("z.csv", &alto, (Sweep){50, 800, 4, 0}, 1);
    assert_contains(assert_done(fit_cylinder(table, "-o", scratch_path("mine.ini"))).output,
                    "The fit is poor");
}

static void a_parameter_on_its_bound_is_named(void **state)
{
    (void)state;
    Patch horn = paper_trumpet();
    horn.value[PARAM_FLARE] = 1.1;
    const char *table = measured_file("z.csv", &horn, (Sweep){150, 900, 4, 0}, 1);
    const Outcome outcome =
        assert_done(run_aulos("fit", table, "--model", "horn", "-o", scratch_path("mine.ini")));
    assert_contains(outcome.output, "0.95  on its upper bound");
}

static void an_interrupt_keeps_the_best_so_far(void **state)
{
    (void)state;
    Patch long_horn = paper_trumpet();
    long_horn.value[PARAM_LENGTH] = 5; // many peaks, and so the slowest of fits
    const char *table = measured_file("z.csv", &long_horn, (Sweep){20, 1600, 0.5, 0}, 1);
    Process process;
    process_start_aulos(&process,
                        (const char *const[]){"fit", table, "-o", scratch_path("mine.ini"), NULL});
    process_await(&process, "Read ");
    assert_int_equal(process_stop(&process, SIGINT), 0);
    assert_contains(process_output(&process), "Interrupted");
    assert_contains(scratch_read("mine.ini", NULL), "length_m = ");
}

static void a_million_rows_load_and_one_more_is_refused(void **state)
{
    (void)state;
    const Patch tube = plain_tube();
    const char *table = measured_file("z.csv", &tube, (Sweep){0.0006, 600, 0.0006, 0.1}, 1);
    const Outcome outcome = assert_done(fit_cylinder(table, "-o", scratch_path("mine.ini")));
    assert_contains(outcome.output, "Read 1000000 rows");
    assert_contains(outcome.output, "The fit is good.");
    FILE *file = fopen(table, "a");
    assert_true(fputs("601,1\n", file) >= 0 && fclose(file) == 0);
    assert_refused(fit_cylinder(table, "-o", scratch_path("more.ini")), 1,
                   "more than a million rows");
}

static void mistakes_are_refused_and_nothing_is_written(void **state)
{
    (void)state;
    const char *table = tube_file("z.csv");
    const char *file = scratch_path("mine.ini");
    const char *before = scratch_read("z.csv", NULL);
    assert_refused(fit_cylinder(table, "-o", table), 2, "is the measurement");
    assert_refused(fit_cylinder(table, "-o", file, "--svg", table), 2, "is the measurement");
    assert_refused(fit_cylinder(table, "-o", file, "--svg", file), 2, "the same file");
    assert_refused(fit_cylinder(table, "-o", file, "--from", "9", "--to", "8"), 2, "below --to");
    assert_refused(fit_cylinder(table, "-o", file, "--columns", "f,colour"), 2, "--columns");
    assert_refused(fit_cylinder(table, "-o", file, "--to", "300"), 1, "widen --from and --to");
    assert_refused(fit_cylinder(table, "-o", file, "--from", "900"), 1, "widen --from and --to");
    assert_refused(fit_cylinder(table, "-o", scratch_path("no/mine.ini")), 1, "no/mine.ini");
    assert_refused(fit_cylinder(scratch_path("none.csv"), "-o", file), 1, "none.csv");
    assert_false(scratch_exists("mine.ini"));
    assert_string_equal(scratch_read("z.csv", NULL), before);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(it_reports_and_saves_the_same_fit_every_time),
        scratch_test(a_terminal_gets_progress_and_a_plot),
        scratch_test(the_wrong_model_is_called_poor),
        scratch_test(a_parameter_on_its_bound_is_named),
        scratch_test(an_interrupt_keeps_the_best_so_far),
        scratch_test(a_million_rows_load_and_one_more_is_refused),
        scratch_test(mistakes_are_refused_and_nothing_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
