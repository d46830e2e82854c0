/* A queue of stereo frames from one thread to another, with no lock. All zeros is an empty one. */
#ifndef SRC_ATTACH_RING_H
#define SRC_ATTACH_RING_H

#include <stdatomic.h>
#include <stdint.h>

enum { STEREO = 2, RING_FRAMES = 1 << 16 };

typedef struct ring {
    _Atomic uint32_t written, taken; /* frames so far, wrapping round */
    int16_t frames[RING_FRAMES][STEREO];
} ring;

/* For the writer: adds as many of the frames as fit, and returns how many that was. */
uint32_t ring_write(ring *queue, const int16_t *samples, uint32_t frames);

/* For the reader: the number of frames waiting, one of them, and the removal of the oldest. */
uint32_t ring_waiting(const ring *queue);
const int16_t *ring_frame(const ring *queue, uint32_t index);
void ring_drop(ring *queue, uint32_t frames);

#endif
