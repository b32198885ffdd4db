#include "src/midi/portmidi_input.h"

#include <string.h>

enum { BUFFERED_MESSAGES = 4096, MESSAGES_PER_READ = 64, BYTES_PER_WORD = 4 };

bool portmidi_input_restart(PortMidiInput *input, Problem *problem)
{
    portmidi_input_stop(input);
    const PmError error = Pm_Initialize();
    input->started = error == pmNoError;
    return input->started || problem_set(problem, "PortMidi: %s", Pm_GetErrorText(error));
}

void portmidi_input_stop(PortMidiInput *input)
{
    while (input->count > 0) {
        Pm_Close(input->streams[--input->count].stream);
    }
    if (input->started) {
        Pm_Terminate();
        input->started = false;
    }
}

static PmDeviceID find_device(const SequencerSender *sender)
{
    size_t twins_before = sender->twins_before;
    for (PmDeviceID id = 0; id < Pm_CountDevices(); id++) {
        const PmDeviceInfo *device = Pm_GetDeviceInfo(id);
        if (device->input && strcmp(device->name, sender->port_name) == 0 && twins_before-- == 0) {
            return id;
        }
    }
    return pmNoDevice;
}

// Messages are stamped as they are read. Giving PortMidi a clock keeps it from starting a thread.
static PmTimestamp no_time(void *context)
{
    (void)context;
    return 0;
}

bool portmidi_input_open(PortMidiInput *input, const SequencerSender *sender, MidiSource source,
                         Problem *problem)
{
    const PmDeviceID id = input->started ? find_device(sender) : pmNoDevice;
    if (id == pmNoDevice || input->count == HOST_MOST_PORTS) {
        return problem_set(problem, "PortMidi does not list it");
    }
    OpenStream opened = {.address = sender->address, .source = source};
    const PmError error = Pm_OpenInput(&opened.stream, id, NULL, BUFFERED_MESSAGES, no_time, NULL);
    if (error != pmNoError) {
        return problem_set(problem, "%s", Pm_GetErrorText(error));
    }
    // By default it hides active sensing, by which the engine notices a pulled cable.
    Pm_SetFilter(opened.stream, 0);
    input->streams[input->count++] = opened;
    return true;
}

static size_t find_stream(const PortMidiInput *input, SequencerAddress address)
{
    size_t index = 0;
    while (index < input->count &&
           !sequencer_same_address(input->streams[index].address, address)) {
        index++;
    }
    return index;
}

void portmidi_input_close(PortMidiInput *input, SequencerAddress address)
{
    const size_t index = find_stream(input, address);
    if (index < input->count) {
        Pm_Close(input->streams[index].stream);
        input->streams[index] = input->streams[--input->count];
    }
}

bool portmidi_input_is_open(const PortMidiInput *input, SequencerAddress address)
{
    return find_stream(input, address) < input->count;
}

// A word holds one short message, or up to four bytes of a SysEx.
static size_t bytes_used(OpenStream *stream, const uint8_t *bytes)
{
    const bool has_status = bytes[0] > MIDI_DATA_MAX && bytes[0] != MIDI_SYSEX_END;
    if (has_status && bytes[0] < MIDI_CLOCK) {
        stream->in_sysex = bytes[0] == MIDI_SYSEX;
    }
    if (has_status && bytes[0] != MIDI_SYSEX) {
        return 1 + midi_data_size(bytes[0]);
    }
    size_t size = 0;
    while (stream->in_sysex && size < BYTES_PER_WORD) {
        stream->in_sysex = bytes[size++] != MIDI_SYSEX_END;
    }
    return size;
}

static void pass_on(OpenStream *stream, PmMessage message, EventQueue *queue)
{
    const uint32_t word = (uint32_t)message;
    const uint8_t bytes[BYTES_PER_WORD] = {(uint8_t)word, (uint8_t)(word >> 8),
                                           (uint8_t)(word >> 16), (uint8_t)(word >> 24)};
    event_queue_push(queue, stream->source, bytes, bytes_used(stream, bytes));
}

void portmidi_input_poll(PortMidiInput *input, EventQueue *queue)
{
    for (OpenStream *stream = input->streams; stream < input->streams + input->count; stream++) {
        PmEvent events[MESSAGES_PER_READ];
        int count = 0;
        do {
            count = Pm_Read(stream->stream, events, MESSAGES_PER_READ);
            for (int i = 0; i < count; i++) {
                pass_on(stream, events[i].message, queue);
            }
        } while (count == MESSAGES_PER_READ);
        if (count == pmBufferOverflow) {
            queue->dropped++;
            event_queue_lose(queue, stream->source);
        }
    }
}
