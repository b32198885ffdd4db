#include "dsp/study/apparatus.h"

#include "dsp/math/scalar.h"

#include <stdlib.h>

enum { IMPOSED_PERIODS = 200, EXCITER_SETTLING_FRAMES = 4096 };

bool apparatus_create(Apparatus *apparatus, const Study *study)
{
    const Specimen specimen = specimen_of(study);
    const double *delay = specimen.design.delay_frames;
    *apparatus = (Apparatus){
        .specimen = specimen,
        .exciter_shape = exciter_shape(&study->patch),
        .exciter = exciter_design(&study->patch, specimen.embouchure, study->rate_hz),
        .zeta = exciter_zeta(&study->patch),
        .line_frames = (size_t)greater(delay[0], delay[1]) + LINE_GUARD_FRAMES,
    };
    const size_t stride = apparatus->line_frames + LINE_GUARD_FRAMES;
    double *lines = calloc(BORE_MOST_LINES * stride, sizeof *lines);
    if (!lines) {
        return false;
    }
    for (unsigned line = 0; line < BORE_MOST_LINES; line++) {
        apparatus->tap[line] = tap_at(greater(delay[line], LINE_LEAST_DELAY_FRAMES));
        apparatus->line[line] = lines + line * stride;
    }
    return true;
}

void apparatus_free(Apparatus *apparatus)
{
    free(apparatus->line[0]);
}

double apparatus_sent(const Apparatus *apparatus, unsigned line, size_t frames_ago)
{
    const size_t position = apparatus->position;
    const size_t wrap = position < frames_ago ? apparatus->line_frames : 0;
    return apparatus->line[line][position + wrap - frames_ago];
}

static Offer offer_port(Apparatus *apparatus)
{
    const BoreDesign *design = &apparatus->specimen.design;
    Waves delayed;
    for (unsigned line = 0; line < BORE_MOST_LINES; line++) {
        const Tap *tap = &apparatus->tap[line];
        const size_t start = tap_start(tap, apparatus->position, apparatus->line_frames);
        delayed.line[line] = tap_read(tap, apparatus->line[line] + start);
    }
    const Waves back = bore_return(design->shape, &design->bore, apparatus->loop, delayed);
    return bore_meet(design->shape, &design->bore, &apparatus->junctions, back);
}

static Exchange take_jet(Apparatus *apparatus, Offer offer, Jet jet)
{
    const BoreDesign *design = &apparatus->specimen.design;
    const size_t position = apparatus->position;
    const Taken taken =
        bore_take(design->shape, &design->bore, &apparatus->junctions, offer, jet.flow);
    for (unsigned line = 0; line < BORE_MOST_LINES; line++) {
        apparatus->line[line][position] = taken.sent.line[line];
        line_guard(apparatus->line[line], apparatus->line_frames, position, 1);
    }
    apparatus->position = position + 1 < apparatus->line_frames ? position + 1 : 0;
    return (Exchange){offer, jet, offer.port.z * jet.flow + offer.port.history};
}

static Jet excite(Apparatus *apparatus, Blow blow, Port port)
{
    return exciter_tick(apparatus->exciter_shape, &apparatus->exciter, &apparatus->exciter_state,
                        blow, port);
}

Exchange apparatus_blow(Apparatus *apparatus, Blow blow)
{
    const Offer offer = offer_port(apparatus);
    return take_jet(apparatus, offer, excite(apparatus, blow, offer.port));
}

Exchange apparatus_drive(Apparatus *apparatus, double flow, double conductance)
{
    const Offer offer = offer_port(apparatus);
    const double given =
        (flow - conductance * offer.port.history) / (1 + conductance * offer.port.z);
    return take_jet(apparatus, offer, (Jet){given, 0});
}

// A two-step motion has the same flow in both steps. A source that gives this flow at the wanted
// pressure, and absorbs any other, leaves nothing else in the bore.
void apparatus_impose(Apparatus *apparatus, TwoStep motion, double gamma)
{
    Jet steady = {0};
    for (unsigned frame = 0; frame < EXCITER_SETTLING_FRAMES; frame++) {
        steady = excite(apparatus, (Blow){gamma, apparatus->zeta, 0}, (Port){0, motion.low});
    }
    const double period_frames = apparatus->specimen.period_frames;
    const size_t frames = (size_t)round(IMPOSED_PERIODS * period_frames);
    for (size_t frame = 0; frame < frames; frame++) {
        const double phase = fmod(((double)frame + 0.25) * motion.harmonic / period_frames, 1);
        const double pressure = phase < motion.high_share ? motion.high : motion.low;
        apparatus_drive(apparatus, steady.flow + pressure, 1);
    }
}
