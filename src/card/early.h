/* Frames that were rendered before the host could ask for them.
 *
 * A chip takes writes only as it renders. So when one frame holds more writes than a queue does,
 * the chip has to run ahead of time, and its frames wait here until they are due. */
#ifndef SRC_CARD_EARLY_H
#define SRC_CARD_EARLY_H

#include "src/card/audio/mixer.h"

/* Enough for over 100000 writes at one instant. Further frames repeat the last one kept. */
enum { EARLY_FRAMES_KEPT = 64 };

typedef struct early_frames {
    uint64_t count;
    int16_t kept[EARLY_FRAMES_KEPT][SIDES];
} early_frames;

void early_add(early_frames *early, const int16_t *frame, uint32_t channels);

/* Removes up to `most` of the oldest, into `samples` unless that is NULL, and returns how many. */
uint64_t early_take(early_frames *early, int16_t *samples, uint32_t channels, uint64_t most);

void early_serial(early_frames *early, uint64_t most, serial *stream);

#endif
