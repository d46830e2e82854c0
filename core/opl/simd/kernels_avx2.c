/* Kernels for x86 processors with AVX2. */
#include "core/opl/simd/kernels.h"

#ifdef CPU_BUILDS_AVX2
#include "src/common/attributes.h"

#include <immintrin.h>

enum { AVX2_MOST_VECTORS = 3 };

CPU_TARGET_AVX2 static inline __m256i avx2_all(uint32_t value)
{
    return _mm256_set1_epi16((int16_t)value);
}

CPU_TARGET_AVX2 static inline __m256i avx2_load(const void *from)
{
    return _mm256_loadu_si256((const __m256i *)from);
}

CPU_TARGET_AVX2 static inline void avx2_store(void *to, __m256i lanes)
{
    _mm256_storeu_si256((__m256i *)to, lanes);
}

/* As portable_ramp: the top 16 bits of the phase counter, for one vector of frames. */
typedef struct avx2_ramp {
    __m256i phases, stride;
} avx2_ramp;

CPU_TARGET_AVX2 static inline avx2_ramp avx2_ramp_from(const opl_tone *tone, uint32_t frame)
{
    /* The counters are computed in the top bits of 32-bit lanes, even frames and odd apart. */
    const __m256i step = _mm256_slli_epi32(_mm256_set1_epi32((int32_t)tone->phase_step), 13);
    const __m256i first =
        _mm256_set1_epi32((int32_t)((tone->phase + frame * tone->phase_step) << 13));
    const __m256i even = _mm256_add_epi32(
        first, _mm256_mullo_epi32(step, _mm256_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14)));
    return (avx2_ramp){
        _mm256_blend_epi16(_mm256_srli_epi32(even, 16), _mm256_add_epi32(even, step), 0xaa),
        avx2_all(2 * tone->phase_step)};
}

CPU_TARGET_AVX2 static inline __m256i avx2_next_phases(avx2_ramp *ramp)
{
    const __m256i phases = _mm256_srli_epi16(ramp->phases, 6);
    ramp->phases = _mm256_add_epi16(ramp->phases, ramp->stride);
    return phases;
}

CPU_TARGET_AVX2 void opl_avx2_lay_out(opl_track *track, const opl_tone *tone, opl_span span)
{
    avx2_ramp ramp = avx2_ramp_from(tone, span.from);
    const __m256i wave = avx2_all(opl_position(0, tone->wave)), offset = avx2_all(tone->offset);
    for (size_t i = span.from; i < span.to; i += OPL_LANES) {
        avx2_store(&track->positions[i], _mm256_or_si256(avx2_next_phases(&ramp), wave));
        avx2_store(&track->offsets[i], offset);
    }
}

/* table[indexes[i]] for eight lanes. Loading them one by one is faster than a gather. */
CPU_TARGET_AVX2 static inline __m128i avx2_look_up_8(const uint16_t *table, const uint16_t *indexes)
{
    __m128i lanes = _mm_cvtsi32_si128(table[indexes[0]]);
    lanes = _mm_insert_epi16(lanes, table[indexes[1]], 1);
    lanes = _mm_insert_epi16(lanes, table[indexes[2]], 2);
    lanes = _mm_insert_epi16(lanes, table[indexes[3]], 3);
    lanes = _mm_insert_epi16(lanes, table[indexes[4]], 4);
    lanes = _mm_insert_epi16(lanes, table[indexes[5]], 5);
    lanes = _mm_insert_epi16(lanes, table[indexes[6]], 6);
    return _mm_insert_epi16(lanes, table[indexes[7]], 7);
}

/* Replaces indexes into opl_linear with what the table holds there. It takes several vectors, a
 * step at a time, so that the processor has the others to work on during each multiplication. */
CPU_TARGET_AVX2 static ALWAYS_INLINE void avx2_linear(__m256i *values, size_t count)
{
    /* A polynomial in the low eight bits of the attenuation gives the exponent ROM, times 32. Its
     * coefficients were searched for, near those of the best fit, until all 256 came out right. */
    static const uint16_t coefficients[] = {404, 3402, 15604, 45286, 65373};
    __m256i x[AVX2_MOST_VECTORS], rom[AVX2_MOST_VECTORS];
    UNROLLED
    for (size_t n = 0; n < count; n++) {
        x[n] = _mm256_slli_epi16(_mm256_srli_epi16(values[n], 1), 8);
        rom[n] = avx2_all(coefficients[0]);
    }
    UNROLLED
    for (size_t term = 1; term < 5; term++) {
        UNROLLED
        for (size_t n = 0; n < count; n++)
            rom[n] =
                _mm256_sub_epi16(avx2_all(coefficients[term]), _mm256_mulhi_epu16(x[n], rom[n]));
    }

    /* The high bits are octaves. AVX2 cannot shift 16-bit lanes by their own counts, so this
     * multiplies by 2^(12 - octaves). Both bytes of that come from one table, eight places apart;
     * an index of 0x80 or more gives 0. */
    const __m256i powers = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 0, 0, 0, 0, -128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0));
    UNROLLED
    for (size_t n = 0; n < count; n++) {
        const __m256i octaves =
            _mm256_mullo_epi16(_mm256_srli_epi16(values[n], 9), avx2_all(0x0101));
        const __m256i scale =
            _mm256_shuffle_epi8(powers, _mm256_add_epi8(octaves, avx2_all(0x7870)));
        const __m256i negative = _mm256_srai_epi16(_mm256_slli_epi16(values[n], 15), 15);
        const __m256i size = _mm256_mulhi_epu16(_mm256_and_si256(rom[n], avx2_all(0xffe0)), scale);
        values[n] = _mm256_xor_si256(size, negative);
    }
}

CPU_TARGET_AVX2 static ALWAYS_INLINE void avx2_look_up_vectors(opl_stream *stream,
                                                               const uint16_t *wave,
                                                               const opl_tone *tone, size_t first,
                                                               size_t count)
{
    int16_t *outputs = opl_outputs(stream);
    const uint16_t *phases = (const uint16_t *)outputs;
    __m256i values[AVX2_MOST_VECTORS];
    UNROLLED
    for (size_t n = 0; n < count; n++) {
        const size_t i = first + n * OPL_LANES;
        const __m256i logs = _mm256_set_m128i(avx2_look_up_8(wave, &phases[i + 8]),
                                              avx2_look_up_8(wave, &phases[i]));
        values[n] = _mm256_add_epi16(logs, tone ? avx2_all(tone->offset)
                                                : avx2_load(&stream->track.offsets[i]));
    }
    avx2_linear(values, count);
    UNROLLED
    for (size_t n = 0; n < count; n++)
        avx2_store(&outputs[first + n * OPL_LANES], values[n]);
}

/* Replaces the modulated phases that are in the outputs. A stream's own offsets are used unless
 * there is a tone. */
CPU_TARGET_AVX2 static ALWAYS_INLINE void avx2_look_up(opl_stream *stream, const opl_tone *tone,
                                                       opl_span span)
{
    const uint16_t *wave = opl_wave_of(stream, tone, span);
    enum { FEW_FRAMES = 4 }; /* these are quicker one by one than as a vector */
    size_t i = span.from;
    for (; i + (AVX2_MOST_VECTORS - 1) * OPL_LANES + FEW_FRAMES < span.to;
         i += AVX2_MOST_VECTORS * OPL_LANES)
        avx2_look_up_vectors(stream, wave, tone, i, AVX2_MOST_VECTORS);
    for (; i + FEW_FRAMES < span.to; i += OPL_LANES)
        avx2_look_up_vectors(stream, wave, tone, i, 1);
    int16_t *outputs = opl_outputs(stream);
    for (; i < span.to; i++)
        outputs[i] = opl_linear[(size_t)wave[(uint16_t)outputs[i]] +
                                (tone ? tone->offset : stream->track.offsets[i])];
}

CPU_TARGET_AVX2 static inline __m256i avx2_modulated(__m256i phases, const int16_t *inputs)
{
    return _mm256_and_si256(_mm256_add_epi16(phases, avx2_load(inputs)), avx2_all(OPL_PHASES - 1));
}

CPU_TARGET_AVX2 static ALWAYS_INLINE void avx2_modulate_track(opl_stream *stream,
                                                              const int16_t *inputs, opl_span span)
{
    for (size_t i = span.from; i < span.to; i += OPL_LANES)
        avx2_store(&opl_outputs(stream)[i],
                   avx2_modulated(avx2_load(&stream->track.positions[i]), &inputs[i]));
}

CPU_TARGET_AVX2 static ALWAYS_INLINE void
avx2_modulate_tone(opl_stream *stream, const opl_tone *tone, const int16_t *inputs, opl_span span)
{
    avx2_ramp ramp = avx2_ramp_from(tone, span.from);
    for (size_t i = span.from; i < span.to; i += OPL_LANES)
        avx2_store(&opl_outputs(stream)[i], avx2_modulated(avx2_next_phases(&ramp), &inputs[i]));
}

CPU_TARGET_AVX2 static ALWAYS_INLINE void
avx2_modulate_signs(opl_stream *stream, const opl_tone *tone, const int16_t *inputs, opl_span span)
{
    const opl_wave_shape shape = opl_wave_shapes[tone->wave];
    const __m256i mask = avx2_all(shape.zero_mask | shape.sign_mask);
    const __m256i negative = avx2_all(opl_negative_bits(shape));
    avx2_ramp ramp = avx2_ramp_from(tone, span.from);
    for (size_t i = span.from; i < span.to; i += OPL_LANES) {
        const __m256i phases = _mm256_add_epi16(avx2_next_phases(&ramp), avx2_load(&inputs[i]));
        avx2_store(&opl_outputs(stream)[i],
                   _mm256_cmpeq_epi16(_mm256_and_si256(phases, mask), negative));
    }
}

/* In two passes, as opl_portable_play(). */
CPU_TARGET_AVX2 void opl_avx2_play(const opl_task *tasks, size_t count, opl_span span)
{
    for (const opl_task *task = tasks; task < tasks + count; task++) {
        if (opl_is_silent_task(task))
            avx2_modulate_signs(task->stream, task->tone, task->inputs, span);
        else if (task->tone)
            avx2_modulate_tone(task->stream, task->tone, task->inputs, span);
        else
            avx2_modulate_track(task->stream, task->inputs, span);
    }
    for (const opl_task *task = tasks; task < tasks + count; task++) {
        if (!task->tone)
            avx2_look_up(task->stream, NULL, span);
        else if (!opl_is_silent_task(task))
            avx2_look_up(task->stream, task->tone, span);
    }
}

CPU_TARGET_AVX2 bool opl_avx2_play_signs(opl_stream *stream, const opl_tone *tone, opl_span span)
{
    const opl_wave_shape shape = opl_wave_shapes[tone->wave];
    const __m256i mask = avx2_all(shape.zero_mask | shape.sign_mask);
    const __m256i negative = avx2_all(opl_negative_bits(shape));
    avx2_ramp ramp = avx2_ramp_from(tone, span.from);
    __m256i flips = _mm256_setzero_si256();
    for (size_t i = span.from; i < span.to; i += OPL_LANES) {
        const __m256i phases = avx2_next_phases(&ramp);
        avx2_store(&opl_outputs(stream)[i],
                   _mm256_cmpeq_epi16(_mm256_and_si256(phases, mask), negative));
        flips = _mm256_or_si256(
            flips, _mm256_xor_si256(phases, _mm256_add_epi16(phases, avx2_all(UINT16_MAX))));
    }
    return !_mm256_testz_si256(flips, mask);
}

CPU_TARGET_AVX2 void opl_avx2_add(int16_t *sums, const int16_t *const *terms, size_t count)
{
    enum { VECTORS = OPL_BLOCK_FRAMES / OPL_LANES };
    __m256i even[VECTORS] = {0}, odd[VECTORS] = {0}; /* frames, in 32 bits */
    for (size_t term = 0; term < count;) {
        __m256i group[VECTORS] = {0};
        for (const size_t end = term + OPL_TERM_GROUP < count ? term + OPL_TERM_GROUP : count;
             term < end; term++) {
            UNROLLED
            for (size_t n = 0; n < VECTORS; n++)
                group[n] = _mm256_add_epi16(group[n], avx2_load(terms[term] + n * OPL_LANES));
        }
        UNROLLED
        for (size_t n = 0; n < VECTORS; n++) {
            even[n] = _mm256_add_epi32(even[n], _mm256_madd_epi16(group[n], _mm256_set1_epi32(1)));
            odd[n] = _mm256_add_epi32(odd[n], _mm256_srai_epi32(group[n], 16));
        }
    }
    UNROLLED
    for (size_t n = 0; n < VECTORS; n++)
        avx2_store(&sums[n * OPL_LANES],
                   _mm256_packs_epi32(_mm256_unpacklo_epi32(even[n], odd[n]),
                                      _mm256_unpackhi_epi32(even[n], odd[n])));
}
#endif
