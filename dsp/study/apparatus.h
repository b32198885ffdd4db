// One exciter and one bore with its delay lines, run a frame at a time in double precision.
#pragma once

#include "dsp/bore/line.h"
#include "dsp/study/specimen.h"

typedef struct {
    Specimen specimen;
    JunctionState junctions;
    LoopState loop[BORE_MOST_LINES];
    ExciterShape exciter_shape;
    Exciter exciter;
    ExciterState exciter_state;
    double zeta;
    Tap tap[BORE_MOST_LINES];
    double *line[BORE_MOST_LINES];
    size_t line_frames;
    size_t position;
} Apparatus;

// What one frame at the port came to.
typedef struct {
    Offer offer;
    Jet jet;
    double pressure;
} Exchange;

// At rest. False without memory.
bool apparatus_create(Apparatus *apparatus, const Study *study);
void apparatus_free(Apparatus *apparatus);

// What was sent down a line some frames ago, from 1.
double apparatus_sent(const Apparatus *apparatus, unsigned line, size_t frames_ago);

// Each of these runs one frame: under the exciter, or under a source that gives
// `flow - conductance * pressure`.
Exchange apparatus_blow(Apparatus *apparatus, Blow blow);
Exchange apparatus_drive(Apparatus *apparatus, double flow, double conductance);

// Brings bore and exciter into a two-step motion. The exciter takes over from there.
void apparatus_impose(Apparatus *apparatus, TwoStep motion, double gamma);
