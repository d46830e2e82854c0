/* One port access: the unit that every format is turned into. */
#ifndef SRC_MEDIA_ACCESS_H
#define SRC_MEDIA_ACCESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct media_access {
    uint64_t cycle;
    uint64_t delay; /* cycles that a capture's write was put off, to keep the chip's waits */
    uint16_t port;
    uint8_t value; /* written, or given by the card */
    bool is_read;
    bool in_loop;      /* a capture's write lies past its loop point */
    bool has_recorded; /* a trace says what this read gave when it was recorded... */
    uint8_t recorded;  /* ...which was this */
} media_access;

#endif
