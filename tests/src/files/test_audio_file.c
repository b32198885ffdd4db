#include "src/files/audio_file.h"
#include "tests/support/disk.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <sndfile.h>
#include <stdlib.h>

enum { RATE_HZ = 48000, FRAMES = 12000, DISK_BYTES = 4800 };

static Problem problem;
static float samples[2 * FRAMES];
static float heard[2 * FRAMES];

// Noise, which no format can shrink to nothing.
static AudioFile *create(const char *name, AudioFileMode mode)
{
    unsigned short seed[3] = {1, 2, 3};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        samples[i] = (float)(erand48(seed) - 0.5);
    }
    AudioFile *file = audio_file_create(scratch_path(name), RATE_HZ, mode, &problem);
    assert_non_null(file);
    return file;
}

static bool finish(AudioFile *file)
{
    if (!audio_file_write(file, samples, FRAMES, &problem)) {
        audio_file_abandon(file);
        return false;
    }
    return audio_file_close(file, &problem);
}

static SF_INFO read_back(const char *name)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(scratch_path(name), SFM_READ, &info);
    assert_non_null(file);
    info.frames = sf_readf_float(file, heard, FRAMES);
    sf_close(file);
    assert_true(info.channels == 2 && info.samplerate == RATE_HZ);
    return info;
}

static void assert_heard_exactly(sf_count_t frames)
{
    for (sf_count_t i = 0; i < 2 * frames; i++) {
        assert_near(heard[i], samples[i], 0x1p-24);
    }
}

static void the_extension_gives_the_format(void **state)
{
    static const struct {
        const char *name;
        int format;
    } cases[] = {{"a.WAV", SF_FORMAT_WAV}, {"a.flac", SF_FORMAT_FLAC}, {"a.aiff", SF_FORMAT_AIFF},
                 {"a.caf", SF_FORMAT_CAF}, {"a.w64", SF_FORMAT_W64},   {"a.rf64", SF_FORMAT_RF64}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(finish(create(cases[i].name, AUDIO_FILE_WHOLE)));
        const SF_INFO info = read_back(cases[i].name);
        assert_int_equal(info.format, cases[i].format | SF_FORMAT_PCM_24);
        assert_int_equal(info.frames, FRAMES);
        assert_heard_exactly(FRAMES);
    }
    assert_true(finish(create("a.ogg", AUDIO_FILE_WHOLE)));
    assert_int_equal(read_back("a.ogg").format, SF_FORMAT_OGG | SF_FORMAT_VORBIS);
    assert_true(finish(create("a.mp3", AUDIO_FILE_WHOLE)));
    assert_int_equal(read_back("a.mp3").format, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III);
    assert_false(audio_file_check_name("take.wav/out", &problem));
    assert_contains(problem.text, ".flac");
}

static void samples_are_rounded_and_never_wrap(void **state)
{
    AudioFile *file = create("a.wav", AUDIO_FILE_WHOLE);
    memcpy(samples, (float[]){-1e-9f, NAN, 1, -5}, 4 * sizeof(float));
    assert_true(finish(file));
    read_back("a.wav");
    assert_true(heard[0] == 0 && heard[1] == 0);
    assert_true(heard[2] == 1 - 0x1p-23f && heard[3] == -heard[2]);
}

static void a_full_disk_leaves_no_half_file_in_any_format(void **state)
{
    static const char *const names[] = {"a.wav", "a.flac", "a.ogg", "a.mp3"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        AudioFile *file = create(names[i], AUDIO_FILE_WHOLE);
        disk_fill_at(DISK_BYTES);
        const bool done = finish(file);
        disk_empty();
        assert_false(done);
        assert_contains(problem.text, "File too large");
        assert_int_equal(scratch_count_files(""), 0);
    }
}

static void a_growing_file_is_readable_before_it_is_closed(void **state)
{
    static const char *const names[] = {"a.wav", "a.aiff", "a.w64", "a.caf", "a.rf64", "a.flac"};
    enum { FLAC_BLOCK_FRAMES = 4096 };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        AudioFile *file = create(names[i], AUDIO_FILE_GROWING);
        assert_true(audio_file_write(file, samples, FRAMES, &problem));
        const SF_INFO info = read_back(names[i]);
        assert_in_range(info.frames, strstr(names[i], "flac") ? FRAMES - FLAC_BLOCK_FRAMES : FRAMES,
                        FRAMES);
        assert_heard_exactly(info.frames);
        assert_true(audio_file_close(file, &problem));
    }
}

static void a_growing_file_keeps_what_fitted_on_the_disk(void **state)
{
    AudioFile *file = create("a.wav", AUDIO_FILE_GROWING);
    disk_fill_at(DISK_BYTES);
    const bool done = finish(file);
    disk_empty();
    assert_false(done);
    const SF_INFO info = read_back("a.wav");
    assert_int_equal(info.frames, (DISK_BYTES - 44) / 6);
    assert_heard_exactly(info.frames);
}

static void a_sound_too_long_for_wav_is_told_where_to_go(void **state)
{
    assert_true(audio_file_check_length("a.wav", RATE_HZ, 4 * 3600, &problem));
    assert_true(audio_file_check_length("a.flac", RATE_HZ, 5 * 3600, &problem));
    assert_false(audio_file_check_length("a.wav", RATE_HZ, 5 * 3600, &problem));
    assert_contains(problem.text, "248 minutes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_extension_gives_the_format),
        scratch_test(samples_are_rounded_and_never_wrap),
        scratch_test(a_full_disk_leaves_no_half_file_in_any_format),
        scratch_test(a_growing_file_is_readable_before_it_is_closed),
        scratch_test(a_growing_file_keeps_what_fitted_on_the_disk),
        scratch_test(a_sound_too_long_for_wav_is_told_where_to_go),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
