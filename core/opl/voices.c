/* Operators, grouped into the voices that a listener hears. */
#include "core/opl/engine/engine.h"

uint32_t opl_voice_of(const opl_chip *chip, uint32_t op)
{
    static const uint8_t drums[6] = {CHIP_BASS_DRUM, CHIP_HI_HAT, CHIP_TOM,
                                     CHIP_BASS_DRUM, CHIP_SNARE,  CHIP_CYMBAL};
    if (chip->wiring.drum_keys && opl_drum_bit(op))
        return drums[op - OPL_BASS_DRUM_1];
    return opl_leader_of(chip, opl_channel_of(op));
}

chip_voice opl_voice(const opl_chip *chip, uint32_t index)
{
    chip_voice voice = {.attenuation = CHIP_SILENT};
    for (uint32_t op = 0; op < opl_operators(chip->model); op++) {
        if (opl_voice_of(chip, op) != index)
            continue;
        const opl_operator *self = &chip->operators[op];
        const opl_channel *note = &chip->channels[opl_leader_of(chip, opl_channel_of(op))];
        const bool left = chip->wiring.routed_weight[0][op];
        const bool right = chip->wiring.routed_weight[opl_banks(chip->model) - 1][op];
        voice.operators++;
        voice.pitch = (uint32_t)note->fnum << note->block;
        voice.key |= self->key;
        voice.left |= left;
        voice.right |= right;
        if ((left || right) && self->level + self->attenuation < voice.attenuation)
            voice.attenuation = self->level + self->attenuation;
    }
    return voice;
}
