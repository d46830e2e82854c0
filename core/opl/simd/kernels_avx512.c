/* The operators, for x86 processors with AVX-512, whose registers are wide enough to hold both
 * ROMs. */
#include "core/opl/simd/kernels.h"

#ifdef CPU_BUILDS_AVX512
#include "core/tables.h"

#include <immintrin.h>

enum { AVX512_LANES = 32 };

CPU_TARGET_AVX512 static inline __m512i all_lanes(int value)
{
    return _mm512_set1_epi16((int16_t)value);
}

/* rom[index % 64] */
CPU_TARGET_AVX512 static inline __m512i look_up_64(const uint16_t *rom, __m512i index)
{
    return _mm512_permutex2var_epi16(_mm512_loadu_si512(rom), index, _mm512_loadu_si512(rom + 32));
}

/* rom[index % 256] */
CPU_TARGET_AVX512 static inline __m512i look_up_rom(const uint16_t *rom, __m512i index)
{
    const __mmask32 odd = _mm512_test_epi16_mask(index, all_lanes(64));
    const __m512i low =
        _mm512_mask_blend_epi16(odd, look_up_64(rom, index), look_up_64(rom + 64, index));
    const __m512i high =
        _mm512_mask_blend_epi16(odd, look_up_64(rom + 128, index), look_up_64(rom + 192, index));
    return _mm512_mask_blend_epi16(_mm512_test_epi16_mask(index, all_lanes(128)), low, high);
}

/* Inverts the lanes that have a bit set, which mirrors the phase about that bit. */
CPU_TARGET_AVX512 static inline __m512i mirror_lanes(__m512i phase, int bit)
{
    return _mm512_mask_sub_epi16(phase, _mm512_test_epi16_mask(phase, all_lanes(1 << bit)),
                                 all_lanes(-1), phase);
}

CPU_TARGET_AVX512 static void avx512_play_stream(opl_stream *stream, const int16_t *inputs,
                                                 opl_span span)
{
    const uint32_t wave = stream->track.positions[span.from] / OPL_PHASES;
    const opl_wave_shape shape = opl_wave_shapes[wave];
    const __m512i zero_mask = all_lanes(shape.zero_mask), sign_mask = all_lanes(shape.sign_mask);
    const __m512i doubling = all_lanes(shape.doubling);

    for (size_t i = span.from; i < span.to; i += AVX512_LANES) {
        /* A stream has room for only OPL_LANES frames past its end. */
        const __mmask32 used = span.to - i > OPL_LANES ? UINT32_MAX : UINT16_MAX;
        const __m512i position =
            _mm512_add_epi16(_mm512_maskz_loadu_epi16(used, &stream->track.positions[i]),
                             _mm512_maskz_loadu_epi16(used, &inputs[i]));
        const __m512i phase = _mm512_sllv_epi16(position, doubling);

        __m512i log =
            _mm512_srli_epi16(_mm512_maskz_loadu_epi16(used, &stream->track.offsets[i]), 1);
        if (wave == OPL_RAMP_WAVE)
            log = _mm512_add_epi16(
                log,
                _mm512_slli_epi16(_mm512_and_si512(mirror_lanes(phase, 9), all_lanes(511)), 3));
        else if (wave != OPL_SQUARE_WAVE)
            log = _mm512_add_epi16(log, look_up_rom(chip_log_sine, mirror_lanes(phase, 8)));

        const __mmask32 sounds = _mm512_testn_epi16_mask(position, zero_mask);
        const __mmask32 negative = _mm512_mask_test_epi16_mask(sounds, position, sign_mask);
        const __m512i exponent = _mm512_slli_epi16(look_up_rom(chip_exponent, log), 1);
        const __m512i size = _mm512_maskz_srlv_epi16(sounds, exponent, _mm512_srli_epi16(log, 8));
        _mm512_mask_storeu_epi16(&opl_outputs(stream)[i], used,
                                 _mm512_mask_sub_epi16(size, negative, all_lanes(-1), size));
    }
}

CPU_TARGET_AVX512 void opl_avx512_play(const opl_task *tasks, size_t count, opl_span span)
{
    for (const opl_task *task = tasks; task < tasks + count; task++) {
        if (opl_is_silent_task(task)) {
            opl_avx2_play(task, 1, span);
            continue;
        }
        if (task->tone)
            opl_avx2_lay_out(&task->stream->track, task->tone, span);
        avx512_play_stream(task->stream, task->inputs, span);
    }
}
#endif
