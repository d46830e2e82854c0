#include "core/tables.h"

#include "core/roms.h"

#define VALUE(unused, index, value) value,

const uint16_t chip_log_sine[256] = {CHIP_LOG_SINES(VALUE, 0)};
const uint16_t chip_exponent[256] = {CHIP_EXPONENTS(VALUE, 0)};

const uint8_t chip_multiplier[16] = {1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 24, 24, 30, 30};
const uint8_t chip_key_scale[16] = {0, 32, 40, 45, 48, 51, 53, 55, 56, 58, 59, 60, 61, 62, 63, 64};
