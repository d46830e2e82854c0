/* What changes the whole state at once: power-on, skipping ahead, and snapshots. */
#include "core/opl/engine/engine.h"

enum { OPL_LARGEST_OUTPUT = 4084 };

/* Works out again everything that follows from the registers. */
static void derive(opl_chip *chip)
{
    chip->routing.drum_keys = chip->rhythm & OPL_RHYTHM;
    chip->routing.connections_changed = true;
    chip->routing.steady_from = chip->frame + OPL_SWEEPS_TO_SETTLE;
    opl_refresh(chip, opl_all(chip->model), OPL_ALL_PARTS);
    for (uint32_t op = 0; op < OPL_OPERATORS; op++)
        chip->operators[op].due = 0;
}

void opl_reset(opl_chip *chip, opl_model model)
{
    *chip = (opl_chip){.model = model};
    opl_timers_reset(&chip->timers, model);
    for (uint32_t op = 0; op < OPL_OPERATORS; op++) {
        chip->operators[op].level = CHIP_SILENT;
        chip->operators[op].stage = OPL_RELEASE;
        chip->channels[opl_channel_of(op)].connection.outputs = 3;
        chip->routing.fetched[op].outputs = 3;
        chip->routing.routed_weight[0][op] = chip->routing.routed_weight[1][op] = opl_is_second(op);
    }
    derive(chip);
}

void opl_leap(opl_chip *chip, uint64_t frames)
{
    /* In 512 cycles of the vibrato, every phase comes back to where it was. */
    enum { PHASE_PERIOD = 512 * 8 * OPL_VIBRATO_FRAMES };
    const uint64_t end = chip->frame + frames;
    chip->frame = end - frames % PHASE_PERIOD;
    while (chip->frame < end) {
        const uint64_t left = end - chip->frame;
        const uint32_t steady = OPL_VIBRATO_FRAMES - (uint32_t)(chip->frame % OPL_VIBRATO_FRAMES);
        const uint32_t count = left < steady ? (uint32_t)left : steady;
        opl_refresh(chip, chip->with_vibrato, OPL_PART_TONE);
        for (uint32_t op = 0; op < opl_operators(chip->model); op++) {
            opl_tone *tone = &chip->operators[op].tone;
            tone->phase = (tone->phase + count * tone->phase_step) & OPL_PHASE_MASK;
        }
        chip->frame += count;
    }
    derive(chip);
}

static void serial_output(serial *stream, int16_t *output)
{
    serial_i16(stream, output, OPL_LARGEST_OUTPUT);
}

static void serial_connection(serial *stream, opl_connection *connection)
{
    serial_u8(stream, &connection->outputs, 3);
    serial_u8(stream, &connection->feedback, 7);
    serial_bool(stream, &connection->cnt);
    serial_bool(stream, &connection->cnt_copy);
}

static void serial_operator(serial *stream, opl_chip *chip, uint32_t op)
{
    opl_operator *self = &chip->operators[op];
    for (uint32_t i = 0; i < OPL_OPERATOR_REGISTERS; i++)
        serial_u8(stream, &self->registers[i], i == OPL_WAVE ? OPL_WAVES - 1 : UINT8_MAX);
    serial_u8(stream, &self->stage, OPL_RELEASE);
    serial_u16(stream, &self->level, CHIP_SILENT);
    serial_u32(stream, &self->tone.phase, OPL_PHASE_MASK);
    serial_output(stream, &self->output);
    serial_connection(stream, &chip->routing.fetched[op]);
    for (uint32_t side = 0; side < opl_banks(chip->model); side++)
        serial_u8(stream, &chip->routing.routed_weight[side][op], 2);
}

static void serial_channel(serial *stream, opl_channel *channel)
{
    serial_u16(stream, &channel->fnum, 1023);
    serial_u8(stream, &channel->block, 7);
    serial_bool(stream, &channel->key);
    serial_connection(stream, &channel->connection);
}

void opl_serial(opl_chip *chip, serial *stream)
{
    const bool ymf262 = chip->model == OPL_YMF262;
    const uint16_t last_address = ymf262 ? 0x1ff : 0xff;

    serial_u64(stream, &chip->frame, UINT64_MAX >> 7);
    for (uint32_t op = 0; op < opl_operators(chip->model); op++)
        serial_operator(stream, chip, op);
    for (uint32_t channel = 0; channel < opl_operators(chip->model) / 2; channel++)
        serial_channel(stream, &chip->channels[channel]);
    for (uint32_t channel = 0; channel < OPL_BANK_CHANNELS; channel++)
        serial_u64(stream, &chip->feedback_queues[channel], ymf262 ? UINT64_MAX : UINT32_MAX);
    serial_u8(stream, &chip->routing.next_input[0], 7);
    serial_bool(stream, &chip->routing.csm_key);
    serial_bool(stream, &chip->routing.rhythm_before);
    serial_u16(stream, &chip->cymbal_phase, 1023);

    serial_u8(stream, &chip->mode, ymf262 ? OPL_NTS : OPL_CSM | OPL_NTS);
    serial_u8(stream, &chip->rhythm, UINT8_MAX);
    serial_u8(stream, &chip->four_op, ymf262 ? 0x3f : 0);
    serial_bool(stream, &chip->opl3_mode);
    serial_bool(stream, &chip->waves_enabled);
    serial_u16(stream, &chip->address, last_address);
    serial_bool(stream, &chip->address_is_fresh);
    serial_u16(stream, &chip->repeated_address, last_address);
    serial_u8(stream, &chip->repeated_value, UINT8_MAX);
    opl_timers_serial(&chip->timers, stream);
    if (stream->from) {
        chip->live = opl_all(chip->model);
        derive(chip);
    }
}
