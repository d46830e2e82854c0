/* Seeded, restless use of a card, the same on every machine. The sample snapshots were made with
 * guest_step(), so it must not change. */
#ifndef TESTS_CARD_GUEST_H
#define TESTS_CARD_GUEST_H

#include "tests/card/rig.h"

/* Lets a little time pass, then writes registers, sets the mixer or changes the clock. Returns the
 * status that it read afterwards. */
uint8_t guest_step(rig *host, uint64_t *seed);

/* Sets an option or the mutes, or silences the chip and waits. */
void guest_meddle(rig *host, uint64_t *seed);

/* Renders up to now, `room` frames at a time, and adds the sound to what the rig has heard. */
void guest_collect(rig *host, size_t room);

#endif
