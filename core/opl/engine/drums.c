/* The hi-hat, snare and cymbal. In rhythm mode they play not their own phases but a few fixed ones,
 * chosen by noise and by bits of the hi-hat's and cymbal's phases. */
#include "core/noise.h"
#include "core/opl/engine/engine.h"

#include <string.h>

/* The noise register shifts 18 times in a sweep, taking in bit 22 XOR bit 8. It is kept here with
 * 23 more bits of its past, from which a whole sweep's worth can be made at once. */
enum { NOISE_BITS = CHIP_NOISE_BITS, NOISE_TAP = CHIP_NOISE_LAG - 1, SWEEP_SHIFTS = 18 };

static uint64_t shift_once(uint64_t noise)
{
    return noise << 1 | ((noise >> (NOISE_BITS - 1) ^ noise >> NOISE_TAP) & 1);
}

static uint64_t shift_sweep(uint64_t noise)
{
    const uint64_t fresh = noise >> (2 * NOISE_BITS - SWEEP_SHIFTS) ^ noise;
    return noise << SWEEP_SHIFTS | (fresh & ((1 << SWEEP_SHIFTS) - 1));
}

/* The noise at the start of a frame, without going through the frames before. The jump stops short,
 * and the last shifts fill in the past. */
static uint64_t noise_at(uint64_t frame)
{
    const uint32_t shifts = (uint32_t)(frame % CHIP_NOISE_PERIOD) * SWEEP_SHIFTS;
    uint32_t terms = chip_noise_jump((shifts + CHIP_NOISE_PERIOD - NOISE_BITS) % CHIP_NOISE_PERIOD);
    uint64_t noise = 0;
    for (uint64_t state = 1; terms; terms >>= 1, state = shift_once(state))
        noise ^= terms & 1 ? state % (1 << NOISE_BITS) : 0;
    for (uint32_t i = 0; i < NOISE_BITS; i++)
        noise = shift_once(noise);
    return noise;
}

/* For each frame, the noise bits that fall out of the register, the first of them highest. */
static void make_noise(opl_chip *chip, uint16_t *bits, opl_span span)
{
    const uint64_t frame = chip->frame + span.from;
    uint64_t noise = chip->noise && chip->noise_frame == frame ? chip->noise : noise_at(frame);
    for (uint32_t i = 0; i < span.to - span.from; i++) {
        noise = shift_sweep(noise);
        bits[i] = (uint16_t)(noise >> NOISE_BITS);
    }
    chip->noise = noise;
    chip->noise_frame = chip->frame + span.to;
}

static uint16_t phase_bit(uint16_t position, uint32_t bit)
{
    return position >> (OPL_WAVE_BITS + bit) & 1;
}

static uint16_t ring(uint16_t hat, uint16_t cymbal)
{
    return (phase_bit(hat, 2) ^ phase_bit(hat, 7)) | (phase_bit(hat, 3) ^ phase_bit(cymbal, 5)) |
           (phase_bit(cymbal, 3) ^ phase_bit(cymbal, 5));
}

static uint16_t with_phase(uint16_t position, uint32_t phase)
{
    return (uint16_t)(phase << OPL_WAVE_BITS | (position & OPL_WAVE_MASK));
}

static uint16_t drum_position(const opl_block *block, uint32_t op, uint32_t frame)
{
    const opl_progress *progress = &block->progress[op];
    return progress->resting ? opl_position(progress->phase + frame * progress->phase_step, 0)
                             : block->streams[op].positions[frame];
}

/* Whether a YM3812's metallic drums are all left out of the sum, and nothing else takes them. */
static bool is_unheard(const opl_block *block)
{
    const opl_chip *chip = block->chip;
    return chip->model == OPL_YM3812 && chip->wiring.unremembered & opl_drum_bit(OPL_HI_HAT) &&
           opl_is_left_out(block, OPL_HI_HAT) && opl_is_left_out(block, OPL_SNARE) &&
           opl_is_left_out(block, OPL_CYMBAL);
}

static void replace_positions(opl_block *block, opl_span span, uint16_t earlier_cymbal)
{
    const opl_chip *chip = block->chip;
    const uint32_t count = span.to - span.from;
    uint16_t noise[OPL_STREAM_SIZE] = {0}, cymbals[1 + OPL_STREAM_SIZE] = {earlier_cymbal};
    uint16_t made[3][OPL_STREAM_SIZE];
    make_noise(block->chip, noise, span);

    static const uint32_t drums[3] = {OPL_HI_HAT, OPL_SNARE, OPL_CYMBAL};
    uint16_t *own[3];
    for (uint32_t i = 0; i < 3; i++) {
        opl_wake(block, drums[i]);
        own[i] = block->streams[drums[i]].positions + span.from;
    }
    memcpy(cymbals + 1, own[2], count * sizeof *cymbals);

    /* Which of a sweep's noise bits each drum sees, and where the cymbal rings. */
    const bool ymf262 = chip->model == OPL_YMF262;
    const uint16_t hat_noise = ymf262 ? 1 << 12 : 1 << 3, snare_noise = ymf262 ? 1 << 10 : 1 << 0;
    const uint16_t cymbal_phase = ymf262 ? 0x80 : 0x100;
    for (size_t group = 0; group < count; group += OPL_LANES) {
        for (size_t lane = 0; lane < OPL_LANES; lane++) {
            const size_t i = group + lane;
            const uint16_t hat = own[0][i], tone = phase_bit(hat, 8);
            const uint16_t early = ring(hat, cymbals[i]), late = ring(hat, cymbals[i + 1]);
            const uint16_t hiss = (noise[i] & hat_noise) != 0,
                           rattle = (noise[i] & snare_noise) != 0;
            made[0][i] = with_phase(hat, 512U * early + 0x34 + (0xd0U - 0x34) * (early ^ hiss));
            made[1][i] = with_phase(own[1][i], 512U * tone + 256U * (tone ^ rattle));
            made[2][i] = with_phase(cymbals[i + 1], 512U * late + cymbal_phase);
        }
    }
    for (uint32_t i = 0; i < 3; i++)
        if (chip->wiring.metallic & opl_drum_bit(drums[i]))
            memcpy(own[i], made[i], count * sizeof *own[i]);
}

void opl_strike_metal(opl_block *block, opl_span span)
{
    opl_chip *chip = block->chip;
    if (chip->wiring.cymbal_race)
        chip->cymbal_phase = drum_position(block, 0, span.from) >> OPL_WAVE_BITS;
    /* The hi-hat comes first in the sweep, so it hears the cymbal's phase of the sweep before. */
    const uint16_t earlier_cymbal = with_phase(0, chip->cymbal_phase);
    if (chip->wiring.metallic & opl_drum_bit(OPL_CYMBAL))
        chip->cymbal_phase = drum_position(block, OPL_CYMBAL, span.to - 1) >> OPL_WAVE_BITS;
    if (chip->wiring.metallic && !is_unheard(block))
        replace_positions(block, span, earlier_cymbal);
}
