/* What the benchmark plays: a list of port accesses, with the samples that they must give. */
#ifndef TESTS_BENCH_WORKLOAD_H
#define TESTS_BENCH_WORKLOAD_H

#include "src/media/media.h"

typedef struct workload {
    opl388_config config;
    media_access *accesses;
    size_t count, room;
    uint64_t end_cycle;
} workload;

/* Anything that opl388 can play, cut to `seconds` unless that is 0. Says why if it fails. */
bool workload_from_file(workload *work, const char *path, double seconds);

/* One sustained two-operator note with feedback; or the same let go at once, so that it is silent.
 */
workload workload_one_voice(opl388_model model, double seconds);
workload workload_silence(opl388_model model, double seconds);

/* A sine of about this pitch at full level; *hz becomes the true pitch. */
workload workload_sine(double *hz, double seconds);

/* A write to a level register every 138 us, with 35 status reads after it. */
workload workload_sampled_sound(double seconds);

/* The same accesses over and over. */
workload workload_repeated(const workload *work, uint32_t times);

/* Has the default card play a workload that was made for any card with one OPL chip. */
void workload_move_to_default_card(workload *work);

void workload_free(workload *work);

/* Never returns NULL, and the pages are touched, so that no timing pays for them. */
void *bench_allocate(size_t bytes);

#endif
