/* Follows the keys: notes that restart too quickly to be seen, and notes with no instrument. */
#include "src/cli/doctor/checks/checks.h"
#include "src/cli/doctor/checks/spoilers.h"

static bool lacks_instrument(const analysis *self, uint32_t channel)
{
    if (self->chip == OPL388_YM2413)
        return analysis_channel_register(self, channel, OPLL_VOLUME) >> 4 == 0 &&
               self->registers[0][OPLL_ATTACK] == 0;
    const register_write attack = analysis_carrier_register(self, channel, OPL_ATTACK_DECAY);
    const bool supplied = !self->written[attack.chip][attack.address] &&
                          attack.address < REGISTER_SECOND_BANK &&
                          analysis_option_is_on(self, "default-voice");
    register_write modulator = attack;
    modulator.address -= 3;
    return !supplied && attack.value == 0 &&
           self->registers[modulator.chip][modulator.address] == 0;
}

/* A note is judged when it is over, since some programs set the instrument after the key. Some
 * music rests a channel by setting its attack to 0, and a capture often starts with keys still on.
 */
static void judge_instrument(analysis *self, uint32_t channel)
{
    voice_state *const voice = &self->voices[channel];
    if (!voice->awaits_instrument)
        return;
    voice->awaits_instrument = false;
    const register_write attack = analysis_carrier_register(self, channel, OPL_ATTACK_DECAY);
    const bool is_opll = self->chip == OPL388_YM2413;
    const bool cleared =
        is_opll ? self->written[0][OPLL_ATTACK] : self->written[attack.chip][attack.address];
    finding *const one =
        findings_add(&self->found,
                     (finding_id){cleared || self->is_capture ? FINDING_SUSPECT : FINDING_TROUBLE,
                                  "no instrument", 0},
                     voice->on_seconds);
    finding_say(
        one, "A key-on with no instrument, on %s: the attack rate is 0, so the note never sounds.",
        analysis_voice_name(self, channel).text);
    if (cleared || is_opll || attack.address >= REGISTER_SECOND_BANK)
        finding_cure(
            one, "No option helps. The program's instruments may be in a file that is missing.");
    else
        finding_cure(one, "--default-voice supplies the one that AdLib's driver leaves behind.");
    self->notes--;
    self->mute_notes++;
}

/* The wait of a YM3812 or YM2413 is longer than a frame, so there the card's pacing hides it. */
static void judge_retrigger(analysis *self, uint32_t index, double seconds, double gap_seconds)
{
    if (gap_seconds >= analysis_frame_seconds(self) || analysis_option_is_on(self, "note-pacing"))
        return;
    finding *const one =
        findings_add(&self->found, (finding_id){FINDING_TROUBLE, "retrigger", 0}, seconds);
    finding_say(
        one,
        "A retrigger inside one frame: %s is keyed off and on again within %.1f us, and the "
        "chip looks only every %.1f us. The note can be lost or slurred.",
        analysis_voice_name(self, index).text, gap_seconds * 1e6,
        analysis_frame_seconds(self) * 1e6);
    if (self->chip == OPL388_YMF262)
        finding_cure(one, "--note-pacing keeps the writes a frame apart.");
    else
        finding_cure(one,
                     "This card's wait already parts the two writes. A card with an OPL3 would "
                     "need --note-pacing.");
}

static void set_key(analysis *self, uint32_t index, bool keyed, double seconds, uint32_t chip)
{
    voice_state *const voice = &self->voices[index];
    const double taken =
        self->chip == OPL388_YMF262 ? self->waits.chips[chip].taken_seconds : seconds;
    if (keyed == voice->keyed)
        return;
    voice->keyed = keyed;
    if (!keyed) {
        voice->off_seconds = taken;
        spoilers_end_note(self, index);
        judge_instrument(self, index);
        return;
    }
    self->notes++;
    voice->on_seconds = seconds;
    voice->awaits_instrument = index < ALL_CHANNELS && lacks_instrument(self, index);
    spoilers_start_note(self, index);
    if (voice->off_seconds > 0 && !self->is_capture)
        judge_retrigger(self, index, seconds, taken - voice->off_seconds);
}

static void touch(analysis *self, uint32_t index, double seconds)
{
    self->voices[index].touched_seconds = seconds;
    self->voices[index].notes_when_touched = self->notes;
}

void notes_write(analysis *self, double seconds, register_write write)
{
    const bool is_opll = self->chip == OPL388_YM2413;
    const uint32_t row = write.address & 0xf0, column = write.address & 0x0f;
    const bool upper = write.chip || write.address >= REGISTER_SECOND_BANK;
    const uint32_t channel = column + (upper ? CHIP_CHANNELS : 0);

    if (write.address == (is_opll ? OPLL_RHYTHM : OPL_RHYTHM)) {
        for (uint32_t drum = 0; drum < CHIP_DRUMS; drum++) {
            const uint32_t index = OPL388_FIRST_DRUM + drum + (write.chip ? CHIP_DRUMS : 0);
            const bool keyed = (write.value & OPL_RHYTHM_MODE) && (write.value & 0x10 >> drum);
            set_key(self, index, keyed, seconds, write.chip);
            touch(self, index, seconds);
        }
    } else if (column < CHIP_CHANNELS && row == (is_opll ? OPLL_KEY_BLOCK : OPL_KEY_BLOCK)) {
        set_key(self, channel, write.value & (is_opll ? OPLL_KEY_ON : OPL_KEY_ON), seconds,
                write.chip);
        touch(self, channel, seconds);
    } else if (column < CHIP_CHANNELS && row == (is_opll ? OPLL_F_NUMBER : OPL_F_NUMBER)) {
        touch(self, channel, seconds);
    }
    for (uint32_t i = 0; i < ALL_CHANNELS; i++) {
        if (self->voices[i].awaits_instrument)
            self->voices[i].awaits_instrument = lacks_instrument(self, i);
    }
}

void notes_finish(analysis *self)
{
    for (uint32_t index = 0; index < OPL388_VOICES; index++) {
        if (self->voices[index].keyed)
            spoilers_end_note(self, index);
        judge_instrument(self, index);
    }
}
