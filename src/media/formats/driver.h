/* Does for a capture what a game's sound driver did: sends each register write to the card's ports,
 * at a pace that the chip can follow. Cycles are ticks of the chip's clock. */
#ifndef SRC_MEDIA_FORMATS_DRIVER_H
#define SRC_MEDIA_FORMATS_DRIVER_H

#include "src/common/serial.h"
#include "src/media/access.h"
#include "src/media/chips.h"

enum { DRIVER_QUEUE_SIZE = 4 }; /* room for two writes */

typedef struct driver {
    opl388_model model;
    bool two_chips;      /* the log addresses each of a card's two chips by itself */
    uint64_t most_delay; /* past it, writes come unspaced rather than slow the music down */

    key_guard keys;
    uint64_t now;                        /* the cycle of the last access queued */
    uint64_t ready[REGISTER_MOST_CHIPS]; /* when each chip's wait is over */
    media_access queue[DRIVER_QUEUE_SIZE];
    uint8_t queued, taken;
} driver;

/* Starts at power-on, with the card's sound switched on. */
void driver_start(driver *self, const opl388_config *card, bool two_chips);

/* Whether the card has the second bank or chip that a log may write to. */
bool driver_has_second(opl388_model model, bool two_chips);

/* Queues the accesses of a write that is due at `cycle`. */
void driver_write(driver *self, uint64_t cycle, bool second, uint8_t address, uint8_t value);

/* The next access, which stays next until driver_take(); or NULL. */
const media_access *driver_next(const driver *self);
void driver_take(driver *self);

void driver_transfer(driver *self, serial *stream);

#endif
