/* The reference vectors in tests/vectors. Needs only the C library and POSIX, so it cross-builds.
 */
#ifndef TESTS_SUPPORT_VECTOR_H
#define TESTS_SUPPORT_VECTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct vector_access {
    uint64_t cycle;
    uint16_t port;
    uint8_t value; /* written, or expected */
    bool is_read;
} vector_access;

typedef struct vector {
    char name[128];
    char card[16];
    uint64_t clock_hz, end_cycle;
    vector_access *accesses;
    size_t access_count;
    uint32_t *crcs;
    size_t crc_count;
} vector;

/* Loads vector `index` (from 0, in order of name) of "ymf262", "ym3812" or "ym2413" from under
 * $OPL388_SOURCE. Returns false past the last one; ends the program if one cannot be read. */
bool vector_load(vector *loaded, const char *chip, size_t index);
void vector_free(vector *loaded);

/* Whether these are the vector's samples. If not, says where they differ on standard error. */
bool vector_matches(const vector *expected, const int16_t *samples, size_t frames, size_t channels);

#endif
