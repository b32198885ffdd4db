// One musician. At each control tick the player listens, and sets one voice's controls until the
// next. Everything here may run on the audio thread.
#pragma once

#include "dsp/player/listening.h"
#include "dsp/player/phrasing.h"
#include "dsp/player/stance.h"

// What the players of a section share.
typedef struct {
    const Instrument *instrument;
    Patch patch;     // the instrument's, with the expression of the moment
    double gain;     // `level_db` as a factor
    bool practising; // the ear may trim far, and quickly
    Bank bank;
    uint64_t clock_frames;
} Stage;

typedef enum { ONSET_NONE, ONSET_SLUR, ONSET_TONGUE } Onset;

typedef struct {
    Phrasing phrasing;
    Listening listening;
    Stance stance;
    bool fading;
    Onset due;   // asked for, and not yet begun
    Onset onset; // the latest to begin
    double onset_s;
    double stop_s;    // how much longer the tongue holds the reed
    double unblown_s; // how long there has been no breath
    double reshape_s; // how much longer the bore's filters move toward the plan's
    bool refingered;  // the taps have a jump to make
    uint8_t note;     // whose plan is in use
    double fold;      // semitones from the pitch asked for to the one played
    double hz;        // wanted
    double position;  // of the mouthpiece or bow
    double level;     // the RMS that the bore is taken to radiate
    double stroke;    // the tongue's swing of the opening
    double clatter;
    double pan_left, pan_right;
    uint64_t ticked_frames;  // the clock at the last tick
    uint64_t due_frames;     // and at the next
    uint64_t stirred_frames; // and at the last event
    uint32_t resets;
    // What the last tick heard, for practice.
    bool heard_period;
    double heard_energy;
} Player;

void player_init(Player *player, uint32_t seed);

// Each of these makes a tick due now.
void player_finger(Player *player, const Stage *stage, size_t index, Fingering fingering);
void player_gesture(Player *player, const Stage *stage, Gesture gesture);
void player_release(Player *player, const Stage *stage);
void player_fade(Player *player, const Stage *stage);
void player_stir(Player *player, const Stage *stage);

// After the stage's instrument has changed under a note.
void player_adopt(Player *player, const Stage *stage);

// Call when the clock reaches `due_frames`.
void player_tick(Player *player, Stage *stage, size_t index);
