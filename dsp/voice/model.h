// One frame of a whole voice: breath, exciter, bore, ear and radiation.
#pragma once

#include "dsp/bore/bore.h"
#include "dsp/exciter/exciter.h"
#include "dsp/voice/ear.h"
#include "dsp/voice/radiation.h"

// The parts that a voice has. All the voices of a section have the same.
typedef struct {
    ExciterShape exciter;
    BoreShape bore;
    bool brassy; // its wave steepens, or its bell cuts the bass
} ModelShape;

// The controls that would click if they stepped, and so move a little every frame.
typedef struct {
    Num mouth;
    Num zeta;
    Num push_in_phase;
    Num push_quadrature;
} Drive;

typedef struct {
    Num colour;  // rate of the low-pass that shapes the noise
    Num hiss;    // turbulence in the jet, per unit of opening
    Num clatter; // keys and valves
} Noise;

typedef struct {
    Drive drive_step;
    Exciter exciter;
    Ear ear;
    Noise noise;
    Num steepening;
    Bore bore;
    Radiation radiation;
} Controls;

typedef struct {
    Drive drive;
    ExciterState exciter;
    EarState ear;
    Num noise;
    Num energy; // the sum of the squared sound since the player last asked
    BoreState bore;
    RadiationState radiation;
} ModelState;

// Only numbers, so that a bank can reach one lane of any of them by its offset.
typedef struct {
    Controls controls;
    ModelState state;
} Model;

typedef struct {
    Taken taken;
    Num pressure;
    Jet jet;
} ModelFrame;

EQUATION Blow model_blow(const Drive *step, ModelState *state)
{
    Drive *drive = &state->drive;
    drive->mouth += step->mouth;
    drive->zeta += step->zeta;
    drive->push_in_phase += step->push_in_phase;
    drive->push_quadrature += step->push_quadrature;
    return (Blow){drive->mouth, drive->zeta,
                  ear_push(&state->ear, drive->push_in_phase, drive->push_quadrature)};
}

// `white` is noise from -1 to 1, and `back` comes from bore_return.
EQUATION ModelFrame model_excite(ModelShape shape, const Controls *controls, ModelState *state,
                                 Waves back, Num white)
{
    const Offer offer = bore_meet(shape.bore, &controls->bore, &state->bore, back);
    const Blow blow = model_blow(&controls->drive_step, state);
    Jet jet = exciter_tick(shape.exciter, &controls->exciter, &state->exciter, blow, offer.port);

    state->noise += controls->noise.colour * (white - state->noise);
    jet.flow += state->noise * (controls->noise.hiss * jet.opening + controls->noise.clatter);
    const Num pressure = offer.port.z * jet.flow + offer.port.history;
    ear_hear(&controls->ear, &state->ear, pressure);
    return (ModelFrame){bore_take(shape.bore, &controls->bore, &state->bore, offer, jet.flow),
                        pressure, jet};
}

// From the wave that goes toward the bell to the sound.
EQUATION Num model_sound(ModelShape shape, const Controls *controls, ModelState *state, Num sound)
{
    if (shape.brassy) {
        sound = steepening_tick(controls->steepening, &state->radiation, sound);
        sound = shelf_tick(&controls->radiation.bass, &state->radiation.bass, sound);
    }
    sound = radiation_tick(&controls->radiation, &state->radiation, sound);
    state->energy += sound * sound;
    return sound;
}
