#define _POSIX_C_SOURCE 200809L
#include "tests/bench/stopwatch.h"

#include <time.h>

double processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void stopwatch_start(stopwatch *watch)
{
    if (!watch)
        return;
    watch->lap = 0;
    watch->lap_start = processor_seconds();
}

void stopwatch_stop(stopwatch *watch)
{
    if (!watch)
        return;
    const double now = processor_seconds();
    keep_best(&watch->best[watch->lap++], now - watch->lap_start);
    watch->lap_start = now;
}

void stopwatch_lap(stopwatch *watch)
{
    if (watch && watch->lap < MOST_LAPS - 1)
        stopwatch_stop(watch);
}

double stopwatch_seconds(const stopwatch *watch)
{
    double sum = 0;
    for (size_t lap = 0; watch && lap < MOST_LAPS; lap++)
        sum += watch->best[lap];
    return sum;
}
