/* The hi-hat, snare and cymbal. In rhythm mode they play not their own phases but a few fixed ones,
 * chosen by noise and by bits of the hi-hat's and cymbal's phases. */
#include "core/noise.h"
#include "core/opl/engine/engine.h"

#include <string.h>

/* The noise register shifts 18 times in a sweep, taking in bit 22 XOR bit 8. It is kept here with
 * 23 more bits of its past, from which a whole sweep's worth can be made at once. */
enum { NOISE_BITS = CHIP_NOISE_BITS, NOISE_TAP = CHIP_NOISE_LAG - 1, SWEEP_SHIFTS = 18 };

/* Shifting through this many frames takes about as long as noise_at(). */
enum { FRAMES_IN_A_JUMP = 1024 };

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
    uint64_t noise = chip->noise;
    if (noise && frame - chip->noise_frame < FRAMES_IN_A_JUMP)
        for (uint64_t skipped = chip->noise_frame; skipped < frame; skipped++)
            noise = shift_sweep(noise);
    else
        noise = noise_at(frame);
    for (size_t i = 0; i < span.to - span.from; i++) {
        noise = shift_sweep(noise);
        bits[i] = (uint16_t)(noise >> NOISE_BITS);
    }
    chip->noise = noise;
    chip->noise_frame = chip->frame + span.to;
}

/* The phases that the three drums play in one frame. */
typedef struct drum_phases {
    uint16_t hat, snare, cymbal;
} drum_phases;

/* 0 or 1: the square wave that the hi-hat and cymbal share, made from bits of both their phases. */
static inline uint16_t ring(uint16_t hat, uint16_t cymbal)
{
    return (uint16_t)((hat ^ hat >> 5) >> 2 | ((hat ^ cymbal >> 2) | (cymbal ^ cymbal >> 2)) >> 3) &
           1;
}

/* The hi-hat comes first in the sweep, so it hears the cymbal's phase of the sweep before. */
static inline drum_phases drum_phases_for(opl_model model, uint16_t noise, uint16_t hat,
                                          uint16_t earlier_cymbal, uint16_t cymbal)
{
    /* Which of a sweep's noise bits each drum sees. */
    const uint16_t hat_noise = model == OPL_YMF262 ? 1 << 12 : 1 << 3;
    const uint16_t snare_noise = model == OPL_YMF262 ? 1 << 10 : 1 << 0;
    const uint16_t early = ring(hat, earlier_cymbal), tone = hat >> 8 & 1;
    const uint16_t hiss = (noise & hat_noise) != 0, rattle = (noise & snare_noise) != 0;
    return (drum_phases){
        .hat = (uint16_t)(512 * early + 0x34 + (0xd0 - 0x34) * (early ^ hiss)),
        .snare = (uint16_t)(512 * tone + 256 * (tone ^ rattle)),
        .cymbal = (uint16_t)(512 * ring(hat, cymbal) + (model == OPL_YMF262 ? 0x80 : 0x100))};
}

static uint16_t phase_of(const opl_block *block, uint32_t op, uint32_t frame)
{
    return (opl_has(block->steady, op) ? opl_position_at(&block->chip->operators[op].tone, frame)
                                       : block->streams[op].track.positions[frame]) %
           OPL_PHASES;
}

/* True if the hi-hat, snare and cymbal cannot reach the output or a feedback queue, so that their
 * noise need not be computed. */
static bool is_unheard(const opl_block *block)
{
    return (block->left_out & OPL_NOISE_DRUMS) == OPL_NOISE_DRUMS &&
           block->chip->routing.unqueued & opl_drum_bit(OPL_HI_HAT);
}

static void replace_positions(opl_block *block, opl_span span, uint16_t earlier_cymbal)
{
    enum { GROUP_FRAMES = 8 }; /* compilers vectorize a loop of this fixed length */
    static const uint32_t drums[3] = {OPL_HI_HAT, OPL_SNARE, OPL_CYMBAL};
    opl_chip *chip = block->chip;
    uint16_t *own[3];
    for (uint32_t n = 0; n < 3; n++) {
        opl_track *track = &block->streams[drums[n]].track;
        if (opl_has(block->steady, drums[n]))
            block->kernels->lay_out(track, &chip->operators[drums[n]].tone, span);
        own[n] = track->positions + span.from;
    }
    block->started |= OPL_NOISE_DRUMS;
    block->silent &= ~(opl_set)OPL_NOISE_DRUMS;

    const size_t count = span.to - span.from;
    uint16_t noise[OPL_STREAM_SIZE], cymbals[1 + OPL_STREAM_SIZE], made[3][OPL_STREAM_SIZE];
    make_noise(chip, noise, span);
    if (count == 1) { /* for frame.c, without the vectors */
        const drum_phases phases =
            drum_phases_for(chip->model, noise[0], *own[0], earlier_cymbal, *own[2]);
        const uint16_t played[3] = {phases.hat, phases.snare, phases.cymbal};
        for (uint32_t n = 0; n < 3; n++)
            if (chip->routing.noise_drums & opl_drum_bit(drums[n]))
                *own[n] = opl_with_phase(*own[n], played[n]);
        return;
    }
    cymbals[0] = earlier_cymbal;
    memcpy(cymbals + 1, own[2], (count + GROUP_FRAMES) * sizeof *cymbals);
    memset(noise + count, 0, GROUP_FRAMES * sizeof *noise);
    for (size_t group = 0; group < count; group += GROUP_FRAMES) {
        for (size_t lane = 0; lane < GROUP_FRAMES; lane++) {
            const size_t i = group + lane;
            const drum_phases phases =
                drum_phases_for(chip->model, noise[i], own[0][i], cymbals[i], cymbals[i + 1]);
            made[0][i] = opl_with_phase(own[0][i], phases.hat);
            made[1][i] = opl_with_phase(own[1][i], phases.snare);
            made[2][i] = opl_with_phase(own[2][i], phases.cymbal);
        }
    }
    /* In the sweep in which rhythm mode begins or ends, only some of them may be drums. */
    for (uint32_t n = 0; n < 3; n++)
        if (chip->routing.noise_drums & opl_drum_bit(drums[n]))
            memcpy(own[n], made[n], count * sizeof *own[n]);
}

void opl_run_noise_drums(opl_block *block, opl_span span)
{
    opl_chip *chip = block->chip;
    if (chip->routing.cymbal_race)
        chip->cymbal_phase = phase_of(block, 0, span.from);
    const uint16_t earlier_cymbal = chip->cymbal_phase;
    if (chip->routing.noise_drums & opl_drum_bit(OPL_CYMBAL))
        chip->cymbal_phase = phase_of(block, OPL_CYMBAL, span.to - 1);
    if (chip->routing.noise_drums && !is_unheard(block))
        replace_positions(block, span, earlier_cymbal);
}
