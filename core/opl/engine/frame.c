/* Computes one frame of a YMF262, an operator at a time as the die does. For a caller that takes a
 * frame a call, setting up the vector loops would cost several times as much as this. */
#include "core/opl/engine/engine.h"

#include "src/common/attributes.h"

static ALWAYS_INLINE int16_t next_output(opl_block *block, opl_operator *self, uint32_t op,
                                         int32_t modulation, uint64_t frame)
{
    /* A write or a step of the envelope takes the general way, through the stream. */
    if (SELDOM(self->due <= frame || opl_has(block->started, op))) {
        opl_catch_up(block, opl_bit(op), 1);
        return opl_output(block->streams[op].track.positions[0], modulation,
                          block->streams[op].track.offsets[0]);
    }
    const uint32_t phase = self->tone.phase;
    self->tone.phase = (phase + self->tone.phase_step) & OPL_PHASE_MASK;
    const size_t position =
        (size_t)self->tone.wave * OPL_PHASES + ((phase >> 9) + (uint32_t)modulation) % OPL_PHASES;
    return opl_linear[(size_t)opl_log_wave[position] + self->tone.offset];
}

static ALWAYS_INLINE void add_output(const opl_block *block, opl_chip *chip, uint32_t op,
                                     int16_t output, int32_t sums[2])
{
    int32_t left = op >= opl_first_late(OPL_YMF262, 0) ? chip->operators[op].output : output;
    int32_t right = op >= opl_first_late(OPL_YMF262, 1) ? chip->operators[op].output : output;
    if (SELDOM(block->gains[0])) {
        left = left * block->gains[0][chip->routing.voice[op]] / CHIP_UNITY_GAIN;
        right = right * block->gains[1][chip->routing.voice[op]] / CHIP_UNITY_GAIN;
    }
    sums[0] += chip->routing.weight[0][op] * left;
    sums[1] += chip->routing.weight[1][op] * right;
    if (op >= opl_first_late(OPL_YMF262, 1))
        chip->operators[op].output = output;
}

/* Runs a channel's two operators, and returns the output of the second. `previous` is that of the
 * channel three below, which a four-operator voice takes as its modulation. */
static ALWAYS_INLINE int16_t step_channel(opl_block *block, opl_chip *chip, uint32_t channel,
                                          int16_t previous, int32_t sums[2])
{
    const opl_routing *routing = &chip->routing;
    const uint32_t op = opl_first_operator(channel), input = routing->input[op];
    uint64_t *queue = &chip->feedback_queues[channel % OPL_BANK_CHANNELS];
    if (!opl_has(chip->live, op)) {
        *queue <<= 16;
        return 0;
    }

    int32_t modulation = 0;
    if (input == OPL_FROM_PREVIOUS)
        modulation = previous;
    else if (input != OPL_NO_INPUT)
        modulation = (opl_queued(*queue, 1) + opl_queued(*queue, 3)) >> (9 - input);
    const int16_t first = next_output(block, &chip->operators[op], op, modulation, chip->frame);
    if (!(routing->unqueued & opl_drum_bit(op)))
        *queue = opl_pushed(*queue, first);
    if (opl_has(routing->heard, op))
        add_output(block, chip, op, first, sums);

    modulation = routing->input[op + 3] == OPL_FROM_PREVIOUS ? first : 0;
    const int16_t second =
        next_output(block, &chip->operators[op + 3], op + 3, modulation, chip->frame);
    add_output(block, chip, op + 3, second, sums);
    return second;
}

void opl_synthesize_frame(opl_block *block)
{
    opl_chip *chip = block->chip;
    if (chip->routing.noise_drums) {
        opl_catch_up(block, OPL_NOISE_DRUMS, 1);
        opl_run_noise_drums(block, (opl_span){0, 1});
    }
    int32_t sums[2] = {0};
    int16_t outputs[3] = {0};
    UNROLLED
    for (uint32_t channel = 0; channel < OPL_CHANNELS; channel++)
        outputs[channel % 3] = step_channel(block, chip, channel, outputs[channel % 3], sums);
    for (uint32_t side = 0; side < 2; side++)
        block->samples[side] = chip_clamp(sums[side]);
}
