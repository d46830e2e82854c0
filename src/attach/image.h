/* Where a loaded program or library keeps its code and its variables. */
#ifndef SRC_ATTACH_IMAGE_H
#define SRC_ATTACH_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Addresses from `start` up to, but not including, `end`. */
typedef struct address_range {
    uintptr_t start, end;
} address_range;

static inline bool range_holds(address_range range, uintptr_t address)
{
    return address >= range.start && address < range.end;
}

static inline void *pointer_to(uintptr_t address)
{
    return (void *)address; /* NOLINT(performance-no-int-to-ptr): the loader gives numbers */
}

enum { IMAGE_MOST_RANGES = 8 };

/* Unused ranges are empty. */
typedef struct host_image {
    address_range code;
    address_range data[IMAGE_MOST_RANGES];      /* can be written; aligned to 8 bytes */
    address_range constants[IMAGE_MOST_RANGES]; /* can only be read; the code is among them */
} host_image;

/* Reads the ELF or PE header of a loaded file: dladdr()'s dli_fbase, or an HMODULE. */
host_image image_at(const void *header);

/* The one of `ranges` that holds `address`, or an empty one. */
address_range image_range_at(const address_range ranges[IMAGE_MOST_RANGES], uintptr_t address);

#endif
