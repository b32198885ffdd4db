#include "src/midi/patchbay.h"
#include "tests/support/testing.h"

static bool recognises(const char *jack_name, const char *device_name)
{
    HeardNames heard = {""};
    heard_names_add(&heard, "sequencer:out");
    heard_names_add(&heard, jack_name);
    return heard_names_include(&heard, device_name);
}

static void a_device_is_recognised_however_a_bridge_spells_it(void **state)
{
    assert_true(recognises("a2j:EWI-USB [20] (capture): EWI-USB MIDI 1", "EWI-USB"));
    assert_true(recognises("alsa_pcm:TEControl-BBC2/midi_playback_1", "TEControl BBC2"));
    assert_true(recognises("Midi-Bridge:WARBL 2:(capture_0) WARBL MIDI 1", "Warbl"));
}

static void other_devices_are_not(void **state)
{
    assert_false(recognises("a2j:EWI-USB [20] (capture): EWI-USB MIDI 1", "NuEVI"));
    assert_false(recognises("board:keys", "Outboard"));
    assert_false(recognises("system:midi_capture_1", "---"));
}

static void a_wish_goes_once_to_the_thread_that_owns_the_port(void **state)
{
    static Patchbay patchbay;
    MidiPort port;
    patchbay_init(&patchbay);
    assert_true(patchbay_wish(&patchbay, &(MidiPort){.kind = PORT_PORTMIDI, .name = "first"}));
    assert_true(patchbay_wish(&patchbay, &(MidiPort){.kind = PORT_ALSA, .name = "second"}));
    assert_false(patchbay_take_wish(&patchbay, SIDE_JACK, &port));
    assert_true(patchbay_take_wish(&patchbay, SIDE_DEVICES, &port));
    assert_string_equal(port.name, "first");
    assert_true(patchbay_take_wish(&patchbay, SIDE_DEVICES, &port));
    assert_string_equal(port.name, "second");
    assert_false(patchbay_take_wish(&patchbay, SIDE_DEVICES, &port));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_device_is_recognised_however_a_bridge_spells_it),
        cmocka_unit_test(other_devices_are_not),
        cmocka_unit_test(a_wish_goes_once_to_the_thread_that_owns_the_port),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
