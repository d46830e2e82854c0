/* A YMF262 that is written by register, not by port, and clocked by the frames taken from it. */
#ifndef SRC_NUKED_DRIVER_H
#define SRC_NUKED_DRIVER_H

#include "src/nuked/block_size.h"

#include "core/opl/opl.h"

enum { DRIVER_QUEUE_SIZE = 1024 };

typedef struct driver_write {
    uint16_t reg; /* 0x000 to 0x1ff */
    uint8_t value;
} driver_write;

/* A ring of writes. The ninth bit of each register is kept apart, because space is short. */
typedef struct driver_queue {
    uint64_t due; /* the frame at whose end the oldest write acts */
    uint32_t oldest, count;
    uint8_t addresses[DRIVER_QUEUE_SIZE], values[DRIVER_QUEUE_SIZE];
    uint8_t banks[DRIVER_QUEUE_SIZE / 8];
} driver_queue;

typedef struct chip_driver {
    opl_chip chip;
    opl_scratch scratch; /* it would take too much of the caller's stack */
    driver_queue queue;
    uint16_t gains[2][CHIP_VOICES]; /* left and right */
    bool panned;                    /* some gain has been set */
} chip_driver;

/* Powers on, with the second bank open. */
void driver_reset(chip_driver *self);

/* A write that acts before the next frame, or one that waits its turn. */
void driver_write_now(chip_driver *self, driver_write write);
void driver_write_queued(chip_driver *self, driver_write write);

/* Places a channel from 0 (left) to 127 (right), at constant power. */
void driver_pan(chip_driver *self, uint32_t channel, uint32_t pan);

/* Renders the next stereo frames. */
void driver_render(chip_driver *self, int16_t *samples, size_t frames);

#endif
