/* The kernels that a compiler can turn into vector instructions by itself. Each instruction set
 * includes this file, after defining KERNEL (the functions' attributes) and WIDTH (the 16-bit lanes
 * of one vector). The inner loops have that fixed length so that even -O2 vectorizes them. */

/* Takes `i` through at least `count` frames. */
#define FOR_EACH_FRAME(count)                               \
    for (size_t group = 0; group < (count); group += WIDTH) \
        for (size_t lane = 0, i = group; lane < WIDTH; lane++, i++)

/* Over eight frames the low three bits of the phase come back to where they were. So the top 16
 * bits are enough, if each lane moves on by a multiple of eight frames. */
KERNEL static void NAMED(ramp)(uint16_t *restrict positions, uint32_t count, uint32_t phase,
                               uint32_t step, uint16_t wave)
{
    uint16_t phases[WIDTH];
    for (uint16_t lane = 0; lane < WIDTH; lane++)
        phases[lane] = (uint16_t)((uint16_t)(phase / 8 + lane * (step / 8)) +
                                  (uint16_t)(phase % 8 + lane * (step % 8)) / 8);
    const uint16_t stride = (uint16_t)(step * (WIDTH / 8));
    uint16_t moved = 0;
    for (size_t group = 0; group < count; group += WIDTH, moved += stride)
        for (size_t lane = 0; lane < WIDTH; lane++)
            positions[group + lane] =
                (uint16_t)(((uint16_t)(phases[lane] + moved) >> 3 & ~OPL_WAVE_MASK) | wave);
}

KERNEL static void NAMED(fill)(uint16_t *offsets, uint32_t count, uint16_t offset)
{
    FOR_EACH_FRAME (count)
        offsets[i] = offset;
}

/* Vectors can only modulate the positions: a gather is slower than looking them up one by one. */
KERNEL static void NAMED(operate_by_table)(int16_t *restrict outputs, uint32_t count,
                                           const uint16_t *positions, const int16_t *inputs,
                                           const uint16_t *offsets)
{
    uint16_t *modulated = (uint16_t *)outputs;
    FOR_EACH_FRAME (count)
        modulated[i] = (uint16_t)(positions[i] + inputs[i] * (1 << OPL_WAVE_BITS)) % OPL_POSITIONS;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++)
        outputs[i] = opl_linear[(size_t)opl_log_wave[modulated[i]] + offsets[i]];
}

KERNEL static void NAMED(signs)(int16_t *restrict outputs, uint32_t count,
                                const uint16_t *restrict positions, const int16_t *restrict inputs)
{
    const opl_wave_shape shape = opl_wave_shapes[positions[0] & OPL_WAVE_MASK];
    const uint16_t mask = shape.zero_mask | shape.sign_mask;
    const uint16_t negative = shape.sign_mask ? shape.sign_mask : UINT16_MAX;
    FOR_EACH_FRAME (count) {
        const uint16_t position = (uint16_t)(positions[i] + inputs[i] * (1 << OPL_WAVE_BITS));
        outputs[i] = (uint16_t)(position & mask) == negative ? -1 : 0;
    }
}

KERNEL static void NAMED(add)(int32_t *restrict sums, uint32_t count, const int16_t *const *terms,
                              uint32_t term_count)
{
    FOR_EACH_FRAME (count)
        sums[i] = 0;
    for (const int16_t *const *t = terms; t < terms + term_count; t += OPL_TERM_GROUP) {
        const int16_t *a = t[0], *b = t[1], *c = t[2], *d = t[3];
        const int16_t *e = t[4], *f = t[5], *g = t[6], *h = t[7];
        FOR_EACH_FRAME (count)
            sums[i] += (int16_t)(a[i] + b[i] + c[i] + d[i] + e[i] + f[i] + g[i] + h[i]);
    }
}

KERNEL static inline int16_t NAMED(clamp)(int32_t sum)
{
    const int32_t floored = sum < INT16_MIN ? INT16_MIN : sum;
    return (int16_t)(floored > INT16_MAX ? INT16_MAX : floored);
}

/* The YM3812 sends its converter a floating-point number, of which ten bits are mantissa. */
KERNEL static void NAMED(finish_mono)(int16_t *restrict samples, uint32_t count,
                                      const int32_t *restrict sums)
{
    FOR_EACH_FRAME (count) {
        const int16_t sum = NAMED(clamp)(sums[i]);
        uint16_t lost = (uint16_t)(sum ^ sum >> 15) >> 9;
        lost |= lost >> 1;
        lost |= lost >> 2;
        lost |= lost >> 4;
        samples[i] = (int16_t)(sum & ~lost);
    }
}

KERNEL static void NAMED(finish_stereo)(int16_t *restrict samples, uint32_t count,
                                        const int32_t *restrict left, const int32_t *restrict right)
{
    FOR_EACH_FRAME (count) {
        samples[2 * i] = NAMED(clamp)(left[i]);
        samples[2 * i + 1] = NAMED(clamp)(right[i]);
    }
}

#ifndef OPL_KERNEL_SET
#define OPL_KERNEL_SET(set, operate)                                                     \
    {                                                                                    \
        set##_ramp, set##_fill, operate, set##_operate_by_table, set##_signs, set##_add, \
            set##_finish_mono, set##_finish_stereo                                       \
    }
#endif

#undef FOR_EACH_FRAME
#undef NAMED
#undef KERNEL
#undef WIDTH
