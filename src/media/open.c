/* Makes a player: finds the file's format, and sets up each card that the file needs. */
#include <math.h>
#include <stdlib.h>

#include "src/media/chips.h"
#include "src/media/formats/gzip.h"
#include "src/media/formats/identify.h"
#include "src/media/formats/tags.h"
#include "src/media/mix.h"
#include "src/media/player.h"

static bool check_settings(const media_settings *settings, media_message *why)
{
    if (settings->choose_model && !opl388_model_name(settings->model))
        return media_refuse(why, "%s", opl388_explain(OPL388_BAD_MODEL));
    if (settings->tick_hz > MEDIA_FASTEST_TICK_HZ)
        return media_refuse(why, "the tick rate is over %d Hz", MEDIA_FASTEST_TICK_HZ);
    return true;
}

static bool open_source(media_player *player, media_input *input)
{
    const size_t limit = media_size_limit(input->bytes, input->size);
    if (input->size > limit)
        return media_refuse(input->why, "offset 0x%lx: it is larger than the limit of %lu MB",
                            (unsigned long)limit, (unsigned long)(limit / MEDIA_MEGABYTE));
    if (gzip_has_content(input->bytes, input->size)) {
        player->unpacked = gzip_unpack(input);
        if (!player->unpacked)
            return false;
    }
    player->bytes = input->bytes;
    player->size = input->size;
    const media_format *format = media_identify(input);
    player->source = format ? format->open(input) : NULL;
    return player->source != NULL;
}

/* Plays the first pass, or the first minutes of a long one, and goes back to the start. */
static int32_t measure_peak(media_player *player)
{
    enum { BLOCK_FRAMES = 1024, LONGEST_SECONDS = 300 };
    int16_t samples[BLOCK_FRAMES * MIX_CHANNELS];
    int32_t peak = 1;
    player->limit_cycle = player_cycles(player, fmin(player->description.seconds, LONGEST_SECONDS));
    for (size_t frames; (frames = player_render_card(player, samples, BLOCK_FRAMES)) > 0;) {
        const int32_t block_peak = mix_peak(samples, frames * MIX_CHANNELS);
        peak = block_peak > peak ? block_peak : peak;
    }
    player_seek(player, 0);
    return peak;
}

/* Other players make a YM2413 12 dB louder than its samples are, which puts its songs level with an
 * OPL's. Many songs would clip by a decibel or two, so each gets as much as its peak allows. The
 * peak is that of the card without options or resampler, so that those never change the level. */
static bool level_ym2413(media_player *player, media_input *input)
{
    enum { FULL_BOOST = 2 * TRACE_GAIN_DOUBLING, CEILING = 31000 };
    media_description *description = &player->description;
    if (chip_of(description->card.model)->kind != OPL388_YM2413 || !description->is_capture ||
        input->settings->exact || input->settings->skip_levelling)
        return true;
    const uint32_t rate_hz = description->card.rate_hz;
    description->card.rate_hz = 0;
    const opl388_result result = media_make_card(input);
    description->card.rate_hz = rate_hz;
    if (result != OPL388_OK)
        return media_refuse(input->why, "%s", opl388_explain(result));
    double headroom = floor(TRACE_GAIN_DOUBLING * log2((double)CEILING / measure_peak(player)));
    opl388_destroy(player->bus.card);
    player->bus = (media_bus){0};

    if (description->card_count > 1) /* leaves half of the range to the other cards */
        headroom -= TRACE_GAIN_DOUBLING;
    description->boost = (int32_t)fmax(0, fmin(FULL_BOOST, headroom - description->mix.gain));
    description->mix.gain += description->boost;
    return true;
}

static bool prepare_card(const media_input *input)
{
    const media_settings *settings = input->settings;
    opl388_result result = input->bus->card ? OPL388_OK : media_make_card(input);
    if (result != OPL388_OK)
        return media_refuse(input->why, "%s", opl388_explain(result));
    for (size_t i = 0; i < settings->option_count; i++) {
        const media_option *option = &settings->options[i];
        result = opl388_set(input->bus->card, option->name, option->value);
        if (result != OPL388_OK)
            return media_refuse(input->why, "option %s: %s", option->name, opl388_explain(result));
    }
    /* The reset makes the options and mutes hold from power-on, with no glide. */
    if (settings->option_count > 0 || settings->muted) {
        opl388_mute(input->bus->card, settings->muted);
        opl388_reset(input->bus->card, 0);
    }
    return true;
}

static void plan_end(media_player *player, const media_settings *settings)
{
    const double seconds = fmin(settings->seconds, MEDIA_LONGEST_SECONDS);
    player->limit_cycle = settings->seconds > 0 ? player_cycles(player, seconds) : UINT64_MAX;
    /* The fade never reaches back into the first pass. */
    if (player->description.passes > 1 && settings->loops != MEDIA_FOREVER)
        player->fade_seconds =
            fmin(settings->fade_seconds, media_length(player) - player->description.seconds);
}

/* Opens the player of the card that the input's card_index names. */
static media_player *open_player(media_input input)
{
    media_player *player = calloc(1, sizeof *player);
    if (!player) {
        media_refuse(input.why, "out of memory");
        return NULL;
    }
    const media_settings *settings = input.settings;
    player->description.card = (opl388_config){
        .model = settings->choose_model ? settings->model : OPL388_SB16,
        .rate_hz = settings->rate_hz,
        .exact = settings->exact,
    };
    player->description.passes = player->description.card_count = 1;
    input.bus = &player->bus;
    input.description = &player->description;
    if (!open_source(player, &input) || !level_ym2413(player, &input) || !prepare_card(&input)) {
        media_close(player);
        return NULL;
    }
    plan_end(player, settings);
    player->watches_for_sound = settings->muted == 0;
    return player;
}

media_player *media_open(const uint8_t *bytes, size_t size, const char *name,
                         const media_settings *settings, media_message *why)
{
    media_input input = {
        .bytes = bytes, .size = size, .name = name ? name : "", .settings = settings, .why = why};
    media_player *first = check_settings(settings, why) ? open_player(input) : NULL;
    if (!first)
        return NULL;
    input.bytes = first->bytes;
    input.size = first->size;
    for (media_player *last = first; ++input.card_index < first->description.card_count;
         last = last->next) {
        last->next = open_player(input);
        if (!last->next) {
            media_close(first);
            return NULL;
        }
    }
    return first;
}

void media_close(media_player *player)
{
    while (player) {
        media_player *next = player->next;
        if (player->source)
            player->source->calls->close(player->source);
        opl388_destroy(player->bus.card);
        tags_free(&player->description);
        free(player->unpacked);
        free(player);
        player = next;
    }
}
