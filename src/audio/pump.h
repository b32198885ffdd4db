// An audio thread of our own, for an ALSA device or for none. With none it is a silent clock.
#pragma once

#include "src/audio/alsa_pcm.h"
#include "src/audio/output.h"

typedef struct Pump Pump;

// `device` is NULL for the silent clock. It starts with its gate shut. NULL on failure.
Pump *pump_open(const char *device, PcmFormat format, Problem *problem);
void pump_close(Pump *pump);

Output *pump_output(Pump *pump);
