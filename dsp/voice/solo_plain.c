// A solo voice, with the instructions that every processor of its kind has.
#define CASCADE_WIDTH 4
#define SOLO_FRAMES solo_frames_plain
#include "dsp/voice/solo_body.h"
