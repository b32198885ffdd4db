#include "tests/support/jack_server.h"

#include "tests/support/testing.h"
#include "tests/support/wait.h"

#include <jack/jack.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static void say_nothing(const char *message)
{
}

static const char *server_name(void)
{
    const char *name = getenv("AULOS_TEST_SERVER");
    return name != NULL ? name : "aulos-test";
}

void jack_server_choose(void)
{
    setenv("JACK_DEFAULT_SERVER", server_name(), 1);
    setenv("JACK_NO_AUDIO_RESERVATION", "1", 1);
    jack_set_error_function(say_nothing);
    jack_set_info_function(say_nothing);
}

bool jack_server_answers(Process *server)
{
    if (!process_runs(server)) {
        fail_msg("the server ended with status %d:\n%s", server->status, process_output(server));
    }
    jack_client_t *client = jack_client_open("knock", JackNoStartServer, NULL);
    return client != NULL && jack_client_close(client) == 0;
}

void jack_server_launch(Process *server, unsigned rate_hz, unsigned period_frames)
{
    char rate[16];
    char period[16];
    snprintf(rate, sizeof rate, "%u", rate_hz);
    snprintf(period, sizeof period, "%u", period_frames);
    jack_server_choose();
    process_start(server, (const char *[]){"jackd", "-n", server_name(), "-r", "-S", "-d", "dummy",
                                           "-r", rate, "-p", period, NULL});
}

void jack_server_start(Process *server, unsigned rate_hz, unsigned period_frames)
{
    jack_server_launch(server, rate_hz, period_frames);
    WAIT_UNTIL(jack_server_answers(server));
}

void jack_server_stop(Process *server)
{
    process_stop(server, SIGTERM);
}
