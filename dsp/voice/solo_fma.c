// A solo voice on the x86 processors that have AVX2.
#if defined(__x86_64__)
#include <math.h>
#include <string.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx2,fma")
// Without this GCC spills the reed's deflection, on the path that every frame waits for.
#pragma GCC optimize("ira-loop-pressure")
#endif

#define CASCADE_WIDTH 8
#define SOLO_FRAMES solo_frames_fma
#include "dsp/voice/solo_body.h"

#ifdef __clang__
#pragma clang attribute pop
#endif
#else
#include "dsp/voice/solo.h"
#endif
