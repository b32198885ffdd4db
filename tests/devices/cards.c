#include "tests/devices/cards.h"

#include "tests/support/graph.h"
#include "tests/support/scratch.h"
#include "tests/support/testing.h"

#include <alsa/asoundlib.h>

enum { HEARD_FRAMES = 4096, EAR_BUFFER_US = 500000 };

void card_plug(const char *driver, bool plugged)
{
    char path[128];
    snprintf(path, sizeof path, "/sys/bus/platform/drivers/%s/%s", driver,
             plugged ? "bind" : "unbind");
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "%s.0", driver);
    assert_int_equal(fclose(file), 0);
}

void controller_send(const uint8_t *bytes, size_t size)
{
    snd_rawmidi_t *cable = NULL;
    assert_int_equal(snd_rawmidi_open(NULL, &cable, "hw:VirMIDI,0", 0), 0);
    assert_int_equal(snd_rawmidi_write(cable, bytes, size), size);
    assert_int_equal(snd_rawmidi_drain(cable), 0);
    snd_rawmidi_close(cable);
}

int controller_listeners(void)
{
    snd_seq_t *sequencer = NULL;
    snd_seq_addr_t address;
    snd_seq_port_info_t *port = NULL;
    snd_seq_port_info_alloca(&port);
    assert_int_equal(snd_seq_open(&sequencer, "default", SND_SEQ_OPEN_OUTPUT, 0), 0);
    assert_int_equal(snd_seq_parse_address(sequencer, &address, CONTROLLER_NAME), 0);
    assert_int_equal(snd_seq_get_any_port_info(sequencer, address.client, address.port, port), 0);
    snd_seq_close(sequencer);
    return snd_seq_port_info_get_read_use(port);
}

const char *speakers_format(void)
{
    return scratch_read("/proc/asound/Loopback/pcm0p/sub0/hw_params", NULL);
}

// No frames if the guest was too slow to take them in one piece.
static Sound listen(void)
{
    static float samples[HEARD_FRAMES];
    static int32_t pairs[HEARD_FRAMES][2];
    snd_pcm_t *ear = NULL;
    assert_int_equal(snd_pcm_open(&ear, "plughw:Loopback,1,0", SND_PCM_STREAM_CAPTURE, 0), 0);
    assert_int_equal(snd_pcm_set_params(ear, SND_PCM_FORMAT_S32_LE, SND_PCM_ACCESS_RW_INTERLEAVED,
                                        2, GUEST_RATE_HZ, 0, EAR_BUFFER_US),
                     0);
    assert_int_equal(snd_pcm_start(ear), 0);
    const bool whole = snd_pcm_readi(ear, pairs, HEARD_FRAMES) == HEARD_FRAMES;
    snd_pcm_close(ear);
    for (size_t i = 0; i < HEARD_FRAMES; i++) {
        samples[i] = (float)ldexp(pairs[i][0], -31);
    }
    return (Sound){samples, whole ? HEARD_FRAMES : 0, GUEST_RATE_HZ};
}

bool speakers_play(double pitch)
{
    const Sound sound = listen();
    return sound.frames > 0 && sounds_at(sound_cut(sound, 0.1, 0.16), pitch);
}

// Several in a row, since an underrun is silent too.
bool speakers_are_silent(void)
{
    for (int i = 0; i < 3; i++) {
        const Sound sound = listen();
        if (sound.frames == 0 || measure_peak_db(sound) > -120) {
            return false;
        }
    }
    return true;
}
