/* Works out what the registers mean for an operator: its key, pitch, rates and attenuation. */
#include "core/opl/engine/engine.h"
#include "core/tables.h"

static const opl_channel *note_of(const opl_chip *chip, uint32_t op)
{
    return &chip->channels[opl_note_channel(chip, opl_channel_of(op))];
}

void opl_retune(opl_chip *chip, uint32_t op)
{
    opl_operator *self = &chip->operators[op];
    const opl_channel *note = note_of(chip, op);
    const uint32_t vibrato = chip->frame / OPL_VIBRATO_FRAMES % 8;
    uint32_t fnum = note->fnum;
    if (self->registers[OPL_AM_VIB_EGT_KSR_MULT] & OPL_VIB && vibrato % 4 != 0) {
        const uint32_t depth = fnum >> (7 + vibrato % 2 + !(chip->rhythm & OPL_DEEP_VIBRATO));
        fnum = vibrato < 4 ? fnum + depth : fnum - depth;
    }
    const uint32_t multiplier =
        chip_multiplier[self->registers[OPL_AM_VIB_EGT_KSR_MULT] & OPL_MULT];
    self->tone.phase_step = (fnum << note->block >> 1) * multiplier >> 1 & OPL_PHASE_MASK;
}

static bool drum_key(const opl_chip *chip, uint32_t op)
{
    static const uint8_t bits[6] = {0x10, 0x01, 0x04, 0x10, 0x08, 0x02};
    return chip->routing.drum_keys && opl_drum_bit(op) && chip->rhythm & bits[op - OPL_BASS_DRUM_1];
}

static uint8_t scaled_rate(uint32_t rate, uint32_t key_scale)
{
    return (uint8_t)(rate ? 4 * opl_least(rate + key_scale / 4, 15) + key_scale % 4 : 0);
}

static uint32_t key_scale_level(const opl_channel *note, uint32_t ksl)
{
    static const uint8_t quarters[4] = {0, 2, 1, 4};
    const uint32_t height = chip_key_scale[note->fnum / 64] + 8U * note->block;
    return height > 64 ? (height - 64) * quarters[ksl] : 0;
}

static void refresh(opl_chip *chip, uint32_t op)
{
    opl_operator *self = &chip->operators[op];
    const opl_channel *note = note_of(chip, op);
    const uint32_t flags = self->registers[OPL_AM_VIB_EGT_KSR_MULT],
                   level = self->registers[OPL_KSL_TL];
    const uint32_t attack_decay = self->registers[OPL_AR_DR];
    const uint32_t sustain_release = self->registers[OPL_SL_RR];

    const uint32_t split = note->fnum >> (chip->mode & OPL_NTS ? 8 : 9) & 1;
    const uint32_t key_scale = (2U * note->block + split) >> (flags & OPL_KSR ? 0 : 2);
    self->rates[OPL_ATTACK] = scaled_rate(attack_decay / 16, key_scale);
    self->rates[OPL_DECAY] = scaled_rate(attack_decay % 16, key_scale);
    self->rates[OPL_RELEASE] = scaled_rate(sustain_release % 16, key_scale);
    self->rates[OPL_SUSTAIN] = flags & OPL_EGT ? 0 : self->rates[OPL_RELEASE];
    self->sustain_level = (uint8_t)(sustain_release / 16 == 15 ? 31 : sustain_release / 16);
    self->attenuation = (uint16_t)(4 * (level % 64) + key_scale_level(note, level / 64));
    self->tremolo_shift = !(flags & OPL_AM)                 ? OPL_NO_TREMOLO
                          : chip->rhythm & OPL_DEEP_TREMOLO ? 0
                                                            : 2;
    chip->with_tremolo = (chip->with_tremolo & ~opl_bit(op)) | (flags & OPL_AM ? opl_bit(op) : 0);
    self->tone.wave = self->registers[OPL_WAVE];
    self->key = note->key || chip->routing.csm_key || drum_key(chip, op);
    opl_retune(chip, op);
    if (self->key || note->fnum)
        chip->live |= opl_pair(opl_channel_of(op));

    const bool stays_off = !self->key && self->stage == OPL_RELEASE && self->level == CHIP_SILENT;
    self->due = stays_off ? OPL_NEVER : 0;
}

void opl_refresh(opl_chip *chip, opl_set set)
{
    for (; set; set &= set - 1)
        refresh(chip, opl_lowest(set));
}
