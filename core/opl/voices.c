/* Operators, grouped into the voices that a listener hears. */
#include "core/opl/opl.h"

chip_voice opl_voice(const opl_chip *chip, uint32_t index)
{
    chip_voice voice = {.attenuation = CHIP_SILENT};
    for (uint32_t op = 0; op < opl_operators(chip->model); op++) {
        if (opl_voice_of(chip, op) != index)
            continue;
        const opl_operator *self = &chip->operators[op];
        const opl_channel *note = &chip->channels[opl_note_channel(chip, opl_channel_of(op))];
        const bool left = chip->routing.routed_weight[0][op];
        const bool right = chip->routing.routed_weight[opl_banks(chip->model) - 1][op];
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
