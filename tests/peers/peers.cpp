// Each model's sample loop is compiled here, inline and for this very processor.
#include "tests/peers/peers.h"

#include <faust/dsp/dsp.h>
#include <faust/gui/MapUI.h>
#include <faust/gui/meta.h>
#include <stk/Brass.h>
#include <stk/Clarinet.h>
#include <stk/Saxofony.h>

#include "faust_brass.h"
#include "faust_clarinet.h"

#include <algorithm>
#include <deque>

struct Peer {
    virtual ~Peer() = default;
    virtual void play(float *output) = 0;
};

namespace
{

constexpr double lowest_frequency_hz = 50;
constexpr double amplitude = 0.8;

template <typename Model> struct StkVoice {
    Model model{lowest_frequency_hz};

    StkVoice(double frequency_hz, double /* rate_hz */)
    {
        model.noteOn(frequency_hz, amplitude);
    }

    void add_to(float *output)
    {
        for (size_t i = 0; i < PEER_PERIOD_FRAMES; i++) {
            output[i] += static_cast<float>(model.Model::tick());
        }
    }
};

template <typename Model> struct FaustVoice {
    Model model;

    FaustVoice(double frequency_hz, double rate_hz)
    {
        MapUI controls;
        model.init(static_cast<int>(rate_hz));
        model.buildUserInterface(&controls);
        controls.setParamValue("frequency", static_cast<float>(frequency_hz));
    }

    void add_to(float *output)
    {
        float block[PEER_PERIOD_FRAMES];
        float *channels[] = {block};
        model.Model::compute(PEER_PERIOD_FRAMES, nullptr, channels);
        for (size_t i = 0; i < PEER_PERIOD_FRAMES; i++) {
            output[i] += block[i];
        }
    }
};

template <typename Voice> struct Ensemble : Peer {
    std::deque<Voice> voices; // never moves a voice, which STK's objects could not bear

    Ensemble(const double *frequencies_hz, size_t count, double rate_hz)
    {
        for (size_t i = 0; i < count; i++) {
            voices.emplace_back(frequencies_hz[i], rate_hz);
        }
    }

    void play(float *output) override
    {
        std::fill_n(output, PEER_PERIOD_FRAMES, 0.0F);
        for (Voice &voice : voices) {
            voice.add_to(output);
        }
    }
};

} // namespace

Peer *peer_create(PeerKind kind, const double *frequencies_hz, size_t voices, double rate_hz)
{
    stk::Stk::setSampleRate(rate_hz);
    switch (kind) {
    case PEER_STK_CLARINET:
        return new Ensemble<StkVoice<stk::Clarinet>>(frequencies_hz, voices, rate_hz);
    case PEER_STK_SAXOFONY:
        return new Ensemble<StkVoice<stk::Saxofony>>(frequencies_hz, voices, rate_hz);
    case PEER_STK_BRASS:
        return new Ensemble<StkVoice<stk::Brass>>(frequencies_hz, voices, rate_hz);
    case PEER_FAUST_CLARINET:
        return new Ensemble<FaustVoice<faust_clarinet>>(frequencies_hz, voices, rate_hz);
    case PEER_FAUST_BRASS:
        return new Ensemble<FaustVoice<faust_brass>>(frequencies_hz, voices, rate_hz);
    }
    return nullptr;
}

void peer_free(Peer *peer)
{
    delete peer;
}

void peer_play(Peer *peer, float *output)
{
    peer->play(output);
}
