/* Works out what the registers mean for an operator: its key, pitch, rates and attenuation. */
#include "core/opl/engine/engine.h"
#include "core/opl/engine/envelope.h"
#include "core/tables.h"

static inline const opl_channel *note_of(const opl_chip *chip, uint32_t op)
{
    return &chip->channels[opl_note_channel(chip, opl_channel_of(op))];
}

static inline uint32_t phase_step_of(const opl_chip *chip, const opl_channel *note, uint32_t flags)
{
    const uint32_t vibrato = chip->frame / OPL_VIBRATO_FRAMES % 8;
    uint32_t fnum = note->fnum;
    if (flags & OPL_VIB && vibrato % 4 != 0) {
        const uint32_t depth = fnum >> (7 + vibrato % 2 + !(chip->rhythm & OPL_DEEP_VIBRATO));
        fnum = vibrato < 4 ? fnum + depth : fnum - depth;
    }
    return (fnum << note->block >> 1) * chip_multiplier[flags & OPL_MULT] >> 1 & OPL_PHASE_MASK;
}

static bool drum_key(const opl_chip *chip, uint32_t op)
{
    static const uint8_t bits[6] = {0x10, 0x01, 0x04, 0x10, 0x08, 0x02};
    return chip->routing.drum_keys && opl_drum_bit(op) && chip->rhythm & bits[op - OPL_BASS_DRUM_1];
}

/* Key scaling adds quarters of a rate. Beyond rate 15 only the last quarters are kept. */
static inline uint8_t scaled_rate(uint32_t rate, uint32_t key_scale)
{
    return (uint8_t)(rate ? opl_least(4 * rate + key_scale, 4 * 15 + key_scale % 4) : 0);
}

static inline uint32_t key_scale_level(const opl_channel *note, uint32_t ksl)
{
    static const uint8_t quarters[4] = {0, 2, 1, 4};
    const uint32_t height = chip_key_scale[note->fnum / 64] + 8U * note->block;
    return height > 64 ? (height - 64) * quarters[ksl] : 0;
}

/* Returns true if that changed the present stage of the envelope. */
static ALWAYS_INLINE bool set_rates(const opl_chip *chip, opl_operator *self,
                                    const opl_channel *note)
{
    const uint32_t flags = self->registers[OPL_AM_VIB_EGT_KSR_MULT];
    const uint32_t ar_dr = self->registers[OPL_AR_DR], sl_rr = self->registers[OPL_SL_RR];
    const uint32_t split = note->fnum >> (chip->mode & OPL_NTS ? 8 : 9) & 1;
    const uint32_t key_scale = (2U * note->block + split) >> (flags & OPL_KSR ? 0 : 2);
    const uint8_t attack = scaled_rate(ar_dr / 16, key_scale),
                  decay = scaled_rate(ar_dr % 16, key_scale);
    const uint8_t release = scaled_rate(sl_rr % 16, key_scale),
                  sustain = flags & OPL_EGT ? 0 : release;
    const uint8_t sustain_level = (uint8_t)(sl_rr / 16 == 15 ? 31 : sl_rr / 16);
    const uint8_t rate_before = self->rates[self->stage], level_before = self->sustain_level;
    self->rates[OPL_ATTACK] = attack;
    self->rates[OPL_DECAY] = decay;
    self->rates[OPL_SUSTAIN] = sustain;
    self->rates[OPL_RELEASE] = release;
    self->sustain_level = sustain_level;
    return self->rates[self->stage] != rate_before || sustain_level != level_before;
}

static ALWAYS_INLINE void set_tone(opl_chip *chip, uint32_t op, opl_operator *self,
                                   const opl_channel *note)
{
    const uint32_t flags = self->registers[OPL_AM_VIB_EGT_KSR_MULT];
    self->tone.wave = self->registers[OPL_WAVE];
    self->tone.phase_step = phase_step_of(chip, note, flags);
    self->tremolo_shift = !(flags & OPL_AM)                 ? OPL_NO_TREMOLO
                          : chip->rhythm & OPL_DEEP_TREMOLO ? 0
                                                            : 2;
    if (SELDOM(opl_has(chip->with_tremolo, op) != !!(flags & OPL_AM)))
        chip->with_tremolo ^= opl_bit(op);
    if (SELDOM(opl_has(chip->with_vibrato, op) != !!(flags & OPL_VIB)))
        chip->with_vibrato ^= opl_bit(op);
}

static ALWAYS_INLINE void refresh(opl_chip *chip, opl_operator *self, uint32_t op, uint32_t parts)
{
    const opl_channel *note = note_of(chip, op);
    const bool had_key = self->key;
    if (parts & OPL_PART_TONE)
        set_tone(chip, op, self, note);
    if (parts & OPL_PART_LEVEL) {
        const uint32_t ksl_tl = self->registers[OPL_KSL_TL];
        self->attenuation = (uint16_t)(4 * (ksl_tl % 64) + key_scale_level(note, ksl_tl / 64));
    }
    if (parts & OPL_PART_KEY) {
        self->key = note->key || chip->routing.csm_key || drum_key(chip, op);
        if (SELDOM(!opl_has(chip->live, op)) && (self->key || note->fnum))
            chip->live |= opl_pair(opl_channel_of(op));
    }
    if ((parts & OPL_PART_RATES && set_rates(chip, self, note)) || self->key != had_key)
        self->due = 0;
    self->tone.offset = opl_offset_of(self, chip->tremolo);
}

void opl_refresh(opl_chip *chip, opl_set set, uint32_t parts)
{
    for (; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        if (parts == OPL_ALL_PARTS) /* a new note: this copy is quicker, as it has no choices */
            refresh(chip, &chip->operators[op], op, OPL_ALL_PARTS);
        else
            refresh(chip, &chip->operators[op], op, parts);
    }
}

opl_set opl_heeding_nts(const opl_chip *chip)
{
    opl_set heeding = 0;
    for (opl_set set = chip->live; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set), fnum = note_of(chip, op)->fnum;
        if (chip->operators[op].registers[OPL_AM_VIB_EGT_KSR_MULT] & OPL_KSR &&
            (fnum >> 8 ^ fnum >> 9) & 1)
            heeding |= opl_bit(op);
    }
    return heeding;
}
