/* The card shows in which ports share a handler, in the status byte, and in the mixer. */
#include "src/attach/dosbox/identify.h"

enum {
    END_OF_BASES = 0x320,
    BASE_STEP = 0x20,

    /* Offsets from the base. */
    MIXER_INDEX = 0x4,
    MIXER_DATA = 0x5,
    DSP_RESET = 0x6,
    MONO_FM = 0x8,
    DSP_COMMAND = 0xc,

    OPEN_BUS = 0xff,
    YM3812_STATUS_BITS = 0x06,
    SB16_FM_LEVEL = 0x34,
    SB16_LEVEL_ZEROS = 0x07,

    GOLD_CONTROL_PORT = DOSBOX_FM_PORT + 2,
    GOLD_SELECT_CONTROL = 0xff,
    GOLD_SELECT_FM = 0xfe,
};

static uint8_t read_port(const dosbox_ports *ports, uint16_t port)
{
    /* DOSBox's default handler would put another in its own place. */
    return ports->readers[port] == ports->no_reader ? OPEN_BUS
                                                    : (uint8_t)ports->readers[port](port, 1);
}

static bool share_a_device(const dosbox_ports *ports, uint16_t one, uint16_t other)
{
    return ports->writers[one] != ports->no_writer && ports->writers[one] == ports->writers[other];
}

static bool has_dsp_at(const dosbox_ports *ports, uint16_t base)
{
    return share_a_device(ports, base + DSP_RESET, base + DSP_COMMAND);
}

static uint16_t find_base(const dosbox_ports *ports, bool has_fm)
{
    for (uint16_t base = OPL388_DEFAULT_BASE; base != END_OF_BASES; base += BASE_STEP)
        if (has_fm ? share_a_device(ports, base + MONO_FM, DOSBOX_FM_PORT)
                   : has_dsp_at(ports, base))
            return base;
    return OPL388_DEFAULT_BASE;
}

/* Only the 16 has five-bit levels. The guest's choice of register is put back. */
static bool has_sb16_mixer(const dosbox_ports *ports, uint16_t base)
{
    const uint16_t index_port = base + MIXER_INDEX;
    const uint8_t index = read_port(ports, index_port);
    ports->writers[index_port](index_port, SB16_FM_LEVEL, 1);
    const uint8_t level = read_port(ports, base + MIXER_DATA);
    ports->writers[index_port](index_port, index, 1);
    return (level & SB16_LEVEL_ZEROS) == 0;
}

static opl388_model nearest_model(const dosbox_ports *ports, const dosbox_setup *setup)
{
    const bool has_dsp = has_dsp_at(ports, setup->base);
    if (!share_a_device(ports, setup->base, DOSBOX_FM_PORT))
        return has_dsp ? OPL388_SB : OPL388_ADLIB;
    if (read_port(ports, DOSBOX_FM_PORT) & YM3812_STATUS_BITS)
        return OPL388_SBPRO1;
    if (has_dsp && !(setup->has_mixer && has_sb16_mixer(ports, setup->base)))
        return OPL388_SBPRO2;
    return OPL388_SB16;
}

dosbox_setup dosbox_identify(const dosbox_ports *ports)
{
    dosbox_setup setup = {.has_fm = read_port(ports, DOSBOX_FM_PORT) != OPEN_BUS};
    setup.base = find_base(ports, setup.has_fm);
    setup.has_mixer = share_a_device(ports, setup.base + MIXER_INDEX, setup.base + DSP_COMMAND);
    if (setup.has_fm)
        setup.model = nearest_model(ports, &setup);
    return setup;
}

const char *dosbox_find_other_chip(const dosbox_ports *ports)
{
    if (!share_a_device(ports, GOLD_CONTROL_PORT, DOSBOX_FM_PORT) ||
        read_port(ports, DOSBOX_FM_PORT) & YM3812_STATUS_BITS)
        return NULL;
    if (read_port(ports, DOSBOX_FM_PORT + 1) != OPEN_BUS)
        return "its FM is set to ESFM";
    ports->writers[GOLD_CONTROL_PORT](GOLD_CONTROL_PORT, GOLD_SELECT_CONTROL, 1);
    const bool has_control_chip = read_port(ports, GOLD_CONTROL_PORT) != OPEN_BUS;
    ports->writers[GOLD_CONTROL_PORT](GOLD_CONTROL_PORT, GOLD_SELECT_FM, 1);
    return has_control_chip ? "its FM is set to the AdLib Gold" : NULL;
}
