/* The chips' clocks and key bits. */
#include "src/media/chips.h"

#include "src/common/wide.h"

enum { DRUM_KEYS = CHIP_DRUM_KEYS >> CHIP_CHANNELS };

uint32_t chip_clock(const opl388_config *card)
{
    return card->chip_hz ? card->chip_hz : chip_of(card->model)->standard_hz;
}

void chip_change_model(opl388_config *card, opl388_model model)
{
    const uint64_t hz = wide_scale_up(chip_clock(card), chip_of(model)->frame_ticks,
                                      chip_of(card->model)->frame_ticks);
    card->model = model;
    card->chip_hz = hz < UINT32_MAX ? (uint32_t)hz : UINT32_MAX;
    if (card->chip_hz == chip_of(model)->standard_hz)
        card->chip_hz = 0;
}

/* The key bits of a register that holds `value`, with `drum_bits` of the rhythm register. */
static uint32_t keys_in(opl388_chip chip, register_write write, uint8_t value, uint8_t drum_bits)
{
    const uint32_t first_channel = chip == OPL388_YM2413 ? OPLL_KEY_BLOCK : OPL_KEY_BLOCK;
    const uint32_t rhythm = chip == OPL388_YM2413 ? OPLL_RHYTHM : OPL_RHYTHM;
    const uint32_t key = chip == OPL388_YM2413 ? OPLL_KEY_ON : OPL_KEY_ON;
    const uint32_t address = write.address & 0xff;
    uint32_t keys = 0;
    if (address == rhythm)
        keys = (uint32_t)(value & drum_bits) << CHIP_CHANNELS;
    else if (address - first_channel < CHIP_CHANNELS && (value & key))
        keys = 1U << (address - first_channel);
    return write.chip || (write.address & REGISTER_SECOND_BANK) ? keys << CHIP_KEYS_IN_BANK : keys;
}

uint32_t chip_keys_reached(opl388_chip chip, register_write write)
{
    return keys_in(chip, write, UINT8_MAX, DRUM_KEYS | OPL_RHYTHM_MODE);
}

uint32_t chip_keys_on(opl388_chip chip, register_write write)
{
    return keys_in(chip, write, write.value, DRUM_KEYS);
}

uint64_t key_guard_pass(key_guard *guard, opl388_chip chip, register_write write, uint64_t time,
                        uint64_t gap)
{
    const uint32_t reached = chip_keys_reached(chip, write);
    const uint32_t keys = keys_in(chip, write, write.value, DRUM_KEYS | OPL_RHYTHM_MODE);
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
