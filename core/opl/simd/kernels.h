/* The loops that run over many frames at once. Each instruction set has its own set of them.
 *
 * A kernel works in groups of up to OPL_LANES frames, so it may read and write that far past
 * `count`. What it reads there can be anything. */
#ifndef CORE_OPL_SIMD_KERNELS_H
#define CORE_OPL_SIMD_KERNELS_H

#include "core/opl/opl.h"
#include "core/opl/waves.h"

enum { OPL_LANES = 32, OPL_TERM_GROUP = 8 /* this many outputs can be added in 16 bits */ };

/* outputs[i] = opl_output(positions[i], inputs[i], offsets[i]), where all have the same wave. */
typedef void (*opl_operate)(int16_t *outputs, uint32_t count, const uint16_t *positions,
                            const int16_t *inputs, const uint16_t *offsets);

typedef struct opl_kernels {
    /* positions[i] = opl_position(phase + i * step, wave) */
    void (*ramp)(uint16_t *positions, uint32_t count, uint32_t phase, uint32_t step, uint16_t wave);
    void (*fill)(uint16_t *offsets, uint32_t count, uint16_t offset);
    opl_operate operate;
    opl_operate operate_any_waves; /* slower, but the wave may change from frame to frame */
    /* As `operate`, for a quiet operator. */
    void (*signs)(int16_t *outputs, uint32_t count, const uint16_t *positions,
                  const int16_t *inputs);
    /* Sums a multiple of OPL_TERM_GROUP streams. */
    void (*add)(int32_t *sums, uint32_t count, const int16_t *const *terms, uint32_t term_count);
    /* Turns sums into the samples of a YM3812, or of a YMF262. */
    void (*finish_mono)(int16_t *samples, uint32_t count, const int32_t *sums);
    void (*finish_stereo)(int16_t *samples, uint32_t count, const int32_t *left,
                          const int32_t *right);
} opl_kernels;

extern const opl_kernels opl_portable_kernels;
#ifdef CPU_BUILDS_AVX2
extern const opl_kernels opl_avx2_kernels;
#endif
#ifdef CPU_BUILDS_AVX512
extern const opl_kernels opl_avx512_kernels;
#endif
#ifdef CPU_BUILDS_NEON
extern const opl_kernels opl_neon_kernels;
#endif

/* The kernels for a path that this processor has. */
const opl_kernels *opl_kernels_for(cpu_path path);

#endif
