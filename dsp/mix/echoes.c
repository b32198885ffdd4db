#include "dsp/mix/echoes.h"

#include <math.h>
#include <stdlib.h>

// Unevenly spread, so that neither the echoes nor the resonances fall into a pattern.
static const double DIFFUSER_MS[ECHO_DIFFUSERS] = {1.73, 2.89, 4.61, 7.37};
static const double LINE_MS[ECHO_LINES] = {11.3, 47.9, 25.1, 68.3, 58.7, 18.1, 36.7, 29.3,
                                           21.7, 63.1, 41.3, 13.9, 52.3, 32.9, 74.9, 44.3};
static const float DIFFUSION = 0.62f;

// Signs with which the sound enters the lines, chosen to lie evenly across the rows of the matrix.
static const float ENTRANCE[ECHO_LINES] = {1, 1, 1, -1, 1, 1, 1, -1, 1, 1, 1, -1, -1, -1, -1, 1};

// The rows of the matrix that are heard.
enum { LEFT_ROW = 5, RIGHT_ROW = 11 };

static const double TREBLE_HZ = 5000;
static const double TREBLE_TIME = 0.55; // as a share of the time at low frequencies
static const double HADAMARD_SCALE = 0.25;

static const float FLOOR = 1e-6f;  // what is fainter counts as silence
static const float CEILING = 1e4f; // what is louder, or not finite, is kept out

static bool is_prime(uint32_t number)
{
    for (uint32_t divisor = 2; divisor * divisor <= number; divisor++) {
        if (number % divisor == 0) {
            return false;
        }
    }
    return true;
}

// Entries lie on whole chunks, so that only reads can cross the end of the ring.
static Delay next_delay(uint32_t *used, double length_ms, double rate_hz)
{
    uint32_t frames = (uint32_t)(length_ms * rate_hz / 1000);
    while (!is_prime(frames)) {
        frames++;
    }
    const Delay delay = {.entry = *used, .exit = *used + frames};
    *used = (delay.exit / ECHO_CHUNK + 2) * ECHO_CHUNK;
    return delay;
}

static size_t ring_bytes(const Echoes *echoes)
{
    return (echoes->mask + 1 + ECHO_CHUNK) * sizeof *echoes->ring;
}

bool echoes_init(Echoes *echoes, double rate_hz)
{
    *echoes = (Echoes){.rate_hz = rate_hz};
    uint32_t used = 0;
    for (size_t i = 0; i < ECHO_DIFFUSERS; i++) {
        echoes->diffusers[i] = next_delay(&used, DIFFUSER_MS[i], rate_hz);
    }
    for (size_t i = 0; i < ECHO_LINES; i++) {
        echoes->lines[i] = next_delay(&used, LINE_MS[i], rate_hz);
    }
    while (echoes->mask < used) {
        echoes->mask = 2 * echoes->mask + 1;
    }
    echoes->ring = aligned_alloc(ECHO_CHUNK * sizeof *echoes->ring, ring_bytes(echoes));
    if (echoes->ring) {
        echoes_empty(echoes);
    }
    return echoes->ring != NULL;
}

void echoes_free(Echoes *echoes)
{
    free(echoes->ring);
}

void echoes_empty(Echoes *echoes)
{
    memset(echoes->ring, 0, ring_bytes(echoes));
    memset(echoes->damped, 0, sizeof echoes->damped);
}

// What is left of a wave after one trip along a line, if it loses 60 dB in `time_s`.
static double trip_gain(const Echoes *echoes, Delay line, double time_s)
{
    return pow(10, -3 * ((line.exit - line.entry) / echoes->rate_hz) / time_s);
}

// Solves |(1 - p) / (1 - p e^-jw)| = gain for the pole p, at TREBLE_HZ.
static double pole_for(const Echoes *echoes, double gain)
{
    const double cosine = cos(2 * M_PI * TREBLE_HZ / echoes->rate_hz);
    const double half_sum = (1 - gain * gain * cosine) / (1 - gain * gain);
    return half_sum - sqrt(half_sum * half_sum - 1);
}

double echoes_set_time(Echoes *echoes, double time_s)
{
    double kept = 0; // the mean share of energy that survives a trip
    for (size_t i = 0; i < ECHO_LINES; i++) {
        const double gain = trip_gain(echoes, echoes->lines[i], time_s);
        const double treble_gain = trip_gain(echoes, echoes->lines[i], time_s * TREBLE_TIME);
        const double pole = pole_for(echoes, treble_gain / gain);
        echoes->pole[i / QUAD][i % QUAD] = (float)pole;
        echoes->gain[i / QUAD][i % QUAD] = (float)(HADAMARD_SCALE * gain * (1 - pole));
        kept += gain * gain / ECHO_LINES;
    }
    return sqrt((1 - kept) / kept);
}

static float *cell(const Echoes *echoes, uint32_t behind)
{
    return &echoes->ring[(echoes->now - behind) & echoes->mask];
}

static void diffuse(const Echoes *echoes, Delay delay, float *chunk)
{
    const float *from = cell(echoes, delay.exit);
    float *to = cell(echoes, delay.entry);
    for (size_t frame = 0; frame < ECHO_CHUNK; frame += QUAD) {
        const Quad delayed = quad_load(from + frame);
        const Quad stored = quad_load(chunk + frame) + DIFFUSION * delayed;
        quad_store(to + frame, quad_where(stored, quad_exceeds(stored, FLOOR * FLOOR)));
        quad_store(chunk + frame, delayed - DIFFUSION * stored);
    }
}

// One half of the 16 x 16 Hadamard matrix, which mixes each line into all and keeps the energy.
static inline void hadamard(Quad rows[QUAD])
{
    const Quad sums[] = {rows[0] + rows[1], rows[2] + rows[3]};
    const Quad differences[] = {rows[0] - rows[1], rows[2] - rows[3]};
    rows[0] = sums[0] + sums[1];
    rows[1] = differences[0] + differences[1];
    rows[2] = sums[0] - sums[1];
    rows[3] = differences[0] - differences[1];
}

// Reads, damps and mixes four neighbouring lines. The filter needs one line to a lane.
static void arrive(Echoes *echoes, size_t group, float arrived[ECHO_LINES][ECHO_CHUNK])
{
    const Delay *lines = &echoes->lines[QUAD * group];
    const float *from[] = {cell(echoes, lines[0].exit), cell(echoes, lines[1].exit),
                           cell(echoes, lines[2].exit), cell(echoes, lines[3].exit)};
    const Quad gain = echoes->gain[group];
    const Quad pole = echoes->pole[group];
    Quad damped = echoes->damped[group];
    for (size_t frame = 0; frame < ECHO_CHUNK; frame += QUAD) {
        Quad rows[] = {quad_load(from[0] + frame), quad_load(from[1] + frame),
                       quad_load(from[2] + frame), quad_load(from[3] + frame)};
        quad_transpose(rows);
#pragma GCC unroll 4
        for (size_t i = 0; i < QUAD; i++) {
            rows[i] = damped = gain * rows[i] + pole * damped;
        }
        quad_transpose(rows);
        hadamard(rows);
#pragma GCC unroll 4
        for (size_t i = 0; i < QUAD; i++) {
            quad_store(&arrived[QUAD * group + i][frame], rows[i]);
        }
    }
    echoes->damped[group] = quad_where(damped, quad_exceeds(damped, FLOOR * FLOOR));
}

// Mixes one line of each group, and sends them round again with the input.
static void depart(const Echoes *echoes, size_t place, float mixed[ECHO_LINES][ECHO_CHUNK],
                   const float *input)
{
    float *to[ECHO_GROUPS];
    for (size_t group = 0; group < ECHO_GROUPS; group++) {
        to[group] = cell(echoes, echoes->lines[QUAD * group + place].entry);
    }
    for (size_t frame = 0; frame < ECHO_CHUNK; frame += QUAD) {
        const Quad entering = quad_load(input + frame);
        Quad rows[ECHO_GROUPS];
#pragma GCC unroll 4
        for (size_t group = 0; group < ECHO_GROUPS; group++) {
            rows[group] = quad_load(&mixed[QUAD * group + place][frame]);
        }
        hadamard(rows);
#pragma GCC unroll 4
        for (size_t group = 0; group < ECHO_GROUPS; group++) {
            quad_store(&mixed[QUAD * group + place][frame], rows[group]);
            quad_store(to[group] + frame, rows[group] + ENTRANCE[QUAD * group + place] * entering);
        }
    }
}

static bool is_audible(const float *chunk)
{
    QuadBits audible = {0};
    for (size_t frame = 0; frame < ECHO_CHUNK; frame += QUAD) {
        audible |= quad_exceeds(quad_load(chunk + frame), FLOOR);
    }
    return quad_any(audible);
}

bool echoes_run(Echoes *echoes, float *input, float *left, float *right)
{
    for (size_t frame = 0; frame < ECHO_CHUNK; frame += QUAD) {
        const Quad samples = quad_load(input + frame);
        quad_store(input + frame, quad_where(samples, ~quad_exceeds(samples, CEILING)));
    }
    for (size_t i = 0; i < ECHO_DIFFUSERS; i++) {
        diffuse(echoes, echoes->diffusers[i], input);
    }
    float waves[ECHO_LINES][ECHO_CHUNK];
    for (size_t group = 0; group < ECHO_GROUPS; group++) {
        arrive(echoes, group, waves);
    }
    for (size_t place = 0; place < QUAD; place++) {
        depart(echoes, place, waves, input);
    }
    memcpy(left, waves[LEFT_ROW], sizeof waves[0]);
    memcpy(right, waves[RIGHT_ROW], sizeof waves[0]);
    memcpy(echoes->ring + echoes->mask + 1, echoes->ring, sizeof waves[0]);
    echoes->now += ECHO_CHUNK;
    return is_audible(input) || is_audible(left);
}
