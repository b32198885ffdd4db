#include "src/audio/realtime.h"

#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>

#ifdef __SSE__
#include <pmmintrin.h>
#endif

void realtime_flush_denormals(void)
{
#if defined(__SSE__)
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#elif defined(__aarch64__)
    const uint64_t flush_to_zero = 1U << 24;
    uint64_t control = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control | flush_to_zero));
#endif
}

static bool take_priority(int priority)
{
    const struct sched_param wish = {.sched_priority = priority};
    return pthread_setschedparam(pthread_self(), SCHED_FIFO, &wish) == 0;
}

bool realtime_ask_priority(int priority)
{
    struct rlimit limit;
    return take_priority(priority) ||
           (getrlimit(RLIMIT_RTPRIO, &limit) == 0 && limit.rlim_cur < (rlim_t)priority &&
            take_priority((int)limit.rlim_cur));
}

int realtime_priority_of(pid_t thread)
{
    struct sched_param granted;
    return thread > 0 && sched_getparam(thread, &granted) == 0 ? granted.sched_priority : 0;
}

// Locking on fault leaves out the stacks and libraries that are mapped but never used. Future
// mappings are locked only where there is no limit, since reaching one makes allocation fail.
bool realtime_lock_memory(void)
{
    struct rlimit limit;
    const bool unlimited =
        getrlimit(RLIMIT_MEMLOCK, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
    return mlockall(MCL_CURRENT | MCL_ONFAULT | (unlimited ? MCL_FUTURE : 0)) == 0;
}
