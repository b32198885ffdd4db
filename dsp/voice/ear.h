// The part of the player's ear that runs at the audio rate.
//
// A resonance at the wanted pitch picks the note out of the mouthpiece pressure. Its upward zero
// crossings time the note. Its phase lets the player's mouth push the reed in step with the bore.
#pragma once

#include "dsp/math/number.h"

typedef struct {
    Num cosine, sine; // of one frame's turn
    Num attention;    // that turn over the quality factor; 0 rings on without listening
} Ear;

typedef struct {
    Num real, imaginary;
    Num scale;  // 1 over their magnitude
    Num steady; // the mean pressure, which is no part of the note
    Num crossings;
    Num age_frames;    // since the frame after the last crossing
    Num before, after; // the two frames around it
} EarState;

// Quieter than this, the mouth has nothing to follow.
#define EAR_FLOOR_SQUARED 1e-8F

#define EAR_STEADY_SHARE 0.125F

// The push for this frame, given how much of each phase the player wants.
EQUATION Num ear_push(const EarState *state, Num in_phase, Num quadrature)
{
    return (in_phase * state->real + quadrature * state->imaginary) * state->scale;
}

EQUATION void ear_hear(const Ear *ear, EarState *state, Num pressure)
{
    const Num real = state->real;
    const Num imaginary = state->imaginary;
    const Num news = ear->attention * (pressure - (real + state->steady));
    const Num heard = real + news;
    state->steady += EAR_STEADY_SHARE * news;
    state->scale = 1.0F / num_sqrt(real * real + (imaginary * imaginary + EAR_FLOOR_SQUARED));
    state->real = ear->cosine * heard - ear->sine * imaginary;
    state->imaginary = ear->sine * heard + ear->cosine * imaginary;

    const Mask crossed =
        mask_both(num_less(real, num_of(0)), mask_not(num_less(state->real, num_of(0))));
    state->crossings += num_select(crossed, num_of(1), num_of(0));
    state->age_frames = num_select(crossed, num_of(0), state->age_frames + 1.0F);
    state->before = num_select(crossed, real, state->before);
    state->after = num_select(crossed, state->real, state->after);
}
