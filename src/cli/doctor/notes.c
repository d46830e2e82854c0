/* Follows the keys: notes that restart too quickly to be seen, and notes with no instrument. */
#include "src/cli/doctor/analysis.h"

enum { DRUMS = 5, RHYTHM_ON = 0x20, REG_ATTACK = 0x60 };
enum {
    OPLL_ATTACK = 0x05,
    OPLL_DRUMS = 0x0e,
    OPLL_PITCH = 0x10,
    OPLL_KEY = 0x20,
    OPLL_VOICE = 0x30
};

static bool lacks_instrument(const exam *test, uint32_t channel)
{
    if (test->chip == OPL388_YM2413)
        return exam_channel_register(test, channel, OPLL_VOICE) >> 4 == 0 &&
               test->registers[0][OPLL_ATTACK] == 0;
    const register_write attack = exam_carrier_register(test, channel, REG_ATTACK);
    const bool supplied = !test->written[attack.chip][attack.address] &&
                          attack.address < REGISTER_SECOND_BANK &&
                          exam_option_is_on(test, "default-voice");
    register_write modulator = attack;
    modulator.address -= 3;
    return !supplied && attack.value == 0 &&
           test->registers[modulator.chip][modulator.address] == 0;
}

/* Judged when the note is over, since some programs set the instrument after the key. An attack
 * that the program itself set to 0 is how some music rests a channel. */
static void judge_instrument(exam *test, uint32_t channel)
{
    voice_state *const voice = &test->voices[channel];
    if (!voice->awaits_instrument)
        return;
    voice->awaits_instrument = false;
    const register_write attack = exam_carrier_register(test, channel, REG_ATTACK);
    const bool is_opll = test->chip == OPL388_YM2413;
    const bool cleared =
        is_opll ? test->written[0][OPLL_ATTACK] : test->written[attack.chip][attack.address];
    finding *const one = findings_add(
        &test->found, (finding_id){cleared ? FINDING_SUSPECT : FINDING_TROUBLE, "no instrument", 0},
        voice->on_seconds);
    finding_say(
        one, "A key-on with no instrument, on %s: the attack rate is 0, so the note never sounds.",
        exam_voice_name(test, channel).text);
    if (cleared || is_opll || attack.address >= REGISTER_SECOND_BANK)
        finding_cure(
            one, "No option helps. The program's instruments may be in a file that is missing.");
    else
        finding_cure(one, "--default-voice supplies the one that AdLib's driver leaves behind.");
    test->notes--;
    test->mute_notes++;
}

/* The wait of a YM3812 or YM2413 is longer than a frame, so there the card's pacing hides it. */
static void judge_retrigger(exam *test, uint32_t index, double seconds, double gap_seconds)
{
    if (gap_seconds >= exam_frame_seconds(test) || exam_option_is_on(test, "note-pacing"))
        return;
    finding *const one =
        findings_add(&test->found, (finding_id){FINDING_TROUBLE, "retrigger", 0}, seconds);
    finding_say(
        one,
        "A retrigger inside one frame: %s is keyed off and on again within %.1f us, and the "
        "chip looks only every %.1f us. The note can be lost or slurred.",
        exam_voice_name(test, index).text, gap_seconds * 1e6, exam_frame_seconds(test) * 1e6);
    if (test->chip == OPL388_YMF262)
        finding_cure(one, "--note-pacing keeps the writes a frame apart.");
    else
        finding_cure(one,
                     "This card's wait already parts the two writes. A card with an OPL3 would "
                     "need --note-pacing.");
}

static void set_key(exam *test, uint32_t index, bool keyed, double seconds, uint32_t chip)
{
    voice_state *const voice = &test->voices[index];
    const double taken =
        test->chip == OPL388_YMF262 ? test->pace.chips[chip].taken_seconds : seconds;
    if (keyed == voice->keyed)
        return;
    voice->keyed = keyed;
    if (!keyed) {
        voice->off_seconds = taken;
        judge_instrument(test, index);
        return;
    }
    test->notes++;
    voice->on_seconds = seconds;
    voice->awaits_instrument = index < EXAM_CHANNELS && lacks_instrument(test, index);
    if (voice->off_seconds > 0 && !test->is_capture)
        judge_retrigger(test, index, seconds, taken - voice->off_seconds);
}

static void touch(exam *test, uint32_t index, double seconds)
{
    test->voices[index].touched_seconds = seconds;
    test->voices[index].notes_when_touched = test->notes;
}

void notes_write(exam *test, double seconds, register_write write)
{
    const bool is_opll = test->chip == OPL388_YM2413;
    const uint32_t row = write.address & 0xf0, column = write.address & 0x0f;
    const bool upper = write.chip || write.address >= REGISTER_SECOND_BANK;
    const uint32_t channel = column + (upper ? CHANNELS_IN_BANK : 0);

    if (write.address == (is_opll ? OPLL_DRUMS : REG_DRUMS)) {
        for (uint32_t drum = 0; drum < DRUMS; drum++) {
            const uint32_t index = OPL388_FIRST_DRUM + drum + (write.chip ? DRUMS : 0);
            const bool keyed = (write.value & RHYTHM_ON) && (write.value & 0x10 >> drum);
            set_key(test, index, keyed, seconds, write.chip);
            touch(test, index, seconds);
        }
    } else if (column < CHANNELS_IN_BANK && row == (is_opll ? OPLL_KEY : REG_KEY)) {
        set_key(test, channel, write.value & (is_opll ? OPLL_KEY_ON : KEY_ON), seconds, write.chip);
        touch(test, channel, seconds);
    } else if (column < CHANNELS_IN_BANK && row == (is_opll ? OPLL_PITCH : REG_PITCH)) {
        touch(test, channel, seconds);
    }
    for (uint32_t i = 0; i < EXAM_CHANNELS; i++) {
        if (test->voices[i].awaits_instrument)
            test->voices[i].awaits_instrument = lacks_instrument(test, i);
    }
}

void notes_finish(exam *test)
{
    for (uint32_t channel = 0; channel < EXAM_CHANNELS; channel++)
        judge_instrument(test, channel);
}
