/* The benchmark's sections. Each prints a table, and ends the program if a timed sample is wrong.
 */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include "tests/bench/players.h"

#define DENSE_VECTOR "tests/vectors/ymf262/23_dense_any_tick.trace"

enum { BENCH_PATHS = 8 };

typedef struct bench {
    const char *source, *build, *corpus; /* folders */
    int runs;                            /* of which the best counts */
    double seconds;                      /* of each workload at most, or 0 */
    const char *paths[BENCH_PATHS];      /* the choices of "simd" that this processor has */
    size_t path_count;
    const peer *dbopl; /* or NULL */
    workload dense;
    recording dense_samples; /* from the oracle */
} bench;

void bench_headline(const bench *b);
void bench_nuked(const bench *b);
void bench_chips(const bench *b);
void bench_hosts(const bench *b);
void bench_libretro(const bench *b);
void bench_resampler(void);

/* The length of a made workload that would otherwise be this long. */
double bench_seconds(const bench *b, double usual);

/* One of the six pieces of real music, on the card that it was made for. If it is missing, this
 * says so and returns false. */
enum { BENCH_CAPTURES = 6 };
extern const char *const bench_captures[BENCH_CAPTURES];
bool bench_open_capture(const bench *b, size_t index, workload *work);

void bench_require(bool holds, const char *what);

/* The seconds that some frames took. A cell shows nanoseconds a frame, and the ratio to Nuked. */
typedef struct bench_row {
    double frames, nuked, dbopl, ours[BENCH_PATHS];
} bench_row;

bench_row bench_row_of(recording sound, const stopwatch *nuked, const stopwatch *ours);
void bench_add_row(bench_row *total, bench_row row);
void bench_print_heading(const bench *b, const char *title, bool with_dbopl);
void bench_print_row(const bench *b, const char *name, bench_row row);

#endif
