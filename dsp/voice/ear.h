// The part of the player's ear that runs at the audio rate.
//
// A resonance at the wanted pitch picks the note out of the mouthpiece pressure. Its upward zero
// crossings time the note. Its phase lets the player's mouth push the reed in step with the bore.
#pragma once

#include "dsp/math/number.h"

typedef struct {
    Num cosine, sine; // of one frame's turn
    // How each state takes what the ear did not expect; with zeros it rings on without listening.
    Num to_real, to_imaginary, to_steady;
} Ear;

typedef struct {
    Num real, imaginary;
    Num scale;  // 1 over their magnitude
    Num steady; // the mean pressure, which is no part of the note
} EarState;

typedef struct {
    Num count;
    Num age_frames;    // since the frame after the last one
    Num before, after; // the two frames around it
} Crossings;

// Quieter than this, the mouth has nothing to follow.
#define EAR_FLOOR_SQUARED 1e-8F

// The push for this frame, given how much of each phase the player wants.
EQUATION Num ear_push(const EarState *state, Num in_phase, Num quadrature)
{
    return (in_phase * state->real + quadrature * state->imaginary) * state->scale;
}

EQUATION void ear_hear(const Ear *ear, EarState *state, Num pressure)
{
    const Num real = state->real;
    const Num imaginary = state->imaginary;
    const Num news = pressure - (real + state->steady);
    state->steady += ear->to_steady * news;
    state->scale = 1.0F / num_sqrt(real * real + (imaginary * imaginary + EAR_FLOOR_SQUARED));
    state->real = (ear->cosine * real - ear->sine * imaginary) + ear->to_real * news;
    state->imaginary = (ear->sine * real + ear->cosine * imaginary) + ear->to_imaginary * news;
}

// `before` and `after` are the real part around one frame, and `age_frames` how many more will run
// before the age is next read.
EQUATION void ear_count(Crossings *crossings, Num before, Num after, int32_t age_frames)
{
    const Mask crossed =
        mask_both(num_less(before, num_of(0)), mask_not(num_less(after, num_of(0))));
    crossings->count += num_select(crossed, num_of(1), num_of(0));
    crossings->age_frames = num_select(crossed, num_of(age_frames), crossings->age_frames);
    crossings->before = num_select(crossed, before, crossings->before);
    crossings->after = num_select(crossed, after, crossings->after);
}
