// Other people's wind models, behind one interface.
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    PEER_STK_CLARINET,
    PEER_STK_SAXOFONY,
    PEER_STK_BRASS,
    PEER_FAUST_CLARINET,
    PEER_FAUST_BRASS,
} PeerKind;

enum { PEER_PERIOD_FRAMES = 64 };

typedef struct Peer Peer;

// Starts one voice on each of the frequencies.
Peer *peer_create(PeerKind kind, const double *frequencies_hz, size_t voices, double rate_hz);
void peer_free(Peer *peer);

// Overwrites one period with the sum of the voices.
void peer_play(Peer *peer, float *output);

#ifdef __cplusplus
}
#endif
