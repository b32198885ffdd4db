#include "src/audio/pump.h"

#include "src/audio/realtime.h"
#include "src/clock.h"
#include "src/files/text.h"
#include "src/worker.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

// A device keeps its own time, but some (null, file) take whatever they are given at once. The
// clock holds those back, and runs just fast enough never to hold back a real crystal.
static const double DEVICE_CLOCK_MARGIN = 1.002;

// After a longer pause, such as Ctrl-Z, the silent clock does not hurry to catch up.
static const double LONGEST_CATCH_UP_S = 0.5;

struct Pump {
    Output output;
    pthread_t thread;
    atomic_bool closing;
    AlsaPcm *pcm;
    PcmFormat format;
    double due_s; // when the blocks made so far will have been played
    float left[PCM_MOST_PERIOD_FRAMES];
    float right[PCM_MOST_PERIOD_FRAMES];
};

static double seconds(const Pump *pump, uint32_t frames)
{
    return (double)frames / pump->format.rate_hz;
}

static void feed_device(Pump *pump)
{
    const PcmResult result = alsa_pcm_write(pump->pcm, pump->left, pump->right);
    pump->output.xruns += result == PCM_UNDERRUN;
    pump->output.ended = result == PCM_GONE;
    pump->due_s = fmax(pump->due_s, clock_now_s() - seconds(pump, pump->format.buffer_frames)) +
                  seconds(pump, pump->format.period_frames) / DEVICE_CLOCK_MARGIN;
    if (result == PCM_UNDERRUN) {
        pump->due_s = 0;
    }
    const double next_s = pump->due_s - seconds(pump, pump->format.buffer_frames);
    if (next_s > clock_now_s()) {
        clock_sleep_until(next_s);
    }
}

static void keep_time(Pump *pump)
{
    if (clock_now_s() - pump->due_s > LONGEST_CATCH_UP_S) {
        pump->due_s = clock_now_s();
    }
    pump->due_s += seconds(pump, pump->format.period_frames);
    clock_sleep_until(pump->due_s);
}

static void begin(Pump *pump)
{
    pump->output.thread = gettid();
    if (pump->pcm != NULL) {
        realtime_ask_priority(PRIORITY_AUDIO);
    }
}

static void *run(void *context)
{
    Pump *pump = context;
    const AudioBlock block = {
        .left = pump->left, .right = pump->right, .frames = pump->format.period_frames};
    begin(pump);
    while (!pump->output.ended && !pump->closing) {
        output_fill(&pump->output, &block);
        if (pump->pcm != NULL) {
            feed_device(pump);
        } else {
            keep_time(pump);
        }
    }
    return NULL;
}

static bool start(Pump *pump, const char *device, Problem *problem)
{
    if (device != NULL && (pump->pcm = alsa_pcm_open(device, &pump->format, problem)) == NULL) {
        return false;
    }
    text_copy(pump->output.device, sizeof pump->output.device, device != NULL ? device : "");
    pump->output.rate_hz = pump->format.rate_hz;
    pump->output.period_frames = pump->format.period_frames;
    pump->output.latency_frames = device != NULL ? pump->format.buffer_frames : 0;
    return thread_start(&pump->thread, "aulos-audio", run, pump, problem);
}

Pump *pump_open(const char *device, PcmFormat format, Problem *problem)
{
    Pump *pump = calloc(1, sizeof *pump);
    if (pump == NULL) {
        problem_set(problem, "out of memory");
        return NULL;
    }
    pump->format = format;
    if (!start(pump, device, problem)) {
        alsa_pcm_close(pump->pcm);
        free(pump);
        return NULL;
    }
    return pump;
}

void pump_close(Pump *pump)
{
    if (pump != NULL) {
        pump->closing = true;
        pthread_join(pump->thread, NULL);
        alsa_pcm_close(pump->pcm);
        free(pump);
    }
}

Output *pump_output(Pump *pump)
{
    return &pump->output;
}
