/* The chips' clocks, waits and key bits. */
#include "src/media/chips.h"

enum {
    CHANNELS = 9,
    DRUM_KEYS = 0x1f,
    RHYTHM_MODE = 0x20,
    KEYS_IN_A_BANK = 16,
    YMF262_CLOCK_RATIO = 4
};

static const chip_facts facts[] = {
    [CHIP_YM3812] = {"YM3812", 3579545, 72, 12, 84},
    [CHIP_YMF262] = {"YMF262", 14318180, 288, 32, 32},
    [CHIP_YM2413] = {"YM2413", 3579545, 72, 12, 84},
};

chip_kind chip_on(opl388_model model)
{
    if (model == OPL388_SB16 || model == OPL388_SBPRO2)
        return CHIP_YMF262;
    return model == OPL388_MSX || model == OPL388_SMS ? CHIP_YM2413 : CHIP_YM3812;
}

const chip_facts *chip_facts_of(chip_kind chip)
{
    return &facts[chip];
}

uint32_t chip_clock(const opl388_config *card)
{
    return card->chip_hz ? card->chip_hz : facts[chip_on(card->model)].standard_hz;
}

void chip_change_model(opl388_config *card, opl388_model model)
{
    uint64_t hz = chip_clock(card);
    if (chip_on(model) == CHIP_YMF262)
        hz *= YMF262_CLOCK_RATIO;
    if (chip_on(card->model) == CHIP_YMF262)
        hz = (hz + YMF262_CLOCK_RATIO - 1) / YMF262_CLOCK_RATIO;
    card->model = model;
    card->chip_hz = hz < UINT32_MAX ? (uint32_t)hz : UINT32_MAX;
    if (card->chip_hz == facts[chip_on(model)].standard_hz)
        card->chip_hz = 0;
}

/* The key bits of a register that holds `value`, with `drum_bits` of the rhythm register. */
static uint32_t keys_in(chip_kind chip, register_write write, uint8_t value, uint8_t drum_bits)
{
    const uint32_t first_channel = chip == CHIP_YM2413 ? 0x20 : 0xb0;
    const uint32_t rhythm = chip == CHIP_YM2413 ? 0x0e : 0xbd;
    const uint32_t key = chip == CHIP_YM2413 ? 0x10 : 0x20;
    const uint32_t address = write.address & 0xff;
    uint32_t keys = 0;
    if (address == rhythm)
        keys = (uint32_t)(value & drum_bits) << CHANNELS;
    else if (address - first_channel < CHANNELS && (value & key))
        keys = 1U << (address - first_channel);
    return write.chip || (write.address & REGISTER_SECOND_BANK) ? keys << KEYS_IN_A_BANK : keys;
}

uint32_t chip_keys_on(chip_kind chip, register_write write)
{
    return keys_in(chip, write, write.value, DRUM_KEYS);
}

uint64_t key_guard_pass(key_guard *guard, chip_kind chip, register_write write, uint64_t time,
                        uint64_t gap)
{
    const uint32_t reached = keys_in(chip, write, UINT8_MAX, DRUM_KEYS | RHYTHM_MODE);
    const uint32_t keys = keys_in(chip, write, write.value, DRUM_KEYS | RHYTHM_MODE);
    const uint32_t flips = (guard->keys ^ keys) & reached;
    if (!flips)
        return time;
    if ((flips & guard->flipped) && time < guard->seen_at)
        time = guard->seen_at;
    if (time >= guard->seen_at)
        guard->flipped = 0;
    guard->keys ^= flips;
    guard->flipped |= flips;
    guard->seen_at = time + gap;
    return time;
}
