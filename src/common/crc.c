#include "src/common/crc.h"

/* The remainder of a byte is the XOR of those of its set bits, so the compiler can fill the table.
 */
#define ROW_1(crc) (crc), (crc) ^ 0x77073096U
#define ROW_2(crc) ROW_1(crc), ROW_1((crc) ^ 0xee0e612cU)
#define ROW_3(crc) ROW_2(crc), ROW_2((crc) ^ 0x076dc419U)
#define ROW_4(crc) ROW_3(crc), ROW_3((crc) ^ 0x0edb8832U)
#define ROW_5(crc) ROW_4(crc), ROW_4((crc) ^ 0x1db71064U)
#define ROW_6(crc) ROW_5(crc), ROW_5((crc) ^ 0x3b6e20c8U)
#define ROW_7(crc) ROW_6(crc), ROW_6((crc) ^ 0x76dc4190U)

/* NOLINTNEXTLINE(misc-redundant-expression) */
static const uint32_t remainders[256] = {ROW_7(0U), ROW_7(0xedb88320U)};

uint32_t crc_of(const uint8_t *bytes, size_t count)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < count; i++)
        crc = remainders[(crc ^ bytes[i]) & 0xff] ^ crc >> 8;
    return ~crc;
}
