/* Kernels for x86 processors with AVX-512, whose registers are wide enough to hold both ROMs. */
#include "core/opl/simd/kernels.h"

#ifdef OPL_X86_KERNELS
#include "core/tables.h"

#include <immintrin.h>

#define KERNEL __attribute__((target("avx512f,avx512bw,avx512vl,bmi2")))
#define WIDTH 32
#include "core/opl/simd/kernel_loops.h"

KERNEL static inline __m512i all(int value)
{
    return _mm512_set1_epi16((int16_t)value);
}

/* rom[index % 64] */
KERNEL static inline __m512i look_up_64(const uint16_t *rom, __m512i index)
{
    return _mm512_permutex2var_epi16(_mm512_loadu_si512(rom), index, _mm512_loadu_si512(rom + 32));
}

/* rom[index % 256] */
KERNEL static inline __m512i look_up(const uint16_t *rom, __m512i index)
{
    const __mmask32 odd = _mm512_test_epi16_mask(index, all(64));
    const __m512i low =
        _mm512_mask_blend_epi16(odd, look_up_64(rom, index), look_up_64(rom + 64, index));
    const __m512i high =
        _mm512_mask_blend_epi16(odd, look_up_64(rom + 128, index), look_up_64(rom + 192, index));
    return _mm512_mask_blend_epi16(_mm512_test_epi16_mask(index, all(128)), low, high);
}

/* Inverts the lanes that have a bit set, which mirrors the phase about that bit. */
KERNEL static inline __m512i mirror(__m512i phase, int bit)
{
    return _mm512_mask_sub_epi16(phase, _mm512_test_epi16_mask(phase, all(1 << bit)), all(-1),
                                 phase);
}

KERNEL static void operate(int16_t *restrict outputs, uint32_t count, const uint16_t *positions,
                           const int16_t *inputs, const uint16_t *offsets)
{
    const uint32_t wave = positions[0] & OPL_WAVE_MASK;
    const opl_wave_shape shape = opl_wave_shapes[wave];
    const __m512i zero_mask = all(shape.zero_mask), sign_mask = all(shape.sign_mask);
    const __m512i doubling = all(shape.doubling);

    for (size_t i = 0; i < count; i += WIDTH) {
        const __m512i position =
            _mm512_add_epi16(_mm512_loadu_si512(positions + i),
                             _mm512_slli_epi16(_mm512_loadu_si512(inputs + i), OPL_WAVE_BITS));
        const __m512i phase =
            _mm512_sllv_epi16(_mm512_srli_epi16(position, OPL_WAVE_BITS), doubling);

        __m512i log = _mm512_srli_epi16(_mm512_loadu_si512(offsets + i), 1);
        if (wave == OPL_RAMP_WAVE)
            log = _mm512_add_epi16(
                log, _mm512_slli_epi16(_mm512_and_si512(mirror(phase, 9), all(511)), 3));
        else if (wave != OPL_SQUARE_WAVE)
            log = _mm512_add_epi16(log, look_up(chip_log_sine, mirror(phase, 8)));

        const __mmask32 sounds = _mm512_testn_epi16_mask(position, zero_mask);
        const __mmask32 negative = _mm512_mask_test_epi16_mask(sounds, position, sign_mask);
        const __m512i exponent = _mm512_slli_epi16(look_up(chip_exponent, log), 1);
        const __m512i size = _mm512_maskz_srlv_epi16(sounds, exponent, _mm512_srli_epi16(log, 8));
        _mm512_storeu_si512(outputs + i, _mm512_mask_sub_epi16(size, negative, all(-1), size));
    }
}

const opl_kernels opl_avx512_kernels = OPL_KERNELS_WITH(operate);
#endif
