// The guest's virtual sound cards: a MIDI controller that can be unplugged, and an ear on what the
// loop-back card plays. Each function fails the test if it cannot work.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CONTROLLER_NAME "Virtual Raw MIDI 1-0"
#define CONTROLLER_DRIVER "snd_virmidi"
#define SPEAKERS_DRIVER "snd_aloop"

enum { GUEST_RATE_HZ = 22050 };

void card_plug(const char *driver, bool plugged);

void controller_send(const uint8_t *bytes, size_t size);

#define CONTROLLER_SEND(...) \
    controller_send((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

// How many sequencer ports are connected to the controller.
int controller_listeners(void);

// The kernel's account of what the card is being sent.
const char *speakers_format(void);

// Each listens for a moment.
bool speakers_play(double pitch);
bool speakers_are_silent(void);
