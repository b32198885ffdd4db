#include "tests/support/recording.h"

#include "tests/support/graph.h"

#include <math.h>
#include <sndfile.h>

enum { WINDOWS_A_SECOND = 25, MOST_WINDOW_FRAMES = 8192 };

static SF_INFO describe(const char *path)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    return file != NULL && sf_close(file) == 0 ? info : (SF_INFO){.samplerate = 1};
}

double recording_seconds(const char *path)
{
    const SF_INFO info = describe(path);
    return (double)info.frames / info.samplerate;
}

double recording_time_of(const char *path, double pitch)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    if (file == NULL) {
        return NAN;
    }
    const sf_count_t frames = info.samplerate / WINDOWS_A_SECOND;
    float samples[2 * MOST_WINDOW_FRAMES];
    double time_s = NAN;
    for (int window = 0; isnan(time_s) && sf_readf_float(file, samples, frames) == frames;
         window++) {
        for (sf_count_t i = 0; i < frames; i++) {
            samples[i] = samples[2 * i];
        }
        if (sounds_at((Sound){samples, (size_t)frames, info.samplerate}, pitch)) {
            time_s = (double)window / WINDOWS_A_SECOND;
        }
    }
    sf_close(file);
    return time_s;
}

bool recording_holds(const char *path, unsigned rate_hz, double pitch)
{
    return describe(path).samplerate == (int)rate_hz && !isnan(recording_time_of(path, pitch));
}

size_t recording_onsets(const char *path, double *times_s, size_t most)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    size_t count = 0;
    double heard_s = -INFINITY;
    float pair[2];
    for (long frame = 0; file != NULL && sf_readf_float(file, pair, 1) == 1; frame++) {
        const double now_s = (double)frame / info.samplerate;
        if (fabsf(pair[0]) > 1e-4F) {
            if (now_s - heard_s > 0.05 && count < most) {
                times_s[count++] = now_s;
            }
            heard_s = now_s;
        }
    }
    sf_close(file);
    return count;
}
