/* The resampler's inner loop, once for each instruction set. All give the same samples.
 *
 * An output sample lies between two phases of the filter. It is the dot product of the input with
 * each of their rows, and a linear interpolation between the two results. */
#ifndef SRC_CARD_AUDIO_FIR_H
#define SRC_CARD_AUDIO_FIR_H

#include <stddef.h>
#include <stdint.h>

#include "core/cpu.h"

enum { FIR_BATCH = 8, FIR_WEIGHT_BITS = 10 };

/* Where a batch of output samples lie. */
typedef struct fir_batch {
    const int16_t *row[FIR_BATCH]; /* the earlier phase's coefficients; the next row follows */
    uint32_t start[FIR_BATCH];     /* the index of the input sample under the first tap */
    int32_t weight[FIR_BATCH];     /* of the later phase, below 2^FIR_WEIGHT_BITS */
} fir_batch;

/* Computes the samples of `count` batches, for one side. */
typedef void (*fir_kernel)(int16_t *output, const int16_t *input, const fir_batch *batches,
                           size_t count, size_t taps);

/* The kernel for a path that this processor has. */
fir_kernel fir_kernel_for(cpu_path path);

#endif
