#include "tests/support/graph.h"

#include "dsp/midi.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_ARGUMENTS = 32, IN_TUNE_CENTS = 5, AUDIBLE_DB = -50, MEZZO_FORTE = 80 };

int graph_setup(void **state)
{
    const int result = scratch_setup(state);
    setenv("ALSA_CONFIG_PATH", scratch_write("alsa.conf", ""), 1);
    jack_server_choose();
    *state = calloc(1, sizeof(Graph));
    return result;
}

// The runner shows a test program's output only if it fails, and then this is the evidence.
static void show_output(const char *name, Process *process)
{
    if (process->output_file > 0) {
        fprintf(stderr, "%s said:\n%s", name, process_output(process));
    }
}

int graph_teardown(void **state)
{
    Graph *graph = *state;
    if (process_runs(&graph->server)) {
        kill(graph->server.id, SIGCONT);
    }
    process_stop(&graph->aulos, SIGTERM);
    graph_detach(graph);
    jack_server_stop(&graph->server);
    show_output("aulos", &graph->aulos);
    show_output("The server", &graph->server);
    free(graph);
    *state = NULL;
    return scratch_teardown(state);
}

void start_plain_aulos(Process *aulos, const char *const *arguments)
{
    const char *words[MOST_ARGUMENTS] = {"--headless", "--set=reverb=0", "--set=noise=0",
                                         "--set=humanize=0"};
    for (size_t count = 4; *arguments != NULL; count++) {
        assert_true(count + 1 < MOST_ARGUMENTS);
        words[count] = *arguments++;
    }
    process_start_aulos(aulos, words);
    process_await(aulos, "Ready to play");
}

void graph_attach(Graph *graph)
{
    graph->probe = probe_open();
    probe_attach(graph->probe, "aulos");
}

void graph_detach(Graph *graph)
{
    probe_close(graph->probe);
    graph->probe = NULL;
}

bool sounds_at(Sound sound, double pitch)
{
    return measure_level_db(sound) > AUDIBLE_DB &&
           fabs(measure_cents(sound, pitch)) < IN_TUNE_CENTS;
}

bool probe_hears(Probe *probe, double pitch)
{
    const double rate_hz = probe_rate_hz(probe);
    const size_t frames = (size_t)(0.08 * rate_hz);
    return sounds_at((Sound){probe_listen(probe, frames), frames, rate_hz}, pitch);
}

bool probe_hears_silence(Probe *probe)
{
    return probe_peak(probe, 0.05) == 0;
}

void probe_blow(Probe *probe, uint8_t note, double pitch)
{
    for (int breath = 0; breath <= MEZZO_FORTE; breath += MEZZO_FORTE / 4) {
        probe_send(probe, MIDI_CONTROL, CC_BREATH, (uint8_t)breath);
    }
    probe_send(probe, MIDI_NOTE_ON, note, MEZZO_FORTE);
    WAIT_UNTIL(probe_hears(probe, pitch));
}

void probe_rest(Probe *probe)
{
    probe_send(probe, MIDI_CONTROL, CC_BREATH, 0);
    probe_send(probe, MIDI_CONTROL, CC_ALL_NOTES_OFF, 0);
    WAIT_UNTIL(probe_hears_silence(probe));
}
