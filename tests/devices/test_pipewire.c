// Under PipeWire's JACK; pipewire.sh sets that up.
#include "dsp/midi.h"
#include "tests/support/graph.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <signal.h>
#include <stdlib.h>

static void start_server(Graph *graph)
{
    process_start(&graph->server, (const char *[]){"pipewire", NULL});
    WAIT_UNTIL(jack_server_answers(&graph->server));
}

static int start_graph(void **state)
{
    graph_setup(state);
    Graph *graph = *state;
    setenv("PIPEWIRE_RUNTIME_DIR", scratch_path(""), 1);
    unsetenv("JACK_DEFAULT_SERVER");
    assert_contains(jack_get_version_string(), "PipeWire");
    start_server(graph);
    START_PLAIN_AULOS(&graph->aulos, "--fresh", "--audio=jack");
    graph_attach(graph);
    return 0;
}

// PipeWire has no synchronous mode, and on a busy machine it drops the events of a late period.
static bool note_gets_through(Probe *probe, uint8_t note)
{
    probe_send(probe, MIDI_CONTROL, CC_ALL_NOTES_OFF, 0);
    probe_send(probe, MIDI_NOTE_ON, note, 80);
    probe_listen(probe, (size_t)(0.2 * probe_rate_hz(probe)));
    return probe_hears(probe, note);
}

static void it_plays_to_the_speakers(void **state)
{
    Probe *probe = ((Graph *)*state)->probe;
    WAIT_UNTIL(probe_sees_connection(probe, "aulos:out_l", "speakers:playback_FL"));
    WAIT_UNTIL(probe_sees_connection(probe, "aulos:out_r", "speakers:playback_FR"));
    WAIT_UNTIL(note_gets_through(probe, 62));
    WAIT_UNTIL(note_gets_through(probe, 69));
}

static void a_second_copy_gets_a_name_of_its_own(void **state)
{
    Probe *probe = ((Graph *)*state)->probe;
    static Process second;
    START_PLAIN_AULOS(&second, "--fresh", "--audio=jack");
    WAIT_UNTIL(probe_sees_connection(probe, "aulos-01:out_l", "speakers:playback_FL"));
    assert_int_equal(process_stop(&second, SIGTERM), 0);
}

static void a_sender_that_leaves_is_released_and_picked_up_again(void **state)
{
    Graph *graph = *state;
    WAIT_UNTIL(note_gets_through(graph->probe, 60));
    graph_detach(graph);
    graph->probe = probe_open();
    WAIT_UNTIL(probe_sees_connection(graph->probe, PROBE_MIDI_PORT, "aulos:midi_in"));
    probe_attach(graph->probe, "aulos");
    WAIT_UNTIL(probe_hears_silence(graph->probe));
    WAIT_UNTIL(note_gets_through(graph->probe, 64));
}

static void it_outlives_the_server(void **state)
{
    Graph *graph = *state;
    graph_detach(graph);
    process_stop(&graph->server, SIGKILL);
    process_await(&graph->aulos, "The JACK server has gone");
    start_server(graph);
    graph->probe = probe_open();
    WAIT_UNTIL(probe_sees_connection(graph->probe, PROBE_MIDI_PORT, "aulos:midi_in"));
    WAIT_UNTIL(probe_sees_connection(graph->probe, "aulos:out_l", "speakers:playback_FL"));
    WAIT_UNTIL(probe_sees_connection(graph->probe, "aulos:out_l", PROBE_AUDIO_PORT));
    WAIT_UNTIL(note_gets_through(graph->probe, 67));
    assert_int_equal(process_stop(&graph->aulos, SIGTERM), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_plays_to_the_speakers),
        cmocka_unit_test(a_second_copy_gets_a_name_of_its_own),
        cmocka_unit_test(a_sender_that_leaves_is_released_and_picked_up_again),
        cmocka_unit_test(it_outlives_the_server),
    };
    return cmocka_run_group_tests(tests, start_graph, graph_teardown);
}
