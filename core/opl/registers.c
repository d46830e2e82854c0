/* Stores a write in its register. The operators that it changes are first run, with the old value,
 * up to the frame in which they see the new one. */
#include "core/opl/engine/engine.h"

/* Runs operators up to the present slot. Those before it have already had their turn in this sweep,
 * so they run one frame further. */
static void catch_up_to_slot(opl_block *block, opl_set set)
{
    const opl_model model = block->chip->model;
    const uint32_t sweep = (uint32_t)opl_sweep_of(model, block->slot);
    const opl_set served = ((opl_set)1 << (block->slot - sweep * opl_operators(model))) - 1;
    opl_catch_up(block, set & served, sweep + 1);
    opl_catch_up(block, set & ~served, sweep);
}

uint32_t opl_operator_at(uint32_t address)
{
    const uint32_t group = address & 0xe0, offset = address & 0x1f;
    if (group == 0x00 || group == 0xa0 || group == 0xc0 || offset >= 0x18 || offset % 8 >= 6)
        return OPL_OPERATORS;
    return (address >> 8) * OPL_BANK_OPERATORS + offset / 8 * 6 + offset % 8;
}

/* Neither chip decodes the spare addresses fully, so some of them are aliases. */
static uint32_t channel_at(opl_model model, uint32_t address)
{
    enum { NONE = OPL_CHANNELS };
    static const uint8_t channels[2][16] = {
        [OPL_YM3812] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 1, 2, NONE, NONE, 0, 1},
        [OPL_YMF262] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 7, 8, NONE, NONE, NONE, NONE, NONE},
    };
    return (address >> 8) * OPL_BANK_CHANNELS + channels[model][address % 16];
}

static void store_operator(opl_block *block, uint32_t address, uint8_t value)
{
    static const uint8_t parts[OPL_OPERATOR_REGISTERS] = {[OPL_AM_VIB_EGT_KSR_MULT] =
                                                              OPL_PART_TONE | OPL_PART_RATES,
                                                          [OPL_KSL_TL] = OPL_PART_LEVEL,
                                                          [OPL_AR_DR] = OPL_PART_RATES,
                                                          [OPL_SL_RR] = OPL_PART_RATES,
                                                          [OPL_WAVE] = OPL_PART_TONE};
    opl_chip *chip = block->chip;
    const uint32_t op = opl_operator_at(address);
    const uint32_t index = (address & 0xe0) == 0xe0 ? OPL_WAVE : (address & 0xe0) / 0x20 - 1;
    if (op == OPL_OPERATORS)
        return;
    if (index == OPL_WAVE) {
        if (chip->model == OPL_YM3812 && !chip->waves_enabled)
            return;
        value &= chip->opl3_mode ? 7 : 3;
    }
    if (value == chip->operators[op].registers[index])
        return;
    catch_up_to_slot(block, opl_bit(op));
    chip->operators[op].registers[index] = value;
    if (index == OPL_WAVE)
        block->wave_changed |= opl_bit(op);
    opl_refresh(chip, opl_bit(op), parts[index]);
}

static void store_note(opl_block *block, uint32_t address, uint8_t value)
{
    opl_chip *chip = block->chip;
    const uint32_t index = channel_at(chip->model, address);
    if (index >= OPL_CHANNELS)
        return;
    opl_channel *channel = &chip->channels[index], written = *channel;
    if ((address & 0xf0) == 0xa0) {
        written.fnum = (uint16_t)((channel->fnum & 0x300) | value);
    } else {
        written.fnum = (uint16_t)((value & 3) << 8 | (channel->fnum & 0xff));
        written.block = value >> 2 & 7;
        written.key = value & 0x20;
    }
    if (written.fnum == channel->fnum && written.block == channel->block &&
        written.key == channel->key)
        return;

    opl_set set = opl_pair(index);
    if (opl_is_four_op(chip, index))
        set |= opl_pair(index + 3);
    catch_up_to_slot(block, set);
    *channel = written;
    opl_refresh(chip, set, OPL_ALL_PARTS);
}

static void store_connection(opl_block *block, uint32_t address, uint8_t value)
{
    opl_chip *chip = block->chip;
    /* On a YMF262, CC-CE of either bank reach only FB and the copy of CNT, for channels 3-5. */
    const uint32_t digit = address % 16;
    const bool half = chip->model == OPL_YMF262 && digit >= 0xc && digit <= 0xe;
    const uint32_t index = half ? digit - 9 : channel_at(chip->model, address);
    if (index >= OPL_CHANNELS)
        return;

    opl_connection *stored = &chip->channels[index].connection;
    const opl_connection written = {
        .outputs = half              ? stored->outputs
                   : chip->opl3_mode ? value >> 4 & 3
                                     : 3,
        .feedback = value >> 1 & 7,
        .cnt = half ? stored->cnt : value & 1,
        .cnt_copy = value & 1,
    };
    if (written.outputs != stored->outputs || written.feedback != stored->feedback ||
        written.cnt != stored->cnt || written.cnt_copy != stored->cnt_copy) {
        opl_reroute(block);
        *stored = written;
        chip->routing.connections_changed = true;
    }
}

static void store_voice(opl_block *block, uint32_t address, uint8_t value)
{
    const uint32_t row = address & 0xf0;
    if (row == 0xa0 || row == 0xb0)
        store_note(block, address, value);
    else if (row == 0xc0)
        store_connection(block, address, value);
    else
        store_operator(block, address, value);
}

static void store_mode(opl_block *block, uint8_t value)
{
    opl_chip *chip = block->chip;
    value &= chip->model == OPL_YM3812 ? OPL_CSM | OPL_NTS : OPL_NTS;
    const opl_set set = (value ^ chip->mode) & OPL_NTS ? opl_heeding_nts(chip) : 0;
    if ((value ^ chip->mode) & OPL_CSM)
        opl_reroute(block);
    catch_up_to_slot(block, set);
    chip->mode = value;
    opl_refresh(chip, set, OPL_PART_RATES);
}

static void store_rhythm(opl_block *block, uint8_t value)
{
    opl_chip *chip = block->chip;
    const uint32_t changed = value ^ chip->rhythm;
    const opl_set lfo = (changed & OPL_DEEP_TREMOLO ? chip->with_tremolo : 0) |
                        (changed & OPL_DEEP_VIBRATO ? chip->with_vibrato : 0);
    const opl_set drums = changed & OPL_DRUM_KEYS && chip->routing.drum_keys ? OPL_DRUMS : 0;
    if (changed & OPL_RHYTHM) {
        opl_reroute(block);
        /* Rhythm mode also changes the feedback of channels 16 and 17, and the cymbal may take
         * channel 0's phase. */
        chip->live |=
            opl_all(chip->model) & (OPL_DRUMS | opl_pair(16) | opl_pair(17) | opl_pair(0));
    }
    catch_up_to_slot(block, lfo | drums);
    chip->rhythm = value;
    opl_refresh(chip, lfo, OPL_PART_TONE);
    opl_refresh(chip, drums, OPL_PART_KEY);
}

static void store_four_op(opl_block *block, uint32_t slot, uint8_t value)
{
    opl_chip *chip = block->chip;
    if (value == chip->four_op)
        return;
    opl_set upper = 0; /* the operators that take another channel's note, or their own again */
    for (uint32_t pair = 0; pair < 6; pair++)
        if ((value ^ chip->four_op) >> pair & 1)
            upper |= opl_pair(pair / 3 * OPL_BANK_CHANNELS + pair % 3 + 3);
    opl_reroute(block);
    chip->four_op = value;
    chip->live = opl_all(chip->model);
    /* The routing changes at once, but an operator fetches its note a slot ahead. */
    opl_route_until(block, slot + 1);
    catch_up_to_slot(block, upper);
    opl_refresh(chip, upper, OPL_ALL_PARTS);
}

static void store_global(opl_block *block, uint32_t slot, uint8_t value)
{
    opl_chip *chip = block->chip;
    switch (chip->address) {
    case 0x001:
        chip->waves_enabled = value & 0x20;
        break;
    case 0x002:
    case 0x004:
        if (chip->model == OPL_YM3812)
            opl_timers_land(&chip->timers, chip->frame * OPL_BANK_OPERATORS + block->slot,
                            chip->address, value);
        break;
    case 0x008:
        store_mode(block, value);
        break;
    case 0x0bd:
        store_rhythm(block, value);
        break;
    case 0x104:
        store_four_op(block, slot, value & 0x3f);
        break;
    case 0x105:
        chip->opl3_mode = value & 1;
        break;
    default:
        break;
    }
}

void opl_store(opl_block *block, uint32_t slot, uint8_t value)
{
    opl_chip *chip = block->chip;
    opl_route_until(block, slot);
    store_global(block, slot, value);

    /* Operator and channel registers are fetched a slot ahead of use, so a change to them acts one
     * slot later than a change to a global register.
     */
    opl_route_until(block, slot + 1);
    if (chip->model == OPL_YM3812) {
        store_voice(block, chip->address, value);
        return;
    }
    /* A YMF262's voice registers have latches of their own, which addresses below 20 do not reach.
     * A write there therefore also repeats what those latches hold. */
    if ((chip->address & 0xff) >= 0x20)
        chip->repeated_value = value;
    store_voice(block, chip->repeated_address, chip->repeated_value);
}
