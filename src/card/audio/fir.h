/* The resampler's inner loop, once for each instruction set. All give the same samples.
 *
 * An output sample lies between two phases of the filter. It is the dot product of the input with
 * each of their rows, and a linear interpolation between the two results. */
#ifndef SRC_CARD_AUDIO_FIR_H
#define SRC_CARD_AUDIO_FIR_H

#include "core/cpu.h"
#include "src/card/audio/frames.h"
#include "src/card/audio/sinc.h"

enum {
    FIR_BATCH = 4,          /* frames are computed this many at a time */
    FIR_MOST_FRAMES = 64,   /* in one run */
    FIR_FRACTION_BITS = 55, /* a position counts input frames in fixed point, up to 511 */
    FIR_WEIGHT_BITS = 10    /* the precision of the interpolation */
};

typedef struct fir_job {
    const sinc_table *table;
    const int16_t *input[SIDES]; /* give the same pointer twice for mono, which is quicker */
    uint64_t position;           /* in the input, of the first tap of the first output frame */
    uint64_t step;               /* from one output frame to the next */
} fir_job;

/* Computes `count` stereo frames on a path that this processor has. The count is a multiple of
 * FIR_BATCH, up to FIR_MOST_FRAMES. */
void fir_run(cpu_path path, const fir_job *job, int16_t *output, size_t count);

#endif
