/* State as little-endian bytes. One function for each structure both saves and loads it, so the two
 * cannot disagree, and every field states its largest value, so nothing loaded is out of range. */
#ifndef SRC_COMMON_SERIAL_H
#define SRC_COMMON_SERIAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct serial {
    const uint8_t *from; /* set when loading */
    uint8_t *to;         /* set when saving; with neither set, bytes are only counted */
    size_t size, used;
    bool failed; /* the bytes ran out, or a value was out of range */
} serial;

/* Each moves one field. Only loading writes to it, and even a failed load leaves it in range. */
void serial_bool(serial *stream, bool *field);
void serial_u8(serial *stream, uint8_t *field, uint8_t max);
void serial_u16(serial *stream, uint16_t *field, uint16_t max);
void serial_u32(serial *stream, uint32_t *field, uint32_t max);
void serial_u64(serial *stream, uint64_t *field, uint64_t max);

/* The same for a signed field, from -max - 1 to max. */
void serial_i16(serial *stream, int16_t *field, int16_t max);
void serial_i32(serial *stream, int32_t *field, int32_t max);

/* Fails the stream unless a rule that spans fields holds. */
void serial_require(serial *stream, bool holds);

#endif
