/* The operators, for 64-bit ARM, whose table instruction looks up 64 bytes at a time. */
#include "core/opl/simd/kernels.h"

#ifdef CPU_BUILDS_NEON
#include "core/roms.h"

#include <arm_neon.h>

enum { NEON_LANES = 8 };

/* A ROM as two planes: its low bytes, and its high bytes. */
#define BYTE(shift, index, value) (value) >> (shift)&0xff,
static const uint8_t neon_log_sine[2][256] = {{CHIP_LOG_SINES(BYTE, 0)}, {CHIP_LOG_SINES(BYTE, 8)}};
static const uint8_t neon_exponent[2][256] = {{CHIP_EXPONENTS(BYTE, 0)}, {CHIP_EXPONENTS(BYTE, 8)}};

static inline uint8x16_t look_up_plane(const uint8_t *plane, uint8x16_t index)
{
    uint8x16_t bytes = vqtbl4q_u8(vld1q_u8_x4(plane), index);
#pragma GCC unroll 3
    for (uint32_t first = 64; first < 256; first += 64)
        bytes = vqtbx4q_u8(bytes, vld1q_u8_x4(plane + first),
                           vsubq_u8(index, vdupq_n_u8((uint8_t)first)));
    return bytes;
}

/* Replaces sixteen indexes with rom[index % 256]. */
static inline void look_up_rom(const uint8_t rom[2][256], uint16x8_t lanes[2])
{
    const uint8x16_t index = vmovn_high_u16(vmovn_u16(lanes[0]), lanes[1]);
    const uint8x16_t low = look_up_plane(rom[0], index), high = look_up_plane(rom[1], index);
    lanes[0] = vreinterpretq_u16_u8(vzip1q_u8(low, high));
    lanes[1] = vreinterpretq_u16_u8(vzip2q_u8(low, high));
}

/* Inverts the lanes that have a bit set, which mirrors the phase about that bit. */
static inline uint16x8_t mirror_lanes(uint16x8_t phase, uint32_t bit)
{
    return veorq_u16(phase, vtstq_u16(phase, vdupq_n_u16((uint16_t)(1U << bit))));
}

static void neon_play_stream(opl_stream *stream, const int16_t *inputs, opl_span span)
{
    const uint16_t *positions = stream->track.positions, *offsets = stream->track.offsets;
    int16_t *outputs = opl_outputs(stream);
    const uint32_t wave = positions[span.from] / OPL_PHASES;
    const opl_wave_shape shape = opl_wave_shapes[wave];
    for (size_t first = span.from; first < span.to; first += OPL_LANES) {
        uint16x8_t position[2], log[2], size[2];
        for (size_t half = 0, i = first; half < 2; half++, i += NEON_LANES) {
            const uint16x8_t input = vreinterpretq_u16_s16(vld1q_s16(inputs + i));
            position[half] = vaddq_u16(vld1q_u16(positions + i), input);
            const uint16x8_t phase =
                vshlq_u16(position[half], vdupq_n_s16((int16_t)shape.doubling));
            log[half] = wave == OPL_SQUARE_WAVE ? vdupq_n_u16(0)
                        : wave == OPL_RAMP_WAVE
                            ? vshlq_n_u16(vandq_u16(mirror_lanes(phase, 9), vdupq_n_u16(511)), 3)
                            : mirror_lanes(phase, 8);
        }
        if (wave < OPL_SQUARE_WAVE)
            look_up_rom(neon_log_sine, log);
        for (size_t half = 0, i = first; half < 2; half++, i += NEON_LANES)
            size[half] = log[half] = vsraq_n_u16(log[half], vld1q_u16(offsets + i), 1);
        look_up_rom(neon_exponent, size);
        for (size_t half = 0, i = first; half < 2; half++, i += NEON_LANES) {
            const int16x8_t octaves = vreinterpretq_s16_u16(vshrq_n_u16(log[half], 8));
            uint16x8_t output = vshlq_u16(size[half], vsubq_s16(vdupq_n_s16(1), octaves));
            output = veorq_u16(output, vtstq_u16(position[half], vdupq_n_u16(shape.sign_mask)));
            output = vbicq_u16(output, vtstq_u16(position[half], vdupq_n_u16(shape.zero_mask)));
            vst1q_s16(outputs + i, vreinterpretq_s16_u16(output));
        }
    }
}

void opl_neon_play(const opl_task *tasks, size_t count, opl_span span)
{
    for (const opl_task *task = tasks; task < tasks + count; task++) {
        if (opl_is_silent_task(task)) {
            opl_portable_play(task, 1, span);
            continue;
        }
        if (task->tone)
            opl_portable_lay_out(&task->stream->track, task->tone, span);
        neon_play_stream(task->stream, task->inputs, span);
    }
}
#endif
