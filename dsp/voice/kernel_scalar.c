// One voice at a time, for any processor.
#define NUM_LANES 1
#define KERNEL_RUN kernel_run_scalar
#include "dsp/voice/kernel_body.h"
