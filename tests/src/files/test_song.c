#include "src/files/song.h"
#include "tests/support/scratch.h"
#include "tests/support/smf.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <unistd.h>

#define TWO_TRACKS(format) "'MThd' <000" format " 0002 0060>"
#define C4 "00 903C64 60 803C00"
#define E4 "00 914064 60 814000"
#define C4_PLAYED "0:903C64 0.5:803C00 "
#define BOTH_PLAYED "0:903C64 0:914064 0.5:803C00 0.5:814000 /0.5"

static Problem problem;
static Problem warning;

// The song as "TIME:MESSAGE ... /DURATION", or the problem.
static const char *played(const char *source)
{
    static char text[1024];
    const Smf smf = smf_assemble(source);
    Song song;
    if (!song_parse(&song, "a.mid", smf.data, smf.size, &problem)) {
        return problem.text;
    }
    FILE *stream = fmemopen(text, sizeof text, "w");
    for (size_t i = 0; i < song.count; i++) {
        fprintf(stream, "%.12g:", song.events[i].time_s);
        for (size_t byte = 0; byte < song.events[i].size; byte++) {
            fprintf(stream, "%02X", song.bytes[song.events[i].offset + byte]);
        }
        fputc(' ', stream);
    }
    fprintf(stream, "/%.12g", song.duration_s);
    fclose(stream);
    warning = song.warning;
    song_free(&song);
    return text;
}

static void assert_clean(const char *source, const char *expected)
{
    assert_string_equal(played(source), expected);
    assert_string_equal(warning.text, "");
}

static void assert_damaged(const char *source, const char *expected, const char *damage)
{
    assert_string_equal(played(source), expected);
    assert_contains(warning.text, "a.mid: warning: ");
    assert_contains(warning.text, damage);
}

static void the_tempo_is_120_until_it_is_set(void **state)
{
    assert_clean(SMF(C4), C4_PLAYED "/0.5");
    assert_clean(SMF(C4 "00 FF5103 0F4240" C4), C4_PLAYED "0.5:903C64 1.5:803C00 /1.5");
}

static void tracks_play_together_under_one_tempo_map(void **state)
{
    assert_clean(TWO_TRACKS("1") SMF_TRACK(C4) SMF_TRACK(E4), BOTH_PLAYED);
    assert_clean(TWO_TRACKS("1") SMF_TRACK(C4) SMF_TRACK("30 FF5103 0F4240"),
                 "0:903C64 0.75:803C00 /0.75");
}

static void format_2_plays_in_turn_each_at_its_own_tempo(void **state)
{
    assert_clean(TWO_TRACKS("2") SMF_TRACK("00 FF5103 0F4240" C4) SMF_TRACK(E4),
                 "0:903C64 1:803C00 1:914064 1.5:814000 /1.5");
}

static void smpte_time_ignores_the_tempo(void **state)
{
    assert_clean("'MThd' <0000 0001 E728>" SMF_TRACK("00 FF5103 0F4240 8768 903C64"),
                 "1:903C64 /1");
    assert_clean("'MThd' <0000 0001 E304>" SMF_TRACK("78 903C64"), "1.001:903C64 /1.001");
}

static void a_long_tempo_map_does_not_drift(void **state)
{
    enum { CHANGES = 50000, SIZE = 7 };
    static uint8_t data[22 + CHANGES * SIZE + 4];
    memcpy(data, smf_assemble(SMF_HEADER "'MTrk' 00055734").data, 22);
    uint64_t tick_microseconds = 7 * 500000;
    for (size_t i = 0; i < CHANGES; i++) {
        const uint8_t change[SIZE] = {7, 0xFF, 0x51, 3, 0x07, (uint8_t)i, 0x21};
        memcpy(data + 22 + i * SIZE, change, SIZE);
        tick_microseconds += 7 * (0x070021 + 256 * (i % 256));
    }
    memcpy(data + 22 + CHANGES * SIZE, smf_assemble("07 FF2F00").data, 4);
    Song song;
    assert_true(song_parse(&song, "a.mid", data, sizeof data, &problem));
    assert_near(song.duration_s, (double)tick_microseconds / 96e6, 0);
    song_free(&song);
}

static void running_status_outlasts_meta_and_sysex(void **state)
{
    assert_clean(SMF("00 90 3C 64 00 FF 01 01 41 60 3C 00"), "0:903C64 0.5:903C00 /0.5");
    assert_clean(SMF("00 903C64 00 F002 7EF7 60 3C00"), "0:903C64 0:F07EF7 0.5:903C00 /0.5");
}

static void sysex_packets_and_escapes_become_whole_messages(void **state)
{
    assert_clean(SMF("00 F002 7E7F 00 C047 60 F703 0901F7"), "0:C047 0.5:F07E7F0901F7 /0.5");
    assert_clean(SMF("00 F703 903C64 00 F701 FE"), "0:903C64 /0");
}

static void wrappers_and_unknown_chunks_are_passed_over(void **state)
{
    assert_clean("'RIFF' 44000000 'RMIDDISP' 05000000 'MThd!' 00 'data' 22000000" SMF(C4) "'LIST'",
                 C4_PLAYED "/0.5");
    assert_clean("0005 'a.mid' 0000 'Midi'" SMF(C4), C4_PLAYED "/0.5");
    assert_clean(SMF_HEADER "'XFIH' <'MTrk' 0000>" SMF_TRACK(C4) "'XFKM' <01>", C4_PLAYED "/0.5");
    assert_clean("'MThd' <0000 0001 0060 ABCD>" SMF_TRACK(C4), C4_PLAYED "/0.5");
}

static void silence_at_the_end_counts(void **state)
{
    assert_clean(SMF_HEADER "'MTrk' <" C4 "80808060 FF2F00>", C4_PLAYED "/1");
    assert_clean(SMF(""), "/0");
}

static void a_wrong_count_or_length_is_played_with_a_warning(void **state)
{
    assert_damaged(TWO_TRACKS("1") SMF_TRACK(C4), C4_PLAYED "/0.5", "counts 2 tracks");
    assert_damaged("'MThd' <0001 0001 0060>" SMF_TRACK(C4) SMF_TRACK(E4), BOTH_PLAYED,
                   "there are 2");
    assert_damaged(TWO_TRACKS("0") SMF_TRACK(C4) SMF_TRACK(E4), BOTH_PLAYED, "format 0");
    static const char *const lengths[] = {"00000000", "00000005", "0000000F", "00000020",
                                          "FFFFFFFF"};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        char source[256];
        snprintf(source, sizeof source, TWO_TRACKS("1") "'MTrk' %s" C4 SMF_END SMF_TRACK(E4),
                 lengths[i]);
        assert_damaged(source, BOTH_PLAYED, "track 1 has a wrong length");
    }
}

static void a_damaged_end_is_played_with_a_warning(void **state)
{
    assert_damaged(TWO_TRACKS("1") "'MTrk' <" C4 ">" SMF_TRACK(E4), BOTH_PLAYED, "no end of track");
    assert_damaged(SMF_HEADER "'MTrk' 0000000C" C4 "00 FF2F", C4_PLAYED "/0.5", "cut short");
    assert_damaged(SMF(C4) "2A", C4_PLAYED "/0.5", "stray bytes");
    assert_damaged(TWO_TRACKS("1") SMF_TRACK(C4) "00" SMF_TRACK(E4), BOTH_PLAYED, "stray bytes");
}

static void damaged_events_are_played_with_a_warning(void **state)
{
    assert_damaged(SMF("00 F17F 00 F27F7F 00 F4 00 FE" C4), C4_PLAYED "/0.5", "system message");
    assert_damaged(SMF("00 FF5103 000000" C4), C4_PLAYED "/0.5", "tempo");
    assert_damaged(SMF("00 903C80"), "0:903C7F /0", "above 127");
    assert_damaged(SMF("00 3C" C4), C4_PLAYED "/0.5", "no status");
}

static void what_cannot_be_played_is_refused(void **state)
{
    assert_contains(played(""), "a.mid: not a MIDI file");
    assert_contains(played("'not a MIDI file at all'"), "a.mid: not a MIDI file");
    assert_contains(played("'MThd' 00000006 0000"), "a.mid: not a MIDI file");
    assert_contains(played(SMF_HEADER), "no track");
    assert_contains(played("'MThd' <0000 0001 0000>" SMF_TRACK(C4)), "0 ticks");
    assert_contains(played("'MThd' <0000 0001 E700>" SMF_TRACK(C4)), "0 ticks");
    assert_contains(played(SMF("FFFFFF7F 903C64")), "388 hours, and the limit is 24");

    Song song;
    const char *path = smf_write("vast.mid", SMF(C4));
    assert_int_equal(truncate(path, SONG_MOST_BYTES + 1), 0);
    assert_false(song_read(&song, path, &problem));
    assert_contains(problem.text, "limit of 32 MiB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_tempo_is_120_until_it_is_set),
        scratch_test(tracks_play_together_under_one_tempo_map),
        scratch_test(format_2_plays_in_turn_each_at_its_own_tempo),
        scratch_test(smpte_time_ignores_the_tempo),
        scratch_test(a_long_tempo_map_does_not_drift),
        scratch_test(running_status_outlasts_meta_and_sysex),
        scratch_test(sysex_packets_and_escapes_become_whole_messages),
        scratch_test(wrappers_and_unknown_chunks_are_passed_over),
        scratch_test(silence_at_the_end_counts),
        scratch_test(a_wrong_count_or_length_is_played_with_a_warning),
        scratch_test(a_damaged_end_is_played_with_a_warning),
        scratch_test(damaged_events_are_played_with_a_warning),
        scratch_test(what_cannot_be_played_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
