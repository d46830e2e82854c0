#include "src/cli/doctor/analysis.h"

#include <stdio.h>
#include <stdlib.h>

analysis *analysis_create(const media_player *player, const media_settings *settings)
{
    analysis *const self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    const media_description *description = media_describe(player);
    self->end_seconds = media_length(player);
    self->config = description->card;
    self->config.exact = true;
    self->config.rate_hz = 0;
    self->chip = chip_of(self->config.model)->kind;
    self->is_program = description->open_ended;
    self->is_capture = description->is_capture;
    self->trusts_recording = !settings->choose_model;
    if (!self->config.base)
        self->config.base = OPL388_DEFAULT_BASE;
    if (opl388_create(&self->config, &self->card) != OPL388_OK) {
        free(self);
        return NULL;
    }
    for (size_t i = 0; i < settings->option_count; i++)
        opl388_set(self->card, settings->options[i].name, settings->options[i].value);
    if (mixer_gauge_open(&self->mixer, &self->config, analysis_option_is_on(self, "mixer")))
        return self;
    analysis_destroy(self);
    return NULL;
}

void analysis_destroy(analysis *self)
{
    mixer_gauge_close(&self->mixer);
    opl388_destroy(self->card);
    free(self);
}

const char *analysis_chip_name(const analysis *self)
{
    static const char *const names[] = {[OPL388_YMF262] = "YMF262 (OPL3)",
                                        [OPL388_YM3812] = "YM3812 (OPL2)",
                                        [OPL388_YM2413] = "YM2413 (OPLL)"};
    return names[self->chip];
}

bool analysis_option_is_on(const analysis *self, const char *name)
{
    double value;
    return opl388_get(self->card, name, &value) == OPL388_OK && value != 0;
}

double analysis_tick_seconds(const analysis *self, uint32_t ticks)
{
    return (double)ticks / chip_clock(&self->config);
}

double analysis_frame_seconds(const analysis *self)
{
    return analysis_tick_seconds(self, chip_of(self->config.model)->frame_ticks);
}

/* Channels 9 to 17 are in a YMF262's second bank, or in a second chip. */
static register_write locate(const analysis *self, uint32_t channel, uint32_t address)
{
    const bool upper = channel >= CHIP_CHANNELS, banked = self->chip == OPL388_YMF262;
    register_write place = {.address =
                                (uint16_t)(address + (upper && banked ? REGISTER_SECOND_BANK : 0)),
                            .chip = upper && !banked};
    place.value = self->registers[place.chip][place.address];
    return place;
}

uint8_t analysis_channel_register(const analysis *self, uint32_t channel, uint32_t address)
{
    return locate(self, channel, address + channel % CHIP_CHANNELS).value;
}

register_write analysis_carrier_register(const analysis *self, uint32_t channel, uint32_t address)
{
    const uint32_t in_bank = channel % CHIP_CHANNELS;
    return locate(self, channel, address + in_bank / 3 * 8 + in_bank % 3 + 3);
}

voice_name analysis_voice_name(const analysis *self, uint32_t voice)
{
    static const char *const drums[] = {"bass drum", "snare", "tom", "cymbal", "hi-hat"};
    voice_name name;
    if (voice >= OPL388_FIRST_DRUM)
        snprintf(name.text, sizeof name.text, "the %s",
                 drums[(voice - OPL388_FIRST_DRUM) % CHIP_DRUMS]);
    else if (voice >= CHIP_CHANNELS && self->chip != OPL388_YMF262)
        snprintf(name.text, sizeof name.text, "the right chip's channel %u",
                 (unsigned)(voice - CHIP_CHANNELS));
    else
        snprintf(name.text, sizeof name.text, "channel %u", (unsigned)voice);
    return name;
}
