#include "tests/support/jack_server.h"
#include "tests/support/process.h"
#include "tests/support/program.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

// An empty ALSA configuration has no default device, whatever this machine has.
static int without_sound(void **state)
{
    const int status = scratch_setup(state);
    jack_server_choose();
    return status + setenv("ALSA_CONFIG_PATH", scratch_write("alsa.conf", ""), 1);
}

static void with_nothing_to_play_through_it_fails_and_gives_remedies(void **state)
{
    const Outcome outcome = run_aulos("doctor");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.output, "PROBLEM  Sound      no JACK server");
    assert_contains(outcome.output, "usermod -aG audio");
    assert_contains(outcome.output, "modprobe snd-seq");
    assert_contains(outcome.output, "--headless");
    assert_contains(outcome.errors, "nothing can be heard");
}

static void it_reads_a_real_server_and_survives_a_frozen_one(void **state)
{
    Process server;
    jack_server_start(&server, 44100, 128);
    const Outcome running = run_aulos("doctor");
    kill(server.id, SIGSTOP);
    const Outcome frozen = run_aulos("doctor");
    kill(server.id, SIGCONT);
    jack_server_stop(&server);
    assert_contains(assert_done(running).output,
                    "ok       Sound      JACK at 44100 Hz, period 128");
    assert_int_equal(frozen.status, 1);
    assert_contains(frozen.output, "does not answer");
}

// Root is above these limits, unless it gives up its capabilities.
static void low_limits_get_the_lines_that_raise_them(void **state)
{
    const char *command = geteuid() == 0 ? "setpriv --bounding-set=-all \"$0\" doctor" //
                                         : "\"$0\" doctor";
    Process doctor;
    process_start(&doctor, (const char *const[]){"prlimit", "--rtprio=0", "--memlock=65536", "sh",
                                                 "-c", command, aulos_path(), NULL});
    process_wait(&doctor);
    assert_contains(process_output(&doctor), "@audio - rtprio 95");
    assert_contains(process_output(&doctor), "only 64 kB can be locked");
    assert_contains(process_output(&doctor), "@audio - memlock unlimited");
}

static const char *doctor_in_terminal(Process *script, const char *command)
{
    process_start(script, (const char *const[]){"script", "-qc", command, "/dev/null", NULL});
    process_wait(script);
    return process_output(script);
}

static void it_judges_a_real_terminal(void **state)
{
    Process script;
    assert_contains(doctor_in_terminal(&script, "stty cols 100 rows 30; env TERM=xterm-256color "
                                                "LC_ALL=C.UTF-8 ${AULOS:-build/aulos} doctor"),
                    "ok       Terminal   xterm-256color, 100 by 30, 256 colours, UTF-8");
    assert_contains(doctor_in_terminal(&script, "stty cols 20 rows 5; env TERM=xterm "
                                                "${AULOS:-build/aulos} doctor"),
                    "Enlarge the window");
    assert_contains(doctor_in_terminal(&script, "stty cols 100 rows 30; env TERM=xterm "
                                                "LC_ALL=C ${AULOS:-build/aulos} doctor"),
                    "choose a UTF-8 locale");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_nothing_to_play_through_it_fails_and_gives_remedies),
        cmocka_unit_test(it_reads_a_real_server_and_survives_a_frozen_one),
        cmocka_unit_test(low_limits_get_the_lines_that_raise_them),
        cmocka_unit_test(it_judges_a_real_terminal),
    };
    return cmocka_run_group_tests(tests, without_sound, scratch_teardown);
}
