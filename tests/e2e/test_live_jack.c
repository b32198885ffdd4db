// One program in one JACK graph, played from another client.
#include "dsp/midi.h"
#include "tests/support/graph.h"
#include "tests/support/measure.h"
#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>

enum { RATE_HZ = 48000, PERIOD_FRAMES = 256, PROGRAM_TRUMPET = 56, PROGRAM_CLARINET = 71 };

static int start_graph(void **state)
{
    graph_setup(state);
    Graph *graph = *state;
    jack_server_start(&graph->server, RATE_HZ, PERIOD_FRAMES);
    START_PLAIN_AULOS(&graph->aulos, "--fresh");
    graph_attach(graph);
    return 0;
}

static Probe *probe_of(void **state)
{
    return ((Graph *)*state)->probe;
}

static Sound listen(Probe *probe, double duration_s)
{
    const size_t frames = (size_t)(duration_s * RATE_HZ);
    return (Sound){probe_listen(probe, frames), frames, RATE_HZ};
}

static void it_connects_to_the_playback_ports(void **state)
{
    WAIT_UNTIL(probe_sees_connection(probe_of(state), "aulos:out_l", "system:playback_1"));
    WAIT_UNTIL(probe_sees_connection(probe_of(state), "aulos:out_r", "system:playback_2"));
    assert_false(probe_sees_connection(probe_of(state), "aulos:out_l", "system:playback_2"));
}

static void a_breath_phrase_sounds_at_its_pitches(void **state)
{
    Probe *probe = probe_of(state);
    probe_blow(probe, 62, 62);
    probe_send(probe, MIDI_NOTE_ON, 69, 80);
    WAIT_UNTIL(probe_hears(probe, 69));
    probe_send(probe, MIDI_NOTE_OFF, 69, 0);
    WAIT_UNTIL(probe_hears(probe, 62));
    probe_send(probe, MIDI_BEND, 0, 96);
    WAIT_UNTIL(probe_hears(probe, 63));
    probe_send(probe, MIDI_BEND, 0, 64);

    const double loud_db = measure_level_db(listen(probe, 0.1));
    probe_send(probe, MIDI_CONTROL, CC_BREATH, 25);
    WAIT_UNTIL(measure_level_db(listen(probe, 0.1)) < loud_db - 6 && probe_hears(probe, 62));
    probe_send(probe, MIDI_CONTROL, CC_BREATH, 0);
    WAIT_UNTIL(probe_hears_silence(probe));
    probe_rest(probe);
}

// Frames from a note-on to the first sample above -80 dBFS.
static long frames_to_sound(Probe *probe, uint32_t offset_frames)
{
    const long before = PERIOD_FRAMES;
    probe_send(probe, MIDI_CONTROL, CC_BREATH, 100);
    probe_listen(probe, 4 * PERIOD_FRAMES);
    const uint64_t sent = probe_send_at(probe, offset_frames, MIDI_NOTE_ON, 74, 100);
    const float *samples = probe_listen_from(probe, sent - before, 4 * PERIOD_FRAMES);
    long frame = 0;
    while (frame < 4 * PERIOD_FRAMES && fabsf(samples[frame]) <= 1e-4f) {
        frame++;
    }
    probe_rest(probe);
    return frame - before;
}

static void a_note_starts_at_its_own_frame_of_the_same_period(void **state)
{
    const long first = frames_to_sound(probe_of(state), 0);
    assert_in_range(first, 0, 2 * RATE_HZ / 1000);
    assert_in_range(labs(frames_to_sound(probe_of(state), 101) - first), 0, 16);
    assert_in_range(labs(frames_to_sound(probe_of(state), 255) - first), 0, 16);
}

static jack_nframes_t playback_latency(Probe *probe, const char *port)
{
    jack_latency_range_t range;
    jack_port_get_latency_range(jack_port_by_name(probe_client(probe), port), JackPlaybackLatency,
                                &range);
    return range.max;
}

static void the_ports_report_that_nothing_is_added(void **state)
{
    const jack_nframes_t servers = playback_latency(probe_of(state), "system:playback_1");
    assert_true(servers > 0);
    WAIT_UNTIL(playback_latency(probe_of(state), "aulos:midi_in") == servers);
}

static void the_period_may_change_in_mid_note(void **state)
{
    static const jack_nframes_t periods[] = {1024, 4096, 32, 100, PERIOD_FRAMES};
    Probe *probe = probe_of(state);
    probe_blow(probe, 67, 67);
    for (size_t i = 0; i < sizeof periods / sizeof *periods; i++) {
        assert_int_equal(jack_set_buffer_size(probe_client(probe), periods[i]), 0);
        WAIT_UNTIL(jack_get_buffer_size(probe_client(probe)) == periods[i]);
        WAIT_UNTIL(probe_hears(probe, 67));
    }
    probe_rest(probe);
}

static void freewheeling_keeps_the_pitch(void **state)
{
    Probe *probe = probe_of(state);
    probe_blow(probe, 60, 60);
    assert_int_equal(jack_set_freewheel(probe_client(probe), 1), 0);
    WAIT_UNTIL(probe_hears(probe, 60));
    probe_blow(probe, 64, 64);
    assert_int_equal(jack_set_freewheel(probe_client(probe), 0), 0);
    WAIT_UNTIL(probe_hears(probe, 64));
    probe_rest(probe);
}

// They go at many times that rate, so a backlog would hold up the note that follows.
static void three_thousand_messages_build_no_backlog(void **state)
{
    Probe *probe = probe_of(state);
    probe_blow(probe, 60, 60);
    for (int i = 0; i < 3000; i++) {
        probe_send(probe, MIDI_CONTROL, CC_BREATH, (uint8_t)(70 + i % 20));
    }
    const uint64_t sent = probe_send_at(probe, 0, MIDI_NOTE_ON, 65, 80);
    const size_t frames = RATE_HZ / 10;
    const Sound next = {probe_listen_from(probe, sent + frames, frames), frames, RATE_HZ};
    assert_near(measure_cents(next, 65), 0, 10);
    probe_rest(probe);
}

// A clarinet's low notes have almost no second harmonic, and a trumpet's have a strong one.
static bool hears_even_harmonics(Probe *probe)
{
    double amplitudes[2];
    const Sound sound = listen(probe, 0.1);
    measure_harmonics(sound, measure_pitch_hz(sound), amplitudes, 2);
    return decibels(amplitudes[1]) > decibels(amplitudes[0]) - 10;
}

static bool next_note_has_even_harmonics(Probe *probe)
{
    probe_rest(probe);
    probe_blow(probe, 55, 55);
    return hears_even_harmonics(probe);
}

static void a_program_change_waits_for_the_next_note(void **state)
{
    Graph *graph = *state;
    assert_false(next_note_has_even_harmonics(graph->probe));
    probe_send(graph->probe, MIDI_PROGRAM, PROGRAM_TRUMPET, 0);
    process_await(&graph->aulos, "Program 56: trumpet");
    const Sound held = listen(graph->probe, 0.6);
    assert_true(measure_lowest_level_db(held, 0.02) > measure_level_db(held) - 3);
    assert_false(hears_even_harmonics(graph->probe));
    WAIT_UNTIL(next_note_has_even_harmonics(graph->probe));
    probe_send(graph->probe, MIDI_PROGRAM, PROGRAM_CLARINET, 0);
    WAIT_UNTIL(!next_note_has_even_harmonics(graph->probe));
    probe_rest(graph->probe);
}

static void a_sender_that_leaves_is_released_and_picked_up_again(void **state)
{
    Graph *graph = *state;
    probe_blow(graph->probe, 60, 60);
    graph_detach(graph);
    graph->probe = probe_open();
    WAIT_UNTIL(probe_sees_connection(graph->probe, PROBE_MIDI_PORT, "aulos:midi_in"));
    WAIT_UNTIL(probe_sees_connection(graph->probe, "aulos:out_l", PROBE_AUDIO_PORT));
    probe_attach(graph->probe, "aulos");
    WAIT_UNTIL(probe_hears_silence(graph->probe));
    probe_blow(graph->probe, 72, 72);
    probe_rest(graph->probe);
}

static void a_second_copy_plays_beside_it(void **state)
{
    Graph *graph = *state;
    static Process second;
    START_PLAIN_AULOS(&second, "--fresh", "--no-connect", "--set=transpose=7");
    probe_attach(graph->probe, "aulos-01");
    assert_false(probe_sees_connection(graph->probe, "aulos-01:out_l", "system:playback_1"));
    assert_int_equal(jack_disconnect(probe_client(graph->probe), "aulos:out_l", PROBE_AUDIO_PORT),
                     0);
    probe_blow(graph->probe, 60, 67);
    assert_int_equal(process_stop(&second, SIGTERM), 0);

    // The first has by now had time to make the connection again, and must not.
    assert_true(probe_peak(graph->probe, 1.2) == 0);
    probe_attach(graph->probe, "aulos");
    WAIT_UNTIL(probe_hears(graph->probe, 60));
}

static void it_ends_cleanly_in_mid_note(void **state)
{
    Graph *graph = *state;
    assert_int_equal(process_stop(&graph->aulos, SIGINT), 0);
    WAIT_UNTIL(jack_port_by_name(probe_client(graph->probe), "aulos:out_l") == NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_connects_to_the_playback_ports),
        cmocka_unit_test(a_breath_phrase_sounds_at_its_pitches),
        cmocka_unit_test(a_note_starts_at_its_own_frame_of_the_same_period),
        cmocka_unit_test(the_ports_report_that_nothing_is_added),
        cmocka_unit_test(the_period_may_change_in_mid_note),
        cmocka_unit_test(freewheeling_keeps_the_pitch),
        cmocka_unit_test(three_thousand_messages_build_no_backlog),
        cmocka_unit_test(a_program_change_waits_for_the_next_note),
        cmocka_unit_test(a_sender_that_leaves_is_released_and_picked_up_again),
        cmocka_unit_test(a_second_copy_plays_beside_it),
        cmocka_unit_test(it_ends_cleanly_in_mid_note),
    };
    return cmocka_run_group_tests(tests, start_graph, graph_teardown);
}
