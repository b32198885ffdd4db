#include "dsp/voice/bank.h"

#include <stdlib.h>

enum {
    MODEL_NUMBERS = sizeof(Model) / sizeof(Num),
    // Between the oldest frame that a tap reads and the vector that is written last.
    LINE_SPARE_FRAMES = TAP_POINTS + KERNEL_MOST_LANES,
};

static size_t rounded_up(size_t value, size_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

static size_t line_stride(const Bank *bank)
{
    return bank->line_frames + LINE_GUARD_FRAMES + KERNEL_MOST_LANES; // a last vector may run over
}

// Neighbouring numbers give seeds that are far apart.
static uint32_t scrambled(uint32_t number)
{
    uint32_t bits = (number + 1U) * 0x9E3779B9U;
    bits = (bits ^ (bits >> 15U)) * 0x85EBCA6BU;
    return bits ^ (bits >> 13U);
}

bool bank_create(Bank *bank, BankSize size)
{
    const Kernel kernel = kernel_for(size.path, size.voices);
    const unsigned lines = bore_lines(size.shape.bore);
    *bank = (Bank){
        .shape = size.shape,
        .kernel = kernel,
        .voices = rounded_up(size.voices, kernel.lanes),
        .line_frames =
            rounded_up((size_t)size.longest_delay_frames + LINE_SPARE_FRAMES + LINE_GUARD_FRAMES,
                       LINE_CHUNK_FRAMES),
    };
    const size_t model_bytes =
        rounded_up(bank->voices * MODEL_NUMBERS * sizeof(float), KERNEL_ALIGNMENT);
    const size_t line_bytes = size.voices * lines * line_stride(bank) * sizeof(float);
    bank->models = aligned_alloc(KERNEL_ALIGNMENT, model_bytes);
    bank->lines = aligned_alloc(KERNEL_ALIGNMENT, line_bytes);
    bank->left = aligned_alloc(KERNEL_ALIGNMENT, 2 * KERNEL_BUFFER_FRAMES * sizeof(float));
    bank->random = calloc(bank->voices, sizeof *bank->random);
    bank->lanes = calloc(bank->voices, sizeof *bank->lanes);
    if (!bank->models || !bank->lines || !bank->left || !bank->random || !bank->lanes) {
        bank_free(bank);
        return false;
    }
    bank->right = bank->left + KERNEL_BUFFER_FRAMES;
    memset(bank->models, 0, model_bytes);
    memset(bank->lines, 0, line_bytes);
    for (size_t index = 0; index < size.voices; index++) {
        bank->lanes[index].seed = scrambled(scrambled(size.seed) + (uint32_t)index);
        for (unsigned line = 0; line < lines; line++) {
            bank->lanes[index].line[line] =
                bank->lines + (index * lines + line) * line_stride(bank);
        }
    }
    return true;
}

void bank_free(Bank *bank)
{
    free(bank->models);
    free(bank->lines);
    free(bank->left);
    free(bank->random);
    free(bank->lanes);
    *bank = (Bank){0};
}

double bank_longest_delay_frames(const Bank *bank)
{
    return (double)(bank->line_frames - LINE_SPARE_FRAMES);
}

Voice bank_voice(const Bank *bank, size_t index)
{
    const size_t lanes = bank->kernel.lanes;
    const size_t lane = index & (lanes - 1);
    return (Voice){bank->models + (index - lane) * MODEL_NUMBERS + lane, lanes,
                   &bank->lanes[index]};
}

void bank_stop(Bank *bank, size_t index)
{
    const Voice voice = bank_voice(bank, index);
    for (size_t number = 0; number < MODEL_NUMBERS; number++) {
        voice.first[number * voice.stride] = 0;
    }
    voice.lane->running = false;
}

void bank_start(Bank *bank, size_t index)
{
    bank_stop(bank, index);
    Lane *lane = &bank->lanes[index];
    *lane = (Lane){
        .running = true, .seed = scrambled(lane->seed), .line = {lane->line[0], lane->line[1]}};
    bank->random[index] = lane->seed;
    for (unsigned line = 0; line < bore_lines(bank->shape.bore); line++) {
        memset(lane->line[line], 0, line_stride(bank) * sizeof(float));
    }
}

static size_t place_of(const Bank *bank, size_t frames_ago)
{
    return bank->position + (bank->position < frames_ago ? bank->line_frames : 0) - frames_ago;
}

static void guard(const Bank *bank, float *samples)
{
    memcpy(samples + bank->line_frames, samples, LINE_GUARD_FRAMES * sizeof *samples);
}

float bank_sent(const Bank *bank, size_t index, unsigned line, size_t frames_ago)
{
    const size_t ago = frames_ago < bank->line_frames ? frames_ago : bank->line_frames;
    return bank->lanes[index].line[line][place_of(bank, ago)];
}

void bank_forget(Bank *bank, size_t index, size_t frames_ago)
{
    float *samples = bank->lanes[index].line[0];
    const float held = bank_sent(bank, index, 0, frames_ago);
    for (size_t ago = frames_ago; ago <= bank->line_frames; ago++) {
        samples[place_of(bank, ago)] = held;
    }
    guard(bank, samples);
}

static void copy_line(Bank *bank, const Bank *from, size_t index, unsigned line)
{
    float *samples = bank->lanes[index].line[line];
    for (size_t ago = 1; ago <= bank->line_frames; ago++) {
        samples[place_of(bank, ago)] =
            ago <= from->line_frames ? bank_sent(from, index, line, ago) : 0;
    }
    guard(bank, samples);
}

static void keep_within(Tap *tap, const Bank *bank)
{
    const uint32_t most = (uint32_t)bank_longest_delay_frames(bank);
    tap->oldest_frames = tap->oldest_frames < most ? tap->oldest_frames : most;
}

void bank_copy_voice(Bank *bank, const Bank *from, size_t index)
{
    const Voice voice = bank_voice(bank, index);
    const Voice old = bank_voice(from, index);
    for (size_t number = 0; number < MODEL_NUMBERS; number++) {
        voice.first[number * voice.stride] = old.first[number * old.stride];
    }
    Lane lane = *old.lane;
    for (unsigned line = 0; line < bore_lines(bank->shape.bore); line++) {
        lane.line[line] = voice.lane->line[line];
        keep_within(&lane.tap[line].from, bank);
        keep_within(&lane.tap[line].to, bank);
        copy_line(bank, from, index, line);
    }
    *voice.lane = lane;
    bank->random[index] = from->random[index];
}

static bool group_runs(const Bank *bank, size_t first)
{
    bool runs = false;
    for (size_t lane = 0; lane < bank->kernel.lanes; lane++) {
        runs |= bank->lanes[first + lane].running;
    }
    return runs;
}

void bank_run(Bank *bank, size_t frames, KernelTrace *trace)
{
    const size_t lanes = bank->kernel.lanes;
    const size_t traced = trace ? trace->lane : bank->voices;
    const size_t mixed_bytes = (frames + KERNEL_MOST_LANES) * sizeof(float);
    memset(bank->left, 0, mixed_bytes);
    memset(bank->right, 0, mixed_bytes);
    for (size_t first = 0; first < bank->voices; first += lanes) {
        if (!group_runs(bank, first)) {
            continue;
        }
        const bool has_traced = trace && traced >= first && traced < first + lanes;
        if (has_traced) {
            trace->lane = traced - first;
        }
        bank->kernel.run(&(KernelRun){
            .shape = bank->shape,
            .model = bank->models + first * MODEL_NUMBERS,
            .random = bank->random + first,
            .lanes = bank->lanes + first,
            .line_frames = bank->line_frames,
            .position = bank->position,
            .frames = frames,
            .left = bank->left,
            .right = bank->right,
            .trace = has_traced ? trace : NULL,
        });
    }
    bank->position += frames;
    bank->position = bank->position < bank->line_frames ? bank->position : 0;
}
