#include "src/card/audio/fir.h"

#include "src/card/audio/sinc.h"

#ifdef CPU_BUILDS_SSE2
#include <emmintrin.h>
#endif
#ifdef CPU_BUILDS_AVX2
#include <immintrin.h>
#endif
#ifdef CPU_BUILDS_NEON
#include <arm_neon.h>
#endif

/* The sums of the earlier and the later row become one sample. The sums are shifted down first, so
 * that nothing overflows; adding a quarter undoes the 4/5 in SINC_UNITY. */
static inline int16_t fir_interpolate(int32_t earlier, int32_t later, int32_t weight)
{
    const int32_t rise = (later >> 9) - (earlier >> 9);
    const int32_t sum = (earlier >> 2) + (rise * weight >> (FIR_WEIGHT_BITS - 7));
    const int32_t sample = (sum + (sum >> 2) + (1 << 12)) >> 13;
    return (int16_t)(sample < INT16_MIN ? INT16_MIN : sample > INT16_MAX ? INT16_MAX : sample);
}

/* Compilers turn the inner loop into SSE2 or the like, once they see that it has no remainder. */
static void fir_portable(int16_t *output, const int16_t *input, const fir_batch *batches,
                         size_t count, size_t taps)
{
    taps = taps / SINC_TAP_GROUP * SINC_TAP_GROUP;
    for (const fir_batch *batch = batches; batch < batches + count; batch++) {
        for (size_t i = 0; i < FIR_BATCH; i++) {
            const int16_t *samples = input + batch->start[i], *row = batch->row[i];
            int32_t earlier = 0, later = 0;
            for (size_t tap = 0; tap < taps; tap++) {
                earlier += samples[tap] * row[tap];
                later += samples[tap] * row[taps + tap];
            }
            *output++ = fir_interpolate(earlier, later, batch->weight[i]);
        }
    }
}

#ifdef CPU_BUILDS_SSE2

static inline __m128i fir_load_sse2(const int16_t *from)
{
    return _mm_loadu_si128((const __m128i *)from);
}

/* Partial sums of one output: {earlier, later, earlier, later}. */
static inline __m128i fir_sums_sse2(const int16_t *samples, const int16_t *row, size_t taps)
{
    __m128i earlier = _mm_setzero_si128(), later = earlier;
    for (size_t tap = 0; tap < taps; tap += SINC_TAP_GROUP) {
        const __m128i low = fir_load_sse2(samples + tap), high = fir_load_sse2(samples + tap + 8);
        earlier = _mm_add_epi32(earlier, _mm_madd_epi16(low, fir_load_sse2(row + tap)));
        earlier = _mm_add_epi32(earlier, _mm_madd_epi16(high, fir_load_sse2(row + tap + 8)));
        later = _mm_add_epi32(later, _mm_madd_epi16(low, fir_load_sse2(row + taps + tap)));
        later = _mm_add_epi32(later, _mm_madd_epi16(high, fir_load_sse2(row + taps + tap + 8)));
    }
    return _mm_add_epi32(_mm_unpacklo_epi32(earlier, later), _mm_unpackhi_epi32(earlier, later));
}

static void fir_sse2(int16_t *output, const int16_t *input, const fir_batch *batches, size_t count,
                     size_t taps)
{
    for (const fir_batch *batch = batches; batch < batches + count; batch++) {
        int32_t sums[2 * FIR_BATCH];
        for (size_t i = 0; i < FIR_BATCH; i += 2) {
            const __m128i a = fir_sums_sse2(input + batch->start[i], batch->row[i], taps);
            const __m128i b = fir_sums_sse2(input + batch->start[i + 1], batch->row[i + 1], taps);
            _mm_storeu_si128((__m128i *)&sums[2 * i],
                             _mm_add_epi32(_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b)));
        }
        for (size_t i = 0; i < FIR_BATCH; i++)
            *output++ = fir_interpolate(sums[2 * i], sums[2 * i + 1], batch->weight[i]);
    }
}

#endif

#ifdef CPU_BUILDS_AVX2

CPU_TARGET_AVX2 static inline __m256i fir_load_avx2(const void *from)
{
    return _mm256_loadu_si256((const __m256i *)from);
}

/* Partial sums of one output: in each half, {earlier, later, earlier, later}. */
CPU_TARGET_AVX2 static inline __m256i fir_sums_avx2(const int16_t *input, const fir_batch *batch,
                                                    size_t i, size_t taps)
{
    const int16_t *samples = input + batch->start[i], *row = batch->row[i];
    __m256i earlier = _mm256_setzero_si256(), later = earlier;
    for (size_t tap = 0; tap < taps; tap += SINC_TAP_GROUP) {
        const __m256i group = fir_load_avx2(samples + tap);
        earlier = _mm256_add_epi32(earlier, _mm256_madd_epi16(group, fir_load_avx2(row + tap)));
        later = _mm256_add_epi32(later, _mm256_madd_epi16(group, fir_load_avx2(row + taps + tap)));
    }
    return _mm256_add_epi32(_mm256_unpacklo_epi32(earlier, later),
                            _mm256_unpackhi_epi32(earlier, later));
}

/* Partial sums of outputs i and i + 1: in each half, {earlier, later} of one and of the other. */
CPU_TARGET_AVX2 static inline __m256i fir_pair_avx2(const int16_t *input, const fir_batch *batch,
                                                    size_t i, size_t taps)
{
    const __m256i a = fir_sums_avx2(input, batch, i, taps);
    const __m256i b = fir_sums_avx2(input, batch, i + 1, taps);
    return _mm256_add_epi32(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
}

/* The whole sums of outputs i and i + 1 in the low half, and of i + 4 and i + 5 in the high. */
CPU_TARGET_AVX2 static inline __m256 fir_quad_avx2(const int16_t *input, const fir_batch *batch,
                                                   size_t i, size_t taps)
{
    const __m256i a = fir_pair_avx2(input, batch, i, taps);
    const __m256i b = fir_pair_avx2(input, batch, i + 4, taps);
    return _mm256_castsi256_ps(
        _mm256_add_epi32(_mm256_blend_epi32(a, b, 0xf0), _mm256_permute2x128_si256(a, b, 0x21)));
}

CPU_TARGET_AVX2 static inline void fir_batch_avx2(int16_t *output, const int16_t *input,
                                                  const fir_batch *batch, size_t taps)
{
    const __m256 a = fir_quad_avx2(input, batch, 0, taps), b = fir_quad_avx2(input, batch, 2, taps);
    const __m256i earlier = _mm256_castps_si256(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)));
    const __m256i later = _mm256_castps_si256(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1)));

    /* As fir_interpolate(). */
    const __m256i rise =
        _mm256_sub_epi32(_mm256_srai_epi32(later, 9), _mm256_srai_epi32(earlier, 9));
    const __m256i weighted = _mm256_mullo_epi32(rise, fir_load_avx2(batch->weight));
    const __m256i sum = _mm256_add_epi32(_mm256_srai_epi32(earlier, 2),
                                         _mm256_srai_epi32(weighted, FIR_WEIGHT_BITS - 7));
    const __m256i scaled = _mm256_add_epi32(sum, _mm256_srai_epi32(sum, 2));
    const __m256i samples =
        _mm256_srai_epi32(_mm256_add_epi32(scaled, _mm256_set1_epi32(1 << 12)), 13);
    _mm_storeu_si128((__m128i *)output, _mm_packs_epi32(_mm256_castsi256_si128(samples),
                                                        _mm256_extracti128_si256(samples, 1)));
}

CPU_TARGET_AVX2 static void fir_avx2(int16_t *output, const int16_t *input,
                                     const fir_batch *batches, size_t count, size_t taps)
{
    for (size_t i = 0; i < count; i++)
        fir_batch_avx2(output + i * FIR_BATCH, input, &batches[i], taps);
}

#endif

#ifdef CPU_BUILDS_NEON

static inline int32x4_t fir_add_products_neon(int32x4_t sums, int16x8_t a, int16x8_t b)
{
    return vmlal_high_s16(vmlal_s16(sums, vget_low_s16(a), vget_low_s16(b)), a, b);
}

static void fir_neon(int16_t *output, const int16_t *input, const fir_batch *batches, size_t count,
                     size_t taps)
{
    for (const fir_batch *batch = batches; batch < batches + count; batch++) {
        for (size_t i = 0; i < FIR_BATCH; i++) {
            const int16_t *samples = input + batch->start[i], *row = batch->row[i];
            int32x4_t earlier = vdupq_n_s32(0), later = earlier;
            for (size_t tap = 0; tap < taps; tap += 8) {
                const int16x8_t group = vld1q_s16(samples + tap);
                earlier = fir_add_products_neon(earlier, group, vld1q_s16(row + tap));
                later = fir_add_products_neon(later, group, vld1q_s16(row + taps + tap));
            }
            *output++ = fir_interpolate(vaddvq_s32(earlier), vaddvq_s32(later), batch->weight[i]);
        }
    }
}

#endif

fir_kernel fir_kernel_for(cpu_path path)
{
#ifdef CPU_BUILDS_SSE2
    if (path == CPU_SSE2)
        return fir_sse2;
#endif
#ifdef CPU_BUILDS_AVX2
    if (path == CPU_AVX2 || path == CPU_AVX512)
        return fir_avx2;
#endif
#ifdef CPU_BUILDS_NEON
    if (path == CPU_NEON)
        return fir_neon;
#endif
    (void)path;
    return fir_portable;
}
