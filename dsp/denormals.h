// A dying resonance passes through numbers so small that processors handle them slowly. Any
// thread that runs the model flushes them to zero first.
#pragma once

#include <stdint.h>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

typedef struct {
    uint64_t bits;
} FloatMode;

static inline void denormals_restore(FloatMode mode)
{
#if defined(__x86_64__)
    _mm_setcsr((unsigned)mode.bits);
#elif defined(__aarch64__)
    __asm__ volatile("msr fpcr, %0" : : "r"(mode.bits));
#else
    (void)mode;
#endif
}

// Returns the calling thread's mode as it was.
static inline FloatMode denormals_flush(void)
{
    FloatMode before = {0};
#if defined(__x86_64__)
    const uint64_t flush = 0x8040U; // results and operands
    before.bits = _mm_getcsr();
#elif defined(__aarch64__)
    const uint64_t flush = 1U << 24U;
    __asm__ volatile("mrs %0, fpcr" : "=r"(before.bits));
#else
    const uint64_t flush = 0;
#endif
    denormals_restore((FloatMode){before.bits | flush});
    return before;
}
