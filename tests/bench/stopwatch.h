/* Processor time for work that is run several times over. The work is cut into laps, and the best
 * time of each lap counts, so a burst of noise spoils one lap of one run and not the whole run. */
#ifndef TESTS_BENCH_STOPWATCH_H
#define TESTS_BENCH_STOPWATCH_H

#include <stddef.h>

enum { MOST_LAPS = 256 }; /* the last takes in any more */

/* Starts as all zeros. Each function takes NULL too, for a run that is not timed. */
typedef struct stopwatch {
    double best[MOST_LAPS];
    double lap_start;
    size_t lap;
} stopwatch;

void stopwatch_start(stopwatch *watch);
void stopwatch_lap(stopwatch *watch);
void stopwatch_stop(stopwatch *watch);

double stopwatch_seconds(const stopwatch *watch);

double processor_seconds(void);

static inline void keep_best(double *best, double seconds)
{
    if (*best == 0 || seconds < *best)
        *best = seconds;
}

#endif
