/* The player: opens a source, and runs it just far enough ahead of the sound. */
#include "src/media/player.h"

#include <math.h>
#include <stdlib.h>

#include "src/media/formats/formats.h"
#include "src/media/formats/gzip.h"
#include "src/media/formats/tags.h"

/* ---- Opening -------------------------------------------------------------------------------- */

static uint64_t to_cycles(const media_player *player, double seconds)
{
    const double cycles = round(seconds * (double)player->description.card.clock_hz);
    return cycles < 0x1p64 ? (uint64_t)cycles : UINT64_MAX;
}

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

static bool prepare_card(const media_input *input)
{
    opl388_result result = input->bus->card ? OPL388_OK : media_make_card(input);
    if (result != OPL388_OK)
        return media_refuse(input->why, "%s", opl388_explain(result));
    for (size_t i = 0; i < input->settings->option_count; i++) {
        const media_option *option = &input->settings->options[i];
        result = opl388_set(input->bus->card, option->name, option->value);
        if (result != OPL388_OK)
            return media_refuse(input->why, "option %s: %s", option->name, opl388_explain(result));
    }
    /* The options hold from power-on, with no glide. */
    if (input->settings->option_count > 0)
        opl388_reset(input->bus->card, 0);
    return true;
}

static void plan_end(media_player *player, const media_settings *settings)
{
    const double seconds = fmin(settings->seconds, MEDIA_LONGEST_HOURS * 3600.0);
    player->limit_cycle = settings->seconds > 0 ? to_cycles(player, seconds) : UINT64_MAX;
    /* The fade never reaches back into the first pass. */
    if (player->description.passes > 1 && settings->loops != MEDIA_FOREVER)
        player->fade_seconds =
            fmin(settings->fade_seconds, media_length(player) - player->description.seconds);
}

media_player *media_open(const uint8_t *bytes, size_t size, const char *name,
                         const media_settings *settings, media_message *why)
{
    media_player *player = calloc(1, sizeof *player);
    if (!player) {
        media_refuse(why, "out of memory");
        return NULL;
    }
    player->description.card = (opl388_config){
        .model = settings->choose_model ? settings->model : OPL388_SB16,
        .rate_hz = settings->rate_hz,
        .exact = settings->exact,
    };
    player->description.passes = 1;
    media_input input = {.bytes = bytes,
                         .size = size,
                         .name = name ? name : "",
                         .settings = settings,
                         .bus = &player->bus,
                         .description = &player->description,
                         .why = why};
    if (!check_settings(settings, why) || !open_source(player, &input) || !prepare_card(&input)) {
        media_close(player);
        return NULL;
    }
    plan_end(player, settings);
    return player;
}

void media_close(media_player *player)
{
    if (!player)
        return;
    if (player->source)
        player->source->calls->close(player->source);
    opl388_destroy(player->bus.card);
    tags_free(&player->description);
    free(player->unpacked);
    free(player);
}

/* ---- Asking --------------------------------------------------------------------------------- */

const media_description *media_describe(const media_player *player)
{
    return &player->description;
}

opl388_card *media_card(const media_player *player)
{
    return player->bus.card;
}

media_source *media_source_of(const media_player *player)
{
    return player->source;
}

uint64_t media_end_cycle(const media_player *player)
{
    const uint64_t end = player->source->end_cycle;
    return end < player->limit_cycle ? end : player->limit_cycle;
}

double media_length(const media_player *player)
{
    return (double)media_end_cycle(player) / (double)player->description.card.clock_hz;
}

double media_position(const media_player *player)
{
    return (double)player->progress.frames / opl388_rate(player->bus.card);
}

const char *media_failure(const media_player *player)
{
    return player->source->failure;
}

void media_observe(media_player *player, media_observer *observer, void *context)
{
    player->bus.observer = observer;
    player->bus.context = context;
}

/* ---- Playing -------------------------------------------------------------------------------- */

/* Runs the source towards `cycle`, by one cycle at least, unless the bus fills first. */
static void advance(media_player *player, uint64_t cycle)
{
    player_progress *progress = &player->progress;
    const uint64_t end = media_end_cycle(player);
    if (cycle <= progress->cycle)
        cycle = progress->cycle < end ? progress->cycle + 1 : end;
    player->bus.writes = 0;
    player->bus.last_cycle = end;
    progress->cycle = player->source->calls->run(player->source, cycle < end ? cycle : end);
    if (progress->cycle >= media_end_cycle(player)) {
        progress->cycle = media_end_cycle(player);
        progress->finished = !media_bus_is_full(&player->bus);
    }
}

size_t media_render(media_player *player, int16_t *samples, size_t room)
{
    opl388_card *card = player->bus.card;
    const size_t channels = opl388_channels(card);
    size_t frames = 0;
    for (;;) {
        int16_t *rest = samples ? samples + frames * channels : NULL;
        frames += opl388_render(card, player->progress.cycle, rest, room - frames);
        if (frames == room || player->progress.finished)
            break;
        advance(player, opl388_cycle_for(card, room - frames));
    }
    if (samples && !player->description.card.exact)
        player_mix(player, samples, frames);
    player->progress.frames += frames;
    return frames;
}

bool media_run(media_player *player, double seconds)
{
    player_progress *progress = &player->progress;
    const uint64_t cycles = to_cycles(player, fmax(seconds, 0));
    const uint64_t goal =
        cycles < UINT64_MAX - progress->cycle ? progress->cycle + cycles : UINT64_MAX;
    while (!progress->finished) {
        advance(player, goal);
        if (progress->cycle >= goal)
            break;
    }
    const double played = (double)progress->cycle / (double)player->description.card.clock_hz;
    progress->frames = (uint64_t)fmin(played * opl388_rate(player->bus.card), 0x1p63);
    return !progress->finished;
}

void media_seek(media_player *player, double seconds)
{
    enum { STEP_FRAMES = 1 << 16 };
    const double within = fmin(fmax(seconds, 0), MEDIA_LONGEST_HOURS * 3600.0);
    const uint64_t goal = (uint64_t)round(within * opl388_rate(player->bus.card));
    if (goal < player->progress.frames || goal == 0) {
        player->source->calls->restart(player->source);
        opl388_reset(player->bus.card, 0);
        player->progress = (player_progress){0};
    }
    while (player->progress.frames < goal) {
        const uint64_t left = goal - player->progress.frames;
        if (media_render(player, NULL, left < STEP_FRAMES ? (size_t)left : STEP_FRAMES) == 0)
            break;
    }
}
