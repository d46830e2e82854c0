/* The type names that older versions of Nuked-OPL3 declare, and that their callers use. A program
 * that has other types by these names can define OPL3_NO_OLD_TYPES. */
#ifndef OPL3_NO_OLD_TYPES
#define OPL3_NO_OLD_TYPES

#include <stdint.h>

typedef uintptr_t Bitu;
typedef intptr_t Bits;
typedef uint64_t Bit64u;
typedef int64_t Bit64s;
typedef uint32_t Bit32u;
typedef int32_t Bit32s;
typedef uint16_t Bit16u;
typedef int16_t Bit16s;
typedef uint8_t Bit8u;
typedef int8_t Bit8s;

#endif
