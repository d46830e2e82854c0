#include "src/card/audio/fir.h"

#include "core/chip.h"
#include "src/common/attributes.h"
#include "src/common/invariant.h"

#ifdef CPU_BUILDS_SSE2
#include <emmintrin.h>
#endif
#ifdef CPU_BUILDS_AVX2
#include <immintrin.h>
#endif
#ifdef CPU_BUILDS_NEON
#include <arm_neon.h>
#endif

/* The filters for 48 kHz and 44.1 kHz. Loops of a constant length run twice as fast, so each kernel
 * is compiled for these lengths and for any other, and each of those for mono and for stereo. */
enum { FIR_TAPS_48K = 48, FIR_TAPS_44K = 80 };

#define FIR_FOR_SIDES(loop, job, output, count, taps)    \
    ((job)->input[SIDE_LEFT] == (job)->input[SIDE_RIGHT] \
         ? loop(*(job), output, count, taps, true)       \
         : loop(*(job), output, count, taps, false))
#define FIR_SPECIALIZED(loop, job, output, count)                                               \
    ((job)->table->taps == FIR_TAPS_48K ? FIR_FOR_SIDES(loop, job, output, count, FIR_TAPS_48K) \
     : (job)->table->taps == FIR_TAPS_44K                                                       \
         ? FIR_FOR_SIDES(loop, job, output, count, FIR_TAPS_44K)                                \
         : FIR_FOR_SIDES(loop, job, output, count,                                              \
                         (job)->table->taps / SINC_TAP_GROUP * SINC_TAP_GROUP))

/* GCC has to be asked to unroll the loops over the taps. Clang is slower if it is asked. */
#ifdef __clang__
#define FIR_UNROLLED
#else
#define FIR_UNROLLED UNROLLED
#endif

/* What one output frame is made from. */
typedef struct fir_frame {
    const int16_t *left, *right;
    const int16_t *earlier, *later; /* the rows of the two phases */
    int32_t weight;                 /* of the later */
} fir_frame;

static ALWAYS_INLINE fir_frame fir_next(fir_job *job, size_t taps, bool mono)
{
    const size_t start = (size_t)(job->position >> FIR_FRACTION_BITS);
    const uint64_t phase =
        (uint32_t)(job->position >> (FIR_FRACTION_BITS - 32)) * (uint64_t)job->table->phases;
    const int16_t *row = &job->table->rows[(size_t)(phase >> 32) * taps];
    job->position += job->step;
    return (fir_frame){job->input[SIDE_LEFT] + start,
                       job->input[mono ? SIDE_LEFT : SIDE_RIGHT] + start, row, row + taps,
                       (int32_t)((uint32_t)phase >> (32 - FIR_WEIGHT_BITS))};
}

/* Turns the sums of the earlier and the later row into one sample. The sums are shifted down first,
 * so that nothing overflows; adding a quarter undoes the 4/5 in SINC_UNITY. */
static inline int16_t fir_interpolate(int32_t earlier, int32_t later, int32_t weight)
{
    const int32_t rise = (later >> 9) - (earlier >> 9);
    const int32_t sum = (earlier >> 2) + (rise * weight >> (FIR_WEIGHT_BITS - 7));
    return chip_clamp((sum + (sum >> 2) + (1 << 12)) >> 13);
}

/* ---- Plain C, which compilers vectorize for SSE2, NEON and the like ---------------------------
 */

static ALWAYS_INLINE void fir_loop_portable(fir_job job, int16_t *output, size_t count, size_t taps,
                                            bool mono)
{
    for (size_t i = 0; i < count; i++) {
        const fir_frame frame = fir_next(&job, taps, mono);
        int32_t sums[4] = {0};
        FIR_UNROLLED
        for (size_t tap = 0; tap < taps; tap++) {
            sums[0] += frame.left[tap] * frame.earlier[tap];
            sums[1] += frame.left[tap] * frame.later[tap];
            sums[2] += frame.right[tap] * frame.earlier[tap];
            sums[3] += frame.right[tap] * frame.later[tap];
        }
        output[SIDES * i + SIDE_LEFT] = fir_interpolate(sums[0], sums[1], frame.weight);
        output[SIDES * i + SIDE_RIGHT] = fir_interpolate(sums[2], sums[3], frame.weight);
    }
}

static void fir_portable(const fir_job *job, int16_t *output, size_t count)
{
    FIR_SPECIALIZED(fir_loop_portable, job, output, count);
}

#ifdef CPU_BUILDS_SSE2

/* Four partial sums of a dot product. */
static ALWAYS_INLINE __m128i fir_dot_sse2(const int16_t *samples, const int16_t *row, size_t taps)
{
    __m128i sums = _mm_setzero_si128();
    FIR_UNROLLED
    for (size_t tap = 0; tap < taps; tap += 8)
        sums = _mm_add_epi32(sums, _mm_madd_epi16(_mm_loadu_si128((const __m128i *)&samples[tap]),
                                                  _mm_loadu_si128((const __m128i *)&row[tap])));
    return sums;
}

/* Partial sums for one side: {earlier, later, earlier, later}. */
static ALWAYS_INLINE __m128i fir_side_sse2(const int16_t *samples, const fir_frame *frame,
                                           size_t taps)
{
    const __m128i earlier = fir_dot_sse2(samples, frame->earlier, taps);
    const __m128i later = fir_dot_sse2(samples, frame->later, taps);
    return _mm_add_epi32(_mm_unpacklo_epi32(earlier, later), _mm_unpackhi_epi32(earlier, later));
}

static ALWAYS_INLINE void fir_loop_sse2(fir_job job, int16_t *output, size_t count, size_t taps,
                                        bool mono)
{
    for (size_t i = 0; i < count; i++) {
        const fir_frame frame = fir_next(&job, taps, mono);
        const __m128i left = fir_side_sse2(frame.left, &frame, taps);
        const __m128i right = fir_side_sse2(frame.right, &frame, taps);
        int32_t sums[4];
        _mm_storeu_si128((__m128i *)sums, _mm_add_epi32(_mm_unpacklo_epi64(left, right),
                                                        _mm_unpackhi_epi64(left, right)));
        output[SIDES * i + SIDE_LEFT] = fir_interpolate(sums[0], sums[1], frame.weight);
        output[SIDES * i + SIDE_RIGHT] = fir_interpolate(sums[2], sums[3], frame.weight);
    }
}

static void fir_sse2(const fir_job *job, int16_t *output, size_t count)
{
    FIR_SPECIALIZED(fir_loop_sse2, job, output, count);
}

#endif

#ifdef CPU_BUILDS_AVX2

/* Eight partial sums of a dot product. */
CPU_TARGET_AVX2 static ALWAYS_INLINE __m256i fir_dot_avx2(const int16_t *samples,
                                                          const int16_t *row, size_t taps)
{
    __m256i sums = _mm256_setzero_si256();
    FIR_UNROLLED
    for (size_t tap = 0; tap < taps; tap += 16)
        sums = _mm256_add_epi32(
            sums, _mm256_madd_epi16(_mm256_loadu_si256((const __m256i *)&samples[tap]),
                                    _mm256_loadu_si256((const __m256i *)&row[tap])));
    return sums;
}

/* Partial sums for one row: in each half, {left, right, left, right}. */
CPU_TARGET_AVX2 static ALWAYS_INLINE __m256i fir_row_avx2(const fir_frame *frame,
                                                          const int16_t *row, size_t taps)
{
    const __m256i left = fir_dot_avx2(frame->left, row, taps);
    const __m256i right = fir_dot_avx2(frame->right, row, taps);
    return _mm256_add_epi32(_mm256_unpacklo_epi32(left, right), _mm256_unpackhi_epi32(left, right));
}

/* Partial sums for the next frame: in each half, {left, right} of the earlier row and the later. */
CPU_TARGET_AVX2 static ALWAYS_INLINE __m256i fir_frame_avx2(fir_job *job, size_t taps, bool mono)
{
    const fir_frame frame = fir_next(job, taps, mono);
    const __m256i earlier = fir_row_avx2(&frame, frame.earlier, taps);
    const __m256i later = fir_row_avx2(&frame, frame.later, taps);
    return _mm256_add_epi32(_mm256_unpacklo_epi64(earlier, later),
                            _mm256_unpackhi_epi64(earlier, later));
}

/* Adds the halves of `low` into the low half of the result, and those of `high` into the high. */
CPU_TARGET_AVX2 static inline __m256i fir_fold_avx2(__m256i low, __m256i high)
{
    return _mm256_add_epi32(_mm256_blend_epi32(low, high, 0xf0),
                            _mm256_permute2x128_si256(low, high, 0x21));
}

/* The weights that fir_next() gives at four positions, each one twice. */
CPU_TARGET_AVX2 static inline __m256i fir_weights_avx2(__m256i positions, __m256i phases)
{
    const __m256i phase =
        _mm256_mul_epu32(_mm256_srli_epi64(positions, FIR_FRACTION_BITS - 32), phases);
    return _mm256_srli_epi32(_mm256_shuffle_epi32(phase, _MM_SHUFFLE(2, 2, 0, 0)),
                             32 - FIR_WEIGHT_BITS);
}

/* As fir_interpolate(), for eight samples. */
CPU_TARGET_AVX2 static inline __m128i fir_interpolate_avx2(__m256i earlier, __m256i later,
                                                           __m256i weights)
{
    const __m256i rise =
        _mm256_sub_epi32(_mm256_srai_epi32(later, 9), _mm256_srai_epi32(earlier, 9));
    const __m256i weighted =
        _mm256_srai_epi32(_mm256_mullo_epi32(rise, weights), FIR_WEIGHT_BITS - 7);
    const __m256i sum = _mm256_add_epi32(_mm256_srai_epi32(earlier, 2), weighted);
    const __m256i scaled = _mm256_add_epi32(sum, _mm256_srai_epi32(sum, 2));
    const __m256i samples =
        _mm256_srai_epi32(_mm256_add_epi32(scaled, _mm256_set1_epi32(1 << 12)), 13);
    return _mm_packs_epi32(_mm256_castsi256_si128(samples), _mm256_extracti128_si256(samples, 1));
}

CPU_TARGET_AVX2 static ALWAYS_INLINE void fir_loop_avx2(fir_job job, int16_t *output, size_t count,
                                                        size_t taps, bool mono)
{
    const uint64_t firsts[FIR_BATCH] = {job.position, job.position + job.step,
                                        job.position + 2 * job.step, job.position + 3 * job.step};
    const __m256i stride = _mm256_set1_epi64x((int64_t)(FIR_BATCH * job.step));
    const __m256i phases = _mm256_set1_epi64x(job.table->phases);
    __m256i positions = _mm256_loadu_si256((const __m256i *)firsts);
    __m256i sums[FIR_MOST_FRAMES];
    for (size_t i = 0; i < count; i++)
        sums[i] = fir_frame_avx2(&job, taps, mono);
    for (size_t i = 0; i < count; i += FIR_BATCH) {
        const __m256i even = fir_fold_avx2(sums[i], sums[i + 2]);
        const __m256i odd = fir_fold_avx2(sums[i + 1], sums[i + 3]);
        _mm_storeu_si128((__m128i *)&output[SIDES * i],
                         fir_interpolate_avx2(_mm256_unpacklo_epi64(even, odd),
                                              _mm256_unpackhi_epi64(even, odd),
                                              fir_weights_avx2(positions, phases)));
        positions = _mm256_add_epi64(positions, stride);
    }
}

CPU_TARGET_AVX2 static void fir_avx2(const fir_job *job, int16_t *output, size_t count)
{
    FIR_SPECIALIZED(fir_loop_avx2, job, output, count);
}

#endif

#ifdef CPU_BUILDS_NEON

static ALWAYS_INLINE int32_t fir_dot_neon(const int16_t *samples, const int16_t *row, size_t taps)
{
    int32x4_t sums = vdupq_n_s32(0);
    FIR_UNROLLED
    for (size_t tap = 0; tap < taps; tap += 8) {
        const int16x8_t a = vld1q_s16(samples + tap), b = vld1q_s16(row + tap);
        sums = vmlal_high_s16(vmlal_s16(sums, vget_low_s16(a), vget_low_s16(b)), a, b);
    }
    return vaddvq_s32(sums);
}

static ALWAYS_INLINE int16_t fir_side_neon(const int16_t *samples, const fir_frame *frame,
                                           size_t taps)
{
    return fir_interpolate(fir_dot_neon(samples, frame->earlier, taps),
                           fir_dot_neon(samples, frame->later, taps), frame->weight);
}

static ALWAYS_INLINE void fir_loop_neon(fir_job job, int16_t *output, size_t count, size_t taps,
                                        bool mono)
{
    for (size_t i = 0; i < count; i++) {
        const fir_frame frame = fir_next(&job, taps, mono);
        const int16_t left = fir_side_neon(frame.left, &frame, taps);
        output[SIDES * i + SIDE_RIGHT] = mono ? left : fir_side_neon(frame.right, &frame, taps);
        output[SIDES * i + SIDE_LEFT] = left;
    }
}

static void fir_neon(const fir_job *job, int16_t *output, size_t count)
{
    FIR_SPECIALIZED(fir_loop_neon, job, output, count);
}

#endif

void fir_run(cpu_path path, const fir_job *job, int16_t *output, size_t count)
{
    INVARIANT(count % FIR_BATCH == 0 && count <= FIR_MOST_FRAMES);
    switch (path) {
#ifdef CPU_BUILDS_SSE2
    case CPU_SSE2:
        fir_sse2(job, output, count);
        break;
#endif
#ifdef CPU_BUILDS_AVX2
    case CPU_AVX2:
    case CPU_AVX512:
        fir_avx2(job, output, count);
        break;
#endif
#ifdef CPU_BUILDS_NEON
    case CPU_NEON:
        fir_neon(job, output, count);
        break;
#endif
    default:
        fir_portable(job, output, count);
    }
}
