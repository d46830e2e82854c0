/* The CRC-32 of zlib and PNG. */
#ifndef SRC_COMMON_CRC_H
#define SRC_COMMON_CRC_H

#include <stddef.h>
#include <stdint.h>

uint32_t crc_of(const uint8_t *bytes, size_t count);

#endif
