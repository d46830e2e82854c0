/* A YMF262 that is driven by registers and clocked by the frames taken from it.
 *
 * The engine is quick in blocks, and callers often take one frame at a time. So the player renders
 * ahead, and when a write arrives it goes back to a copy of the chip and renders up to the present
 * again. None of this changes a sample. */
#ifndef SRC_NUKED_PLAYER_H
#define SRC_NUKED_PLAYER_H

#include "core/opl/opl.h"

enum { PLAYER_REGISTERS = 512, PLAYER_QUEUE_SIZE = 1024, PLAYER_AHEAD_FRAMES = 256 };

typedef struct player_write {
    uint16_t reg; /* below PLAYER_REGISTERS */
    uint8_t value;
} player_write;

/* All that rendering changes. */
typedef struct player_moment {
    opl_chip chip;
    uint64_t due;    /* the frame at whose end the oldest queued write acts */
    uint32_t oldest; /* its index in the queue */
    uint32_t queued, urgent_count;
} player_moment;

typedef struct player {
    player_moment latest;
    player_moment earlier; /* at the first frame of `ahead` */
    uint32_t ahead_frames, ahead_taken;
    uint64_t calm_frames;      /* taken since the last write */
    uint64_t last_calm_frames; /* between the last two bursts of writes */
    int16_t ahead[2 * PLAYER_AHEAD_FRAMES];
    player_write queue[PLAYER_QUEUE_SIZE]; /* a ring */
    player_write urgent[PLAYER_REGISTERS]; /* for the next frame: the last to each register */
} player;

/* Powers on, with the second bank open. */
void player_reset(player *self);

void player_write_now(player *self, player_write write);
void player_write_queued(player *self, player_write write);

/* Takes the next stereo frames. */
void player_take(player *self, int16_t *samples, size_t frames);

#endif
