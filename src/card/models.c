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

static const card_model models[] =
    {
        [OPL388_SB16] =
            {
                .facts = {.name = "sb16",
                          .title = "Sound Blaster 16",
                          .chip = &fm_ymf262.facts,
                          .chip_count = 1,
                          .mixer = OPL388_MIXER_SB16,
                          .address_port = 0x388,
                          .has_base = true},
                .chip = &fm_ymf262,
                .port_mask = 0xffff,
                .fixed_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1)},
                .base_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1), MIXER, [8] = READABLE(FIRST)},
            },
        [OPL388_SBPRO2] =
            {
                .facts = {.name = "sbpro2",
                          .title = "Sound Blaster Pro 2",
                          .chip = &fm_ymf262.facts,
                          .chip_count = 1,
                          .mixer = OPL388_MIXER_PRO,
                          .address_port = 0x388,
                          .has_base = true},
                .chip = &fm_ymf262,
                .low_pass = {{.corner_hz = 8000}},
                .port_mask = 0xffff,
                .fixed_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1)},
                .base_ports = {READABLE(FIRST), WRITE_ONLY(BANK_1), MIXER, [8] = READABLE(FIRST)},
            },
        [OPL388_SBPRO1] =
            {
                .facts = {.name = "sbpro1",
                          .title = "Sound Blaster Pro",
                          .chip = &fm_ym3812.facts,
                          .chip_count = 2,
                          .mixer = OPL388_MIXER_PRO,
                          .address_port = 0x388,
                          .has_base = true},
                .chip = &fm_ym3812,
                .low_pass = {{.corner_hz = 8000}},
                .port_mask = 0xffff,
                .fixed_ports = {READABLE(BOTH)},
                .base_ports = {READABLE(FIRST), READABLE(SECOND), MIXER, [8] = READABLE(BOTH)},
            },
        [OPL388_SB] =
            {
                .facts = {.name = "sb",
                          .title = "Sound Blaster",
                          .chip = &fm_ym3812.facts,
                          .chip_count = 1,
                          .address_port = 0x388,
                          .has_base = true},
                .chip = &fm_ym3812,
                .low_pass = {{.corner_hz = 12000}},
                .port_mask = 0xffff,
                .fixed_ports = {READABLE(FIRST)},
                .base_ports = {[8] = READABLE(FIRST)},
            },
        [OPL388_ADLIB] =
            {
                .facts = {.name = "adlib",
                          .title = "AdLib",
                          .chip = &fm_ym3812.facts,
                          .chip_count = 1,
                          .address_port = 0x388},
                .chip = &fm_ym3812,
                /* A fourth-order Butterworth filter. */
                .low_pass = {{.corner_hz = 15000, .q = 0.5412}, {.corner_hz = 15000, .q = 1.3066}},
                .port_mask = 0xffff,
                .fixed_ports = {READABLE(FIRST)},
            },
        [OPL388_MSX] =
            {
                .facts = {.name = "msx",
                          .title = "MSX-MUSIC",
                          .chip = &fm_ym2413.facts,
                          .chip_count = 1,
                          .address_port = 0x7c},
                .chip = &fm_ym2413,
                .port_mask = 0xff,
                .fixed_ports = {WRITE_ONLY(FIRST)},
            },
        [OPL388_SMS] =
            {
                .facts = {.name = "sms",
                          .title = "Master System FM",
                          .chip = &fm_ym2413.facts,
                          .chip_count = 1,
                          .mixer = OPL388_MIXER_SMS,
                          .address_port = 0xf0},
                .chip = &fm_ym2413,
                .port_mask = 0xff,
                .fixed_ports = {WRITE_ONLY(FIRST), SMS_SWITCH},
            },
};

enum { MODEL_COUNT = sizeof models / sizeof *models };

const card_model *card_model_of(opl388_model model)
{
    return (uint32_t)model < MODEL_COUNT ? &models[model] : NULL;
}

const opl388_model_facts *opl388_model_info(opl388_model model)
{
    const card_model *row = card_model_of(model);
    return row ? &row->facts : NULL;
}

const char *opl388_model_name(opl388_model model)
{
    const card_model *row = card_model_of(model);
    return row ? row->facts.name : NULL;
}

bool opl388_model_named(const char *name, opl388_model *model)
{
    for (uint32_t i = 0; i < MODEL_COUNT; i++) {
        if (word_equals(name, models[i].facts.name)) {
            *model = (opl388_model)i;
            return true;
        }
    }
    return false;
}
