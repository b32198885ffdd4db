// The storage of a number of voices, in groups of vector lanes, reached one voice at a time.
// Only bank_create and bank_free allocate.
#pragma once

#include "dsp/voice/kernel.h"

typedef struct {
    ModelShape shape;
    Kernel kernel;
    size_t voices; // a whole number of groups
    size_t line_frames;
    size_t position;
    float *models;
    float *lines;
    uint32_t *random;
    Lane *lanes;
    float *left; // KERNEL_BUFFER_FRAMES each
    float *right;
} Bank;

// One lane of a Model: each number lies `stride` floats after the one before.
typedef struct {
    float *first;
    size_t stride;
    Lane *lane;
} Voice;

typedef struct {
    ModelShape shape;
    VectorPath path;
    size_t voices;
    double longest_delay_frames;
    uint32_t seed;
} BankSize;

// False without memory.
bool bank_create(Bank *bank, BankSize size);
void bank_free(Bank *bank);

double bank_longest_delay_frames(const Bank *bank);
Voice bank_voice(const Bank *bank, size_t index);

// Starts a voice at rest, or stops one so that it costs nothing.
void bank_start(Bank *bank, size_t index);
void bank_stop(Bank *bank, size_t index);

// Copies a running voice from a bank of the same shape.
void bank_copy_voice(Bank *bank, const Bank *from, size_t index);

// Leaves the mix in `left` and `right`. A run must not pass a multiple of LINE_CHUNK_FRAMES since
// the bank was made. `trace` may be NULL; its lane is the index of a voice.
void bank_run(Bank *bank, size_t frames, KernelTrace *trace);

// Makes what a voice sent down its first line constant, up to `frames_ago`.
void bank_forget(Bank *bank, size_t index, size_t frames_ago);

// What a voice sent down one of its lines some frames ago, from 1.
float bank_sent(const Bank *bank, size_t index, unsigned line, size_t frames_ago);

// The float that holds a number of the model, named by its member: VOICE(voice, state.energy).
#define VOICE(voice, member) (voice).first[offsetof(Model, member) / sizeof(Num) * (voice).stride]

// Sets all the numbers of a member from the same struct in doubles.
#define VOICE_SET(voice, member, value) \
    voice_set(&VOICE(voice, member), (voice).stride, &(value), sizeof(value) / sizeof(Num), 1)

// Moves them a share of the way there.
#define VOICE_APPROACH(voice, member, value, share) \
    voice_set(&VOICE(voice, member), (voice).stride, &(value), sizeof(value) / sizeof(Num), share)

EQUATION void voice_set(float *to, size_t stride, const void *numbers, size_t count, double share)
{
    for (size_t i = 0; i < count; i++, to += stride) {
        double number;
        memcpy(&number, (const char *)numbers + i * sizeof number, sizeof number);
        *to = (float)(share >= 1 ? number : *to + share * (number - *to));
    }
}
