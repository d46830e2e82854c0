#include "core/opll/bus.h"

enum {
    PITCH_REGISTERS = 0x10,
    CONTROL_REGISTERS = 0x20,
    VOICE_REGISTERS = 0x30,
    REGISTERS_END = 0x40,
    ALL_OPERATORS = (1 << OPLL_OPERATORS) - 1,
    DRUM_OPERATORS = ALL_OPERATORS >> OPLL_BASS_MODULATOR << OPLL_BASS_MODULATOR
};

/* Each row of channel registers has sixteen addresses, so the last seven repeat the first. */
static uint32_t opll_channel_at(uint8_t address)
{
    return (address & 15U) % OPLL_CHANNELS;
}

bool opll_bus_decodes(uint8_t address)
{
    return address < OPLL_INSTRUMENT_BYTES || address == OPLL_RHYTHM_REGISTER ||
           (address >= PITCH_REGISTERS && address < REGISTERS_END);
}

static uint8_t *register_at(opll_registers *registers, uint8_t address)
{
    if (address >= VOICE_REGISTERS)
        return &registers->voice[opll_channel_at(address)];
    if (address >= CONTROL_REGISTERS)
        return &registers->control[opll_channel_at(address)];
    if (address >= PITCH_REGISTERS)
        return &registers->pitch[opll_channel_at(address)];
    return address == OPLL_RHYTHM_REGISTER ? &registers->rhythm : &registers->custom[address];
}

/* Channel registers go round in a ring, and each can be written in just one slot of a frame. */
static uint32_t due_slot(const opll_bus *bus, uint32_t slot)
{
    if (bus->address < PITCH_REGISTERS)
        return slot + 3;
    const uint32_t earliest = slot + (bus->address_used ? 4 : 5);
    uint32_t due = (bus->address & 15U) + 2;
    while (due < earliest)
        due += OPLL_OPERATORS;
    return due;
}

static void land(opll_chip *chip)
{
    opll_bus *bus = &chip->bus;
    *register_at(&chip->registers, bus->pending.address) = bus->pending.value;
    bus->pending.address = OPLL_NO_ADDRESS;
    bus->pending.value = bus->pending.due_slot = 0;
}

void opll_bus_write(opll_chip *chip, uint32_t slot, uint8_t port, uint8_t value)
{
    opll_bus *bus = &chip->bus;
    const bool is_data = port & 1;
    if (!is_data) {
        bus->address = value;
    } else if (opll_bus_decodes(bus->address)) {
        if (opll_bus_busy(chip))
            land(chip);
        bus->pending.address = bus->address;
        bus->pending.value = value;
        bus->pending.due_slot = (uint8_t)due_slot(bus, slot);
    }
    bus->address_used = is_data;
}

void opll_bus_deliver(opll_chip *chip, uint32_t slot)
{
    if (opll_bus_busy(chip) && chip->bus.pending.due_slot <= slot)
        land(chip);
}

uint32_t opll_bus_targets(const opll_chip *chip)
{
    const uint8_t address = chip->bus.pending.address;
    if (!opll_bus_busy(chip))
        return 0;
    if (address < PITCH_REGISTERS)
        return address == OPLL_RHYTHM_REGISTER ? DRUM_OPERATORS : ALL_OPERATORS;
    const uint32_t channel = opll_channel_at(address);
    return 1U << opll_modulator_of(channel) | 1U << opll_carrier_of(channel);
}

bool opll_bus_rhythm_at(const opll_chip *chip, uint32_t slot)
{
    const opll_bus *bus = &chip->bus;
    const bool landed =
        bus->pending.address == OPLL_RHYTHM_REGISTER && bus->pending.due_slot <= slot;
    return (landed ? bus->pending.value : chip->registers.rhythm) & OPLL_RHYTHM_MODE;
}
