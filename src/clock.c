#include "src/clock.h"

#include <errno.h>
#include <time.h>

double clock_now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void clock_sleep_s(double duration_s)
{
    clock_sleep_until(clock_now_s() + duration_s);
}

void clock_sleep_until(double time_s)
{
    struct timespec end = {.tv_sec = (time_t)time_s};
    end.tv_nsec = (long)((time_s - (double)end.tv_sec) * 1e9);
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR) {
    }
}
