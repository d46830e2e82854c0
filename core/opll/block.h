/* Turns settings into sound, a block of frames at a time. */
#ifndef CORE_OPLL_BLOCK_H
#define CORE_OPLL_BLOCK_H

#include "core/opll/settings.h"

enum {
    OPLL_BLOCK_FRAMES = 64, /* at most: the tremolo moves this often */
    OPLL_GROUP = 8, /* arrays are filled this many frames at a time, which compilers vectorize */
    OPLL_STREAM_SIZE = OPLL_BLOCK_FRAMES + OPLL_GROUP
};

/* One operator's phase and attenuation for each frame of a block. */
typedef struct opll_stream {
    uint16_t phase[OPLL_STREAM_SIZE];
    uint16_t attenuations[OPLL_STREAM_SIZE]; /* 256 is 6 dB */
    bool sounds; /* if not, the attenuations are not filled in and the output is 0 */
} opll_stream;

/* Working memory for opll_render(), which keeps nothing in it between calls. */
typedef struct opll_scratch {
    opll_settings settings[OPLL_OPERATORS]; /* in force from the chip's next frame */
    uint32_t frames, tremolo;               /* of the current block */
    opll_stream streams[OPLL_OPERATORS];
    int16_t modulation[OPLL_CHANNELS][2 + OPLL_BLOCK_FRAMES]; /* the history, then the block */
    int32_t mix[OPLL_STREAM_SIZE];
} opll_scratch;

/* Renders the chip's next frames with the settings in `work`. `gains` may be NULL. */
void opll_render_steady(opll_chip *chip, opll_scratch *work, const uint16_t *gains,
                        int16_t *samples, size_t frames);

#endif
