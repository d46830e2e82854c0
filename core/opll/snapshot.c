/* The YM2413's part of a snapshot. This is a stored format: never change the order or the widths.
 * The noise is left out, as it follows from the frame count. */
#include "core/opll/opll.h"

#include "core/opll/bus.h"
#include "core/opll/noise.h"

enum { OPLL_LARGEST_OUTPUT = 2047, LARGEST_PHASE = 1023 };

static void move_bytes(serial *stream, uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        serial_u8(stream, &bytes[i], UINT8_MAX);
}

static void move_bus(opll_chip *chip, serial *stream)
{
    opll_bus *bus = &chip->bus;
    serial_u8(stream, &bus->address, UINT8_MAX);
    serial_bool(stream, &bus->address_used);
    serial_u8(stream, &bus->pending.address, UINT8_MAX);
    serial_u8(stream, &bus->pending.value, UINT8_MAX);
    serial_u8(stream, &bus->pending.due_slot, OPLL_LONGEST_DELAY - 1);
    if (stream->from && opll_bus_busy(chip) && !opll_bus_decodes(bus->pending.address)) {
        bus->pending.address = OPLL_NO_ADDRESS;
        serial_require(stream, false);
    }
}

static void move_channel(opll_chip *chip, serial *stream, uint32_t index)
{
    opll_channel *channel = &chip->channels[index];
    serial_u8(stream, &chip->registers.pitch[index], UINT8_MAX);
    serial_u8(stream, &chip->registers.control[index], UINT8_MAX);
    serial_u8(stream, &chip->registers.voice[index], UINT8_MAX);
    serial_i16(stream, &channel->history[0], OPLL_LARGEST_OUTPUT);
    serial_i16(stream, &channel->history[1], OPLL_LARGEST_OUTPUT);
    serial_bool(stream, &channel->just_started);
    serial_require(stream, !channel->just_started ||
                               chip->envelopes[opll_carrier_of(index)].stage == OPLL_ATTACK);
}

void opll_serial(opll_chip *chip, serial *stream)
{
    serial_u64(stream, &chip->frame, UINT64_MAX / OPLL_FRAME_TICKS);
    move_bus(chip, stream);
    move_bytes(stream, chip->registers.custom, OPLL_INSTRUMENT_BYTES);
    serial_u8(stream, &chip->registers.rhythm, UINT8_MAX);
    for (uint32_t n = 0; n < OPLL_OPERATORS; n++) {
        serial_u8(stream, &chip->envelopes[n].level, OPLL_SILENT_LEVEL);
        serial_u8(stream, &chip->envelopes[n].stage, OPLL_RELEASE);
        serial_u32(stream, &chip->phases[n], OPLL_PHASE_MASK);
    }
    for (uint32_t channel = 0; channel < OPLL_CHANNELS; channel++)
        move_channel(chip, stream, channel);
    serial_u16(stream, &chip->cymbal_phase, LARGEST_PHASE);
    if (stream->from)
        chip->noise = OPLL_NOISE_AT_RESET;
}
