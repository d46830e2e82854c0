#include "src/card/models.h"

#include "src/common/words.h"

enum {
    FIRST = OPL388_PORT_FIRST_CHIP,
    SECOND = OPL388_PORT_SECOND_CHIP,
    BOTH = FIRST | SECOND,
    BANK_1 = FIRST | OPL388_PORT_SECOND_BANK,
    SMS_SWITCH = OPL388_PORT_MIXER | PORT_MIXER_DATA
};

/* Ports come in pairs: an address, then data. */
#define READABLE(chips) \
    (OPL388_PORT_ADDRESS | OPL388_PORT_STATUS | (chips)), OPL388_PORT_DATA | (chips)
#define WRITE_ONLY(chips) (OPL388_PORT_ADDRESS | (chips)), OPL388_PORT_DATA | (chips)
#define MIXER OPL388_PORT_MIXER, OPL388_PORT_MIXER | PORT_MIXER_DATA

static const card_model models[] = {
    [OPL388_SB16] =
        {
            .name = "sb16",
            .chip = &fm_ymf262,
            .chip_count = 1,
            .mixer = MIXER_SB16,
            .port_mask = 0xffff,
            .first_port = 0x388,
            .fixed_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1)},
            .base_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1), MIXER, [8] = READABLE(FIRST)},
        },
    [OPL388_SBPRO2] =
        {
            .name = "sbpro2",
            .chip = &fm_ymf262,
            .chip_count = 1,
            .mixer = MIXER_PRO,
            .low_pass = {{.corner_hz = 8000}},
            .port_mask = 0xffff,
            .first_port = 0x388,
            .fixed_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1)},
            .base_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1), MIXER, [8] = READABLE(FIRST)},
        },
    [OPL388_SBPRO1] =
        {
            .name = "sbpro1",
            .chip = &fm_ym3812,
            .chip_count = 2,
            .mixer = MIXER_PRO,
            .low_pass = {{.corner_hz = 8000}},
            .port_mask = 0xffff,
            .first_port = 0x388,
            .fixed_ports = {READABLE(BOTH)},
            .base_ports = {READABLE(FIRST), READABLE(SECOND), MIXER, [8] = READABLE(BOTH)},
        },
    [OPL388_SB] =
        {
            .name = "sb",
            .chip = &fm_ym3812,
            .chip_count = 1,
            .low_pass = {{.corner_hz = 12000}},
            .port_mask = 0xffff,
            .first_port = 0x388,
            .fixed_ports = {READABLE(FIRST)},
            .base_ports = {[8] = READABLE(FIRST)},
        },
    [OPL388_ADLIB] =
        {
            .name = "adlib",
            .chip = &fm_ym3812,
            .chip_count = 1,
            /* A fourth-order Butterworth filter. */
            .low_pass = {{.corner_hz = 15000, .q = 0.5412}, {.corner_hz = 15000, .q = 1.3066}},
            .port_mask = 0xffff,
            .first_port = 0x388,
            .fixed_ports = {READABLE(FIRST)},
        },
    [OPL388_MSX] =
        {
            .name = "msx",
            .chip = &fm_ym2413,
            .chip_count = 1,
            .port_mask = 0xff,
            .first_port = 0x7c,
            .fixed_ports = {WRITE_ONLY(FIRST)},
        },
    [OPL388_SMS] =
        {
            .name = "sms",
            .chip = &fm_ym2413,
            .chip_count = 1,
            .mixer = MIXER_SMS,
            .port_mask = 0xff,
            .first_port = 0xf0,
            .fixed_ports = {WRITE_ONLY(FIRST), SMS_SWITCH},
        },
};

enum { MODEL_COUNT = sizeof models / sizeof *models };

const card_model *card_model_of(opl388_model model)
{
    return (uint32_t)model < MODEL_COUNT ? &models[model] : NULL;
}

const char *opl388_model_name(opl388_model model)
{
    const card_model *row = card_model_of(model);
    return row ? row->name : NULL;
}

bool opl388_model_named(const char *name, opl388_model *model)
{
    for (uint32_t i = 0; i < MODEL_COUNT; i++) {
        if (text_is_word(name, models[i].name)) {
            *model = (opl388_model)i;
            return true;
        }
    }
    return false;
}
