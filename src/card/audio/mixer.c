/*            Master            FM                Bits
 *   Pro      22                26                left 7-5, right 3-1; 4 and 0 read as 1
 *     old    02                06                both sides 3-1
 *   SB16     30 left 31 right  34 left 35 right  7-3
 *     old    22                26                left 7-4, right 3-0
 *
 * An old register has no storage of its own: it reads and writes the new ones. */
#include "src/card/audio/mixer.h"

enum {
    RESET = 0x00,
    OLD_MASTER = 0x02,
    OLD_FM = 0x06,
    PRO_MASTER = 0x22,
    PRO_FM = 0x26,
    SB16_MASTER = 0x30,
    SB16_FM = 0x34,

    PRO_UNUSED_BITS = 0x11,
    PRO_RIGHT_BITS = 0x0e,
    SB16_LEVEL_BITS = 0xf8,
    SB16_HALF_STEP = 0x08,

    SMS_CONTROL = 0,
    SMS_LATCHED_BITS = 0x03,
    SMS_FM_ON = 0x01
};

/* Creative's mixers start over 20 dB down. These start at full level, so that a guest which never
 * touches them gets the chip's own samples. */
void mixer_reset(card_mixer *mixer, opl388_mixer type)
{
    *mixer = (card_mixer){0};
    uint8_t *registers = mixer->registers;
    if (type == OPL388_MIXER_PRO)
        registers[PRO_MASTER] = registers[PRO_FM] = 0xff;
    if (type == OPL388_MIXER_SB16)
        for (card_side side = SIDE_LEFT; side < SIDES; side++)
            registers[SB16_MASTER + side] = registers[SB16_FM + side] = SB16_LEVEL_BITS;
}

static void write_pro(uint8_t *registers, uint8_t index, uint8_t value)
{
    if (index == OLD_MASTER || index == OLD_FM) {
        const uint8_t level = value & PRO_RIGHT_BITS;
        value = (uint8_t)(level << 4 | level);
        index = index == OLD_MASTER ? PRO_MASTER : PRO_FM;
    }
    registers[index] = index == PRO_MASTER || index == PRO_FM ? value | PRO_UNUSED_BITS : value;
}

static void write_sb16(uint8_t *registers, uint8_t index, uint8_t value)
{
    const uint8_t pair = index & 0xfe;
    if (index == PRO_MASTER || index == PRO_FM) {
        uint8_t *sides = &registers[index == PRO_MASTER ? SB16_MASTER : SB16_FM];
        sides[SIDE_LEFT] = (value & 0xf0) | SB16_HALF_STEP;
        sides[SIDE_RIGHT] = (uint8_t)(value << 4 | SB16_HALF_STEP);
    } else {
        registers[index] = pair == SB16_MASTER || pair == SB16_FM ? value & SB16_LEVEL_BITS : value;
    }
}

void mixer_write(card_mixer *mixer, opl388_mixer type, uint8_t value)
{
    if (type == OPL388_MIXER_SMS)
        mixer->registers[SMS_CONTROL] = value & SMS_LATCHED_BITS;
    else if (mixer->index == RESET)
        mixer_reset(mixer, type);
    else if (type == OPL388_MIXER_PRO)
        write_pro(mixer->registers, mixer->index, value);
    else
        write_sb16(mixer->registers, mixer->index, value);
}

uint8_t mixer_read(const card_mixer *mixer, opl388_mixer type)
{
    const uint8_t *registers = mixer->registers;
    const uint8_t index = type == OPL388_MIXER_SMS ? SMS_CONTROL : mixer->index;
    if (type == OPL388_MIXER_PRO && (index == OLD_MASTER || index == OLD_FM))
        return registers[index == OLD_MASTER ? PRO_MASTER : PRO_FM] & PRO_RIGHT_BITS;
    if (type == OPL388_MIXER_SB16 && (index == PRO_MASTER || index == PRO_FM)) {
        const uint8_t *sides = &registers[index == PRO_MASTER ? SB16_MASTER : SB16_FM];
        return (uint8_t)((sides[SIDE_LEFT] & 0xf0) | sides[SIDE_RIGHT] >> 4);
    }
    return registers[index];
}

static uint8_t pro_db(uint8_t levels, card_side side)
{
    static const uint8_t db[8] = {46, 27, 21, 16, 11, 7, 3, 0};
    return db[levels >> (side == SIDE_LEFT ? 5 : 1) & 7];
}

static uint8_t sb16_db(uint8_t level)
{
    return (uint8_t)(2 * (31 - (level >> 3)));
}

uint8_t mixer_attenuation_db(const card_mixer *mixer, opl388_mixer type, card_side side)
{
    const uint8_t *registers = mixer->registers;
    switch (type) {
    case OPL388_MIXER_PRO:
        return pro_db(registers[PRO_MASTER], side) + pro_db(registers[PRO_FM], side);
    case OPL388_MIXER_SB16:
        return sb16_db(registers[SB16_MASTER + side]) + sb16_db(registers[SB16_FM + side]);
    case OPL388_MIXER_SMS:
        return registers[SMS_CONTROL] & SMS_FM_ON ? 0 : MIXER_SILENT;
    default:
        return 0;
    }
}

void mixer_serial(card_mixer *mixer, serial *stream)
{
    serial_u8(stream, &mixer->index, UINT8_MAX);
    for (size_t i = 0; i < sizeof mixer->registers; i++)
        serial_u8(stream, &mixer->registers[i], UINT8_MAX);
}
