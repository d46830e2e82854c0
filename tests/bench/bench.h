/* The benchmark's sections. Each prints a table, and ends the program if a timed sample is wrong.
 */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include "tests/bench/players.h"

#define DENSE_VECTOR "tests/vectors/ymf262/23_dense_any_tick.trace"

typedef struct bench {
    const char *source, *build, *corpus; /* folders */
    int runs;                            /* of which the best counts */
    double seconds;                      /* of each workload at most, or 0 */
    workload dense;
    recording dense_samples; /* from the oracle */
} bench;

void bench_chips(const bench *b);
void bench_hosts(const bench *b);
void bench_libretro(const bench *b);
void bench_resampler(void);

/* The length of a made workload that would otherwise be this long. */
double bench_seconds(const bench *b, double usual);

void bench_require(bool holds, const char *what);

static inline void keep_best(double *best, double seconds)
{
    if (*best == 0 || seconds < *best)
        *best = seconds;
}

#endif
