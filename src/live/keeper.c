#include "src/audio/jack_senders.h"
#include "src/audio/realtime.h"
#include "src/clock.h"
#include "src/live/desk.h"

static const double REST_S = 0.05;
static const double RETRY_S = 0.5;
static const double OPENING_LIMIT_S = 8;
static const double OPENING_POLL_S = 0.001;

static void close_jack(Host *host)
{
    Keeper *keeper = &host->keeper;
    if (keeper->jack != NULL) {
        jack_links_server_lost(&keeper->links);
        patchbay_publish(&host->patchbay, SIDE_JACK, &(MidiPorts){.count = 0});
        patchbay_publish_heard(&host->patchbay, &(HeardNames){""});
        jack_output_close(keeper->jack);
        keeper->jack = NULL;
    }
}

static bool try_jack(Host *host, Problem *problem)
{
    Keeper *keeper = &host->keeper;
    JackOutput *jack = jack_output_open(host->options.client_name, problem);
    if (jack == NULL || !keeper_adopt(host, jack_output_common(jack), SOUND_JACK, problem)) {
        jack_output_close(jack);
        return false;
    }
    jack_output_activate(jack);
    pump_close(keeper->pump);
    keeper->pump = NULL;
    keeper->jack = jack;
    return true;
}

// Any route but SOUND_ALSA runs the silent clock, at the rate that there was.
static bool try_pump(Host *host, SoundRoute route, Problem *problem)
{
    Keeper *keeper = &host->keeper;
    PcmFormat format = host->options.format;
    if (route != SOUND_ALSA && keeper->rate_hz != 0) {
        format.rate_hz = keeper->rate_hz;
    }
    Pump *pump = pump_open(route == SOUND_ALSA ? host->options.device : NULL, format, problem);
    if (pump == NULL || !keeper_adopt(host, pump_output(pump), route, problem)) {
        pump_close(pump);
        return false;
    }
    pump_close(keeper->pump);
    keeper->pump = pump;
    close_jack(host);
    return true;
}

// After a loss only the same back end is taken: to seize the card would keep JACK from restarting.
static bool try_sound(Host *host, Problem *problem)
{
    const SoundRoute sought = host->keeper.sought;
    const AudioChoice choice = host->options.audio;
    const bool any = sought == SOUND_STARTING && choice == AUDIO_AUTO;
    return ((any || sought == SOUND_JACK || choice == AUDIO_JACK) && try_jack(host, problem)) ||
           ((any || sought == SOUND_ALSA || choice == AUDIO_ALSA) &&
            try_pump(host, SOUND_ALSA, problem));
}

static void open_first(Host *host)
{
    Keeper *keeper = &host->keeper;
    const bool may_be_silent =
        host->options.audio == AUDIO_AUTO || host->options.audio == AUDIO_NULL;
    const bool running = try_sound(host, &keeper->failure) ||
                         (may_be_silent && try_pump(host, SOUND_SILENT, &keeper->failure));
    keeper->next_try_s = clock_now_s() + RETRY_S;
    keeper->phase = running ? KEEPER_RUNNING : KEEPER_FAILED;
}

static void keep_sound(Host *host)
{
    Keeper *keeper = &host->keeper;
    Output *output = keeper->output;
    Problem problem;
    if (keeper->route == SOUND_SILENT || keeper->route == SOUND_WAITING) {
        if (clock_now_s() >= keeper->next_try_s) {
            try_sound(host, &problem);
            keeper->next_try_s = clock_now_s() + RETRY_S;
        }
    } else if (output->ended || (output->rate_hz != keeper->rate_hz &&
                                 !keeper_adopt(host, output, keeper->route, &problem))) {
        keeper->sought = keeper->route;
        try_pump(host, SOUND_WAITING, &problem);
    }
}

static void tend_jack(Host *host)
{
    Keeper *keeper = &host->keeper;
    MidiPort wish;
    while (patchbay_take_wish(&host->patchbay, SIDE_JACK, &wish)) {
        jack_links_choose(&keeper->links, keeper->jack, wish.name, wish.connected);
    }
    if (jack_links_tend(&keeper->links, keeper->jack)) {
        MidiPorts senders;
        HeardNames heard;
        jack_senders_list(jack_output_client(keeper->jack),
                          jack_output_port(keeper->jack, OWN_MIDI_IN), &senders, &heard);
        patchbay_publish(&host->patchbay, SIDE_JACK, &senders);
        patchbay_publish_heard(&host->patchbay, &heard);
        keeper->unconnected = !jack_port_connected(jack_output_port(keeper->jack, OWN_OUT_LEFT)) &&
                              !jack_port_connected(jack_output_port(keeper->jack, OWN_OUT_RIGHT));
    }
}

static double step(void *context)
{
    Host *host = context;
    Keeper *keeper = &host->keeper;
    if (keeper->phase == KEEPER_OPENING) {
        open_first(host);
    } else if (keeper->phase == KEEPER_RUNNING) {
        keep_sound(host);
    }
    if (keeper->route == SOUND_JACK && !keeper->output->ended) {
        tend_jack(host);
    }
    if (keeper->output != NULL) {
        keeper->priority = realtime_priority_of(keeper->output->thread);
    }
    return REST_S;
}

static void finish(void *context)
{
    Host *host = context;
    pump_close(host->keeper.pump);
    close_jack(host);
}

bool keeper_start(Host *host, Problem *problem)
{
    Keeper *keeper = &host->keeper;
    keeper->links.log = host->options.log;
    keeper->links.to_playback = host->options.connects;
    keeper->links.from_hardware = host->options.connects && host->midi == NULL;
    if (!worker_start(&keeper->worker, (WorkerJob){"aulos-keeper", step, finish, host}, problem)) {
        return false;
    }
    const double give_up_s = clock_now_s() + OPENING_LIMIT_S;
    while (keeper->phase == KEEPER_OPENING && clock_now_s() < give_up_s &&
           !host_should_quit(host)) {
        clock_sleep_s(OPENING_POLL_S);
    }
    const KeeperPhase phase = keeper->phase;
    if (phase == KEEPER_FAILED) {
        return problem_set(problem, "%s; 'aulos doctor' says what to do", keeper->failure.text);
    }
    return phase == KEEPER_RUNNING ||
           problem_set(problem,
                       "the sound server does not answer; restart it, or try --audio alsa");
}
