#include "src/cli/doctor/checks/spoilers.h"

enum { FIRST_DRUM_CHANNEL = 6, PAIR_DISTANCE = 3, LEVEL_BITS = 0x3f, QUIETEST_LEVEL = 0x3c };
enum { ADDITIVE = 0x01, OPL2_WAVEFORMS = 0x03, LAST_WAVEFORM = 7, CSM = 0x80 };

/* ---- What the chip has stored --------------------------------------------------------------- */

/* NEW and WSE act when a register is written, so the chip may hold another value than it was sent.
 */
void spoilers_write(analysis *self, register_write write)
{
    spoilers_state *state = &self->spoilers;
    const uint32_t address = write.address & UINT8_MAX;
    const bool is_upper = write.chip || write.address >= REGISTER_SECOND_BANK;
    const bool is_new = self->chip == OPL388_YMF262 && self->decoder.new_mode;
    if (self->chip == OPL388_YM2413)
        return;
    if (address >= OPL_CONNECTION && address < OPL_CONNECTION + CHIP_CHANNELS)
        state->closed_sides[address - OPL_CONNECTION + (is_upper ? CHIP_CHANNELS : 0)] =
            is_new ? (uint8_t)((~write.value & OPL_SPEAKER_BITS) >> 4) : 0;
    if (address >= OPL_WAVEFORM && (self->chip == OPL388_YMF262 ||
                                    (self->registers[write.chip][OPL_TEST] & OPL_WAVEFORM_SELECT)))
        state->waveforms[write.chip][write.address] =
            write.value & (is_new ? LAST_WAVEFORM : OPL2_WAVEFORMS);
    if (write.address == OPL_RHYTHM) {
        const uint32_t keys = write.value & CHIP_DRUM_KEYS >> CHIP_CHANNELS;
        const bool strikes = keys & ~state->drum_keys[write.chip];
        state->drum_keys[write.chip] = (uint8_t)keys;
        if (strikes && !(write.value & OPL_RHYTHM_MODE) && state->lost_drums++ == 0)
            state->first_lost_drum_seconds = self->write_seconds;
    }
}

/* ---- Each state ----------------------------------------------------------------------------- */

static uint8_t modulator_register(const analysis *self, uint32_t channel, uint32_t address)
{
    return analysis_carrier_register(self, channel, address - PAIR_DISTANCE).value;
}

/* The channel whose registers a voice uses. */
static uint32_t channel_of(uint32_t voice)
{
    static const uint8_t drum_channels[CHIP_DRUMS] = {6, 7, 8, 8, 7};
    if (voice < ALL_CHANNELS)
        return voice;
    const uint32_t drum = voice - OPL388_FIRST_DRUM;
    return drum_channels[drum % CHIP_DRUMS] + drum / CHIP_DRUMS * CHIP_CHANNELS;
}

/* Whether register 104 joins this channel, as the lower of a pair, to the one three above. */
static bool leads_pair(const analysis *self, uint32_t channel)
{
    const uint32_t joins = self->registers[0][REGISTER_SECOND_BANK | OPL_TIMER_CONTROL];
    return self->chip == OPL388_YMF262 && channel % CHIP_CHANNELS < PAIR_DISTANCE &&
           (joins >> (channel % CHIP_CHANNELS + channel / CHIP_CHANNELS * PAIR_DISTANCE) & 1);
}

static bool follows_in_pair(const analysis *self, uint32_t channel)
{
    return channel >= PAIR_DISTANCE && leads_pair(self, channel - PAIR_DISTANCE);
}

static bool is_in_pair(const analysis *self, uint32_t channel)
{
    return leads_pair(self, channel) || follows_in_pair(self, channel);
}

/* The sides that a voice is sent to. A four-operator voice uses either channel's, by algorithm. */
static uint32_t sides_of(const analysis *self, uint32_t voice)
{
    const uint32_t channel = channel_of(voice);
    const uint8_t *closed = self->spoilers.closed_sides;
    if (opl388_model_info(self->config.model)->chip_count == 2)
        return channel < CHIP_CHANNELS ? SIDE_LEFT : SIDE_RIGHT;
    const uint32_t partner = leads_pair(self, channel)        ? channel + PAIR_DISTANCE
                             : follows_in_pair(self, channel) ? channel - PAIR_DISTANCE
                                                              : channel;
    return BOTH_SIDES & ~(uint32_t)(closed[channel] & closed[partner]);
}

static bool has_no_speaker(analysis *self, uint32_t voice)
{
    return sides_of(self, voice) == 0;
}

static bool is_mixed_out(analysis *self, uint32_t voice)
{
    const uint32_t sides = sides_of(self, voice);
    return sides != 0 && (sides & mixer_gauge_open_sides(&self->mixer)) == 0;
}

static bool is_mixed_to_one_side(analysis *self, uint32_t voice)
{
    const uint32_t open = mixer_gauge_open_sides(&self->mixer);
    return sides_of(self, voice) == BOTH_SIDES && (open == SIDE_LEFT || open == SIDE_RIGHT);
}

static bool is_drum_channel(analysis *self, uint32_t voice)
{
    const bool is_upper = voice >= CHIP_CHANNELS;
    const uint32_t rhythm =
        self->registers[is_upper][self->chip == OPL388_YM2413 ? OPLL_RHYTHM : OPL_RHYTHM];
    return voice < ALL_CHANNELS && voice % CHIP_CHANNELS >= FIRST_DRUM_CHANNEL &&
           (rhythm & OPL_RHYTHM_MODE);
}

static bool is_half_of_a_pair(analysis *self, uint32_t voice)
{
    if (voice >= ALL_CHANNELS)
        return false;
    if (follows_in_pair(self, voice))
        return !self->voices[voice - PAIR_DISTANCE].keyed;
    return leads_pair(self, voice) &&
           (analysis_carrier_register(self, voice + PAIR_DISTANCE, OPL_ATTACK_DECAY).value |
            modulator_register(self, voice + PAIR_DISTANCE, OPL_ATTACK_DECAY)) == 0;
}

static bool has_other_waveform(const analysis *self, uint32_t voice, uint32_t mask)
{
    for (uint32_t back = 0; voice < ALL_CHANNELS && back <= PAIR_DISTANCE; back += PAIR_DISTANCE) {
        const register_write sent = analysis_carrier_register(self, voice, OPL_WAVEFORM - back);
        if (sent.value <= LAST_WAVEFORM &&
            (sent.value & mask) != self->spoilers.waveforms[sent.chip][sent.address])
            return true;
    }
    return false;
}

static bool lacks_wse(analysis *self, uint32_t voice)
{
    return self->chip == OPL388_YM3812 && has_other_waveform(self, voice, OPL2_WAVEFORMS);
}

static bool lacks_new(analysis *self, uint32_t voice)
{
    return self->chip == OPL388_YMF262 && has_other_waveform(self, voice, LAST_WAVEFORM);
}

static bool is_in_csm(analysis *self, uint32_t voice)
{
    const uint8_t *registers = self->registers[channel_of(voice) >= CHIP_CHANNELS];
    opl388_timer timer;
    return self->chip == OPL388_YM3812 && (registers[OPL_NOTE_SELECT] & CSM) &&
           opl388_view_timer(self->card, channel_of(voice) / CHIP_CHANNELS * 2, &timer) &&
           timer.running;
}

static bool is_plain_opl_channel(const analysis *self, uint32_t voice)
{
    return self->chip != OPL388_YM2413 && voice < ALL_CHANNELS && !is_in_pair(self, voice);
}

static bool is_additive(const analysis *self, uint32_t channel)
{
    return analysis_channel_register(self, channel, OPL_CONNECTION) & ADDITIVE;
}

static bool is_turned_down(analysis *self, uint32_t voice)
{
    enum { OPLL_QUIETEST = 0x0f };
    if (self->chip == OPL388_YM2413)
        return voice < ALL_CHANNELS && (analysis_channel_register(self, voice, OPLL_VOLUME) &
                                        OPLL_QUIETEST) == OPLL_QUIETEST;
    return is_plain_opl_channel(self, voice) &&
           (analysis_carrier_register(self, voice, OPL_LEVEL).value & LEVEL_BITS) >=
               QUIETEST_LEVEL &&
           (!is_additive(self, voice) ||
            (modulator_register(self, voice, OPL_LEVEL) & LEVEL_BITS) >= QUIETEST_LEVEL);
}

static bool never_attacks(analysis *self, uint32_t voice)
{
    return is_plain_opl_channel(self, voice) &&
           analysis_carrier_register(self, voice, OPL_ATTACK_DECAY).value >> 4 == 0 &&
           (!is_additive(self, voice) ||
            modulator_register(self, voice, OPL_ATTACK_DECAY) >> 4 == 0) &&
           !analysis_option_is_on(self, "default-voice");
}

static bool has_no_pitch(analysis *self, uint32_t voice)
{
    const bool is_opll = self->chip == OPL388_YM2413;
    return voice < ALL_CHANNELS && !follows_in_pair(self, voice) &&
           analysis_channel_register(self, voice, is_opll ? OPLL_F_NUMBER : OPL_F_NUMBER) == 0 &&
           (analysis_channel_register(self, voice, is_opll ? OPLL_KEY_BLOCK : OPL_KEY_BLOCK) &
            (is_opll ? 1 : 3)) == 0;
}

/* ---- Judging -------------------------------------------------------------------------------- */

typedef struct spoiler {
    bool (*holds)(analysis *self, uint32_t voice);
    /* The notes in a row, at the end of one voice's music, that are enough. If it is 0, music uses
     * the state on purpose, and it is a trouble only if nearly every note has it. */
    uint32_t last_notes;
    const char *text, *cure;
} spoiler;

static const char set_up_again[] =
    "No option helps. Start the program on a card that has been reset.";

static const spoiler spoilers[SPOILERS] = {
    {has_no_speaker, 2,
     "Notes are silent because OPL3 mode is on (register 105) and their channels have no speaker "
     "bits (c0, bits 4 and 5). An OPL2 program never sets those, so an earlier program has "
     "probably "
     "left OPL3 mode on.",
     "--card adlib or --card sb, which have no OPL3 mode; or reset the card before this program."},
    {is_mixed_out, 8,
     "Notes are inaudible because the mixer's FM or master volume is at zero, or more than 40 dB "
     "down.",
     "--no-mixer ignores the mixer. Or raise the volume in the program's setup."},
    {is_mixed_to_one_side, 0,
     "The music is heard on one side only, because the mixer's FM or master volume is at zero on "
     "the other.",
     "--no-mixer ignores the mixer."},
    {is_drum_channel, 4,
     "Notes are played on channels 6 to 8 while rhythm mode is on (register bd, bit 5; 0e on a "
     "YM2413), "
     "so they sound as drums. An earlier program has probably left rhythm mode on.",
     set_up_again},
    {is_half_of_a_pair, 2,
     "Two-operator notes are silent or wrong, because register 104 joins their channels into "
     "four-operator voices. An earlier program has probably left four-operator mode on.",
     "--card adlib or --card sb, which have no such mode; or reset the card before this program."},
    {lacks_wse, 2,
     "Waveforms are chosen while waveform select (WSE) is off: a YM3812 ignores them without "
     "01=20, "
     "so the operators stay sines, or whatever they were.",
     "--card sb16 or --card sbpro2, whose OPL3 always takes waveforms."},
    {lacks_new, 0,
     "Waveforms 4 to 7 are chosen while OPL3 mode is off (register 105), so they play as 0 to 3.",
     "No option helps. Choose an OPL3 card in the program's setup."},
    {is_in_csm, 2,
     "CSM speech mode is on (register 08, bit 7) while timer 1 runs, so the timer keys every "
     "channel.",
     "--card sb16 or --card sbpro2, whose OPL3 has no CSM mode."},
    {is_turned_down, 0,
     "Notes are inaudible because their carriers' total level is at its quietest, 45 dB or more "
     "down.",
     "No option helps. Raise the music volume in the program's setup."},
    {never_attacks, 0, "Notes are silent because their carriers' attack rate is 0.",
     "No option helps. The program's instruments may be in a file that is missing."},
    {has_no_pitch, 0, "Notes are silent because their frequency (F-number) is 0.",
     "No option helps. The program's music may be in a file that is missing."},
};

static const char sms_switch_text[] =
    "Notes are silent because the Master System's audio switch leaves the FM off: bit 0 of port f2 "
    "is not set.";

static void report(analysis *self, size_t index, double seconds)
{
    const spoiler *kind = &spoilers[index];
    const bool is_switch = kind->holds == is_mixed_out && self->chip == OPL388_YM2413;
    if (self->spoilers.reported >> index & 1)
        return;
    self->spoilers.reported |= 1U << index;
    finding *one =
        findings_add(&self->found, (finding_id){FINDING_TROUBLE, kind->text, 0}, seconds);
    finding_say(one, "%s", is_switch ? sms_switch_text : kind->text);
    finding_cure(one, "%s", is_switch ? "--no-mixer ignores the switch." : kind->cure);
}

static uint32_t still_holding(analysis *self, uint32_t voice, uint32_t candidates)
{
    for (size_t i = 0; candidates >> i != 0; i++)
        if ((candidates >> i & 1) && !spoilers[i].holds(self, voice))
            candidates &= ~(1U << i);
    return candidates;
}

void spoilers_review(analysis *self)
{
    uint32_t *holding = self->spoilers.holding;
    for (uint32_t voice = 0; voice < OPL388_VOICES; voice++)
        holding[voice] = still_holding(self, voice, holding[voice]);
}

void spoilers_start_note(analysis *self, uint32_t voice)
{
    spoilers_state *state = &self->spoilers;
    state->holding[voice] = still_holding(self, voice, (1U << SPOILERS) - 1);
    /* A program that strikes drums knows that rhythm mode is on. */
    state->has_drums |= voice >= OPL388_FIRST_DRUM;
    for (size_t i = 0; voice >= OPL388_FIRST_DRUM && i < SPOILERS; i++)
        for (uint32_t other = 0; spoilers[i].holds == is_drum_channel && other < ALL_CHANNELS;
             other++) {
            state->runs[i][other].count = 0;
            state->holding[other] &= ~(1U << i);
        }
}

/* A capture is music that somebody chose to keep, so there a few spoiled notes are no trouble. */
void spoilers_end_note(analysis *self, uint32_t voice)
{
    enum { LONG_RUN_NOTES = 8, LONG_RUN_SECONDS = 2 };
    spoilers_state *state = &self->spoilers;
    const double seconds = self->voices[voice].on_seconds;
    const uint32_t holding = state->holding[voice];
    state->holding[voice] = 0;
    if (self->voices[voice].awaits_instrument)
        return;
    state->notes++;
    for (size_t i = 0; i < SPOILERS; i++) {
        spoiled_notes *run = &state->runs[i][voice], *all = &state->totals[i];
        if (!(holding >> i & 1)) {
            run->count = 0;
            continue;
        }
        if (run->count++ == 0)
            run->first_seconds = seconds;
        if (all->count++ == 0)
            all->first_seconds = seconds;
        if (!self->is_capture && spoilers[i].last_notes > 0 && run->count >= LONG_RUN_NOTES &&
            seconds - run->first_seconds >= LONG_RUN_SECONDS)
            report(self, i, run->first_seconds);
    }
}

static void judge_lost_drums(analysis *self)
{
    enum { FEWEST_STRIKES = 4 };
    const spoilers_state *state = &self->spoilers;
    if (state->has_drums || state->lost_drums < FEWEST_STRIKES ||
        (self->is_capture && state->notes > 0))
        return;
    finding *one = findings_add(&self->found, (finding_id){FINDING_TROUBLE, "lost drums", 0},
                                state->first_lost_drum_seconds);
    finding_say(
        one, "Drums are struck while rhythm mode is off (register bd, bit 5), so they are silent.");
    finding_cure(one,
                 "No option helps. The program may expect a driver to have turned rhythm mode on.");
}

void spoilers_finish(analysis *self)
{
    const spoilers_state *state = &self->spoilers;
    for (size_t i = 0; i < SPOILERS; i++) {
        const spoiled_notes *all = &state->totals[i];
        /* Sampled sound freezes a voice, and starts with it turned down. */
        const bool is_excused = spoilers[i].last_notes == 0 && self->has_samples;
        if (all->count > 0 && all->count >= state->notes - state->notes / 10 && !is_excused)
            report(self, i, all->first_seconds);
        for (uint32_t voice = 0; voice < OPL388_VOICES && !self->is_capture; voice++)
            if (spoilers[i].last_notes > 0 && state->runs[i][voice].count >= spoilers[i].last_notes)
                report(self, i, state->runs[i][voice].first_seconds);
    }
    judge_lost_drums(self);
}
