#ifndef TESTS_CORE_RANDOM_SONG_H
#define TESTS_CORE_RANDOM_SONG_H

#include "core/opl/model.h"

enum { RANDOM_SONG_WRITES = 20000 };

/* Makes writes at any tick that keep the chip's waits, and returns their number. The seed also
 * picks the style: dense or sparse, a few channels or all, voices that sing or voices that die
 * away. */
size_t random_song(opl_model model, uint64_t seed, size_t frames, chip_write *writes);

#endif
