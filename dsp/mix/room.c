#include "dsp/mix/room.h"

#include <math.h>
#include <stdlib.h>

// Unevenly spread, so that neither the echoes nor the resonances fall into a pattern.
static const double DIFFUSER_MS[ROOM_DIFFUSERS] = {1.73, 2.89, 4.61, 7.37};
static const double LINE_MS[ROOM_LINES] = {11.3, 47.9, 25.1, 68.3, 58.7, 18.1, 36.7, 29.3,
                                           21.7, 63.1, 41.3, 13.9, 52.3, 32.9, 74.9, 44.3};
static const double LONGEST_S = 0.08;
static const float DIFFUSION = 0.62f;

// Signs with which the sound enters the lines, chosen to lie evenly across the rows of the matrix.
static const Quad ENTRANCE[ROOM_QUADS] = {
    {1, 1, 1, -1}, {1, 1, 1, -1}, {1, 1, 1, -1}, {-1, -1, -1, 1}};

static const double AIR_HZ = 6000;
static const double TREBLE_HZ = 5000;
static const double TREBLE_TIME = 0.55; // as a share of the time at low frequencies
static const double HADAMARD_SCALE = 0.25;

// Smaller values become 0, so that the room ends in true silence with no denormal numbers.
static const float FLOOR = 2e-6f;

// Larger values, and those that are not finite, are kept out.
static const float CEILING = 1e4f;

static bool is_prime(uint32_t number)
{
    for (uint32_t divisor = 2; divisor * divisor <= number; divisor++) {
        if (number % divisor == 0) {
            return false;
        }
    }
    return true;
}

static void lay_out(uint32_t *taps, const double *lengths_ms, size_t count, double rate_hz)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t frames = (uint32_t)(lengths_ms[i] * rate_hz / 1000);
        while (!is_prime(frames)) {
            frames++;
        }
        taps[i + 1] = taps[i] + frames;
    }
}

static void empty(Room *room)
{
    memset(room->ring, 0, (room->mask + 1) * sizeof *room->ring);
    memset(room->damped, 0, sizeof room->damped);
    room->air = 0;
    room->frames_left = 0;
}

bool room_init(Room *room, double rate_hz)
{
    *room = (Room){.rate_hz = rate_hz, .air_pole = (float)exp(-2 * M_PI * AIR_HZ / rate_hz)};
    lay_out(room->diffuser_taps, DIFFUSER_MS, ROOM_DIFFUSERS, rate_hz);
    room->line_taps[0] = room->diffuser_taps[ROOM_DIFFUSERS] + 1;
    lay_out(room->line_taps, LINE_MS, ROOM_LINES, rate_hz);
    room->longest_frames = (uint32_t)(LONGEST_S * rate_hz);
    while (room->mask < room->line_taps[ROOM_LINES]) {
        room->mask = 2 * room->mask + 1;
    }
    room->ring = malloc((room->mask + 1) * sizeof *room->ring);
    if (room->ring) {
        empty(room);
    }
    return room->ring != NULL;
}

void room_free(Room *room)
{
    free(room->ring);
}

// What is left of a wave after one trip along a line, if it loses 60 dB in `time_s`.
static double trip_gain(const Room *room, size_t line, double time_s)
{
    const double trip_s = (room->line_taps[line + 1] - room->line_taps[line]) / room->rate_hz;
    return pow(10, -3 * trip_s / time_s);
}

// Solves |(1 - p) / (1 - p e^-jw)| = gain for the pole p, at TREBLE_HZ.
static double pole_for(const Room *room, double gain)
{
    const double cosine = cos(2 * M_PI * TREBLE_HZ / room->rate_hz);
    const double half_sum = (1 - gain * gain * cosine) / (1 - gain * gain);
    return half_sum - sqrt(half_sum * half_sum - 1);
}

static void set_time(Room *room, double time_s)
{
    double kept = 0; // the mean share of energy that survives a trip
    for (size_t line = 0; line < ROOM_LINES; line++) {
        const double gain = trip_gain(room, line, time_s);
        const double pole = pole_for(room, trip_gain(room, line, time_s * TREBLE_TIME) / gain);
        room->pole[line / QUAD][line % QUAD] = (float)pole;
        room->gain[line / QUAD][line % QUAD] = (float)(HADAMARD_SCALE * gain * (1 - pole));
        kept += gain * gain / ROOM_LINES;
    }
    room->time_s = time_s;
    room->unit_gain = sqrt((1 - kept) / kept);
}

void room_set(Room *room, double level, double time_s, uint32_t fade_frames)
{
    if (time_s != room->time_s) {
        set_time(room, time_s);
    }
    room->level = level;
    if (level == 0) {
        room_clear(room, fade_frames);
    } else if (!room->clearing) {
        ramp_to(&room->wet, (float)(level * room->unit_gain), fade_frames);
    }
}

void room_clear(Room *room, uint32_t fade_frames)
{
    room->clearing = room->clearing || ramp_value(&room->wet) != 0;
    ramp_to(&room->wet, 0, fade_frames);
}

static float flushed(float value)
{
    return fabsf(value) > FLOOR ? value : 0;
}

static float diffuse(Room *room, uint32_t now, float input)
{
    float *const ring = room->ring;
    room->air = flushed(input + room->air_pole * (room->air - input));
    float value = room->air;
#pragma GCC unroll 4
    for (size_t i = 0; i < ROOM_DIFFUSERS; i++) {
        const float delayed = ring[(now - room->diffuser_taps[i + 1]) & room->mask];
        const float stored = value + DIFFUSION * delayed;
        ring[(now - room->diffuser_taps[i]) & room->mask] = flushed(stored);
        value = delayed - DIFFUSION * stored;
    }
    return value;
}

static Quad hadamard_within(Quad quad)
{
    quad = (Quad){quad[1], quad[0], quad[3], quad[2]} + quad * (Quad){1, -1, 1, -1};
    return (Quad){quad[2], quad[3], quad[0], quad[1]} + quad * (Quad){1, 1, -1, -1};
}

// Mixes every line into every other with no change of energy, but for HADAMARD_SCALE.
static void hadamard(const Quad *in, Quad *out)
{
    const Quad sums[] = {in[0] + in[1], in[2] + in[3]};
    const Quad differences[] = {in[0] - in[1], in[2] - in[3]};
    out[0] = hadamard_within(sums[0] + sums[1]);
    out[1] = hadamard_within(differences[0] + differences[1]);
    out[2] = hadamard_within(sums[0] - sums[1]);
    out[3] = hadamard_within(differences[0] - differences[1]);
}

static void tick(Room *room, float input, float *left, float *right)
{
    const uint32_t now = room->now++;
    const float diffused = diffuse(room, now, input);
    float *cells[ROOM_LINES + 1];
#pragma GCC unroll 17
    for (size_t i = 0; i <= ROOM_LINES; i++) {
        cells[i] = &room->ring[(now - room->line_taps[i]) & room->mask];
    }
    QuadBits alive = {0};
#pragma GCC unroll 4
    for (size_t q = 0; q < ROOM_QUADS; q++) {
        float *const *ends = &cells[QUAD * q + 1];
        const Quad arrived = {*ends[0], *ends[1], *ends[2], *ends[3]};
        const Quad damped = room->gain[q] * arrived + room->pole[q] * room->damped[q];
        const QuadBits audible = quad_exceeds(damped, FLOOR / 8);
        room->damped[q] = (Quad)((QuadBits)damped & audible);
        alive |= audible;
    }
    Quad mixed[ROOM_QUADS];
    hadamard(room->damped, mixed);
    const float wet = ramp_next(&room->wet);
    *left += wet * mixed[1][1];
    *right += wet * mixed[2][3];
#pragma GCC unroll 16
    for (size_t i = 0; i < ROOM_LINES; i++) {
        *cells[i] = (mixed[i / QUAD] + ENTRANCE[i / QUAD] * diffused)[i % QUAD];
    }
    const bool holds_sound = quad_any(alive) || diffused != 0 || input != 0;
    room->frames_left = holds_sound ? room->longest_frames : room->frames_left - 1;
}

void room_process(Room *room, float *left, float *right, size_t frames)
{
    for (size_t i = 0; i < frames && (room->level > 0 || room->clearing); i++) {
        const float mean = (left[i] + right[i]) / 2;
        const float input = fabsf(mean) < CEILING ? flushed(mean) : 0;
        if (input != 0 || room->frames_left > 0) {
            tick(room, input, &left[i], &right[i]);
        } else {
            ramp_next(&room->wet);
        }
        if (room->clearing && room->wet.frames_left == 0) {
            empty(room);
            room->clearing = false;
            room_set(room, room->level, room->time_s, 0);
        }
    }
}

bool room_sounds(const Room *room)
{
    return room->frames_left > 0 && (room->level > 0 || room->clearing);
}
