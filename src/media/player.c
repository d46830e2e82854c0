/* The player: runs a source just far enough ahead of the sound. */
#include "src/media/player.h"

#include <math.h>

#include "src/common/invariant.h"
#include "src/media/mix.h"

uint64_t player_cycles(const media_player *player, double seconds)
{
    const double cycles = round(seconds * (double)player->description.card.clock_hz);
    return cycles < 0x1p64 ? (uint64_t)cycles : UINT64_MAX;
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

struct pc_machine *media_machine(const media_player *player)
{
    return player->source->machine;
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

opl388_result media_set_option(media_player *player, media_option option)
{
    opl388_result result = OPL388_OK;
    for (; player && result == OPL388_OK; player = player->next)
        result = opl388_set(player->bus.card, option.name, option.value);
    return result;
}

void media_mute(media_player *player, uint32_t voices)
{
    player->watches_for_sound &= voices == 0;
    for (; player; player = player->next)
        opl388_mute(player->bus.card, voices);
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
    INVARIANT(progress->cycle >= (cycle < end ? cycle : end) || media_bus_is_full(&player->bus));
    if (progress->cycle >= media_end_cycle(player)) {
        progress->cycle = media_end_cycle(player);
        progress->finished = !media_bus_is_full(&player->bus);
    }
}

size_t player_render_card(media_player *player, int16_t *samples, size_t room)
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
    player->progress.frames += frames;
    return frames;
}

static size_t render_mixed(media_player *player, int16_t *samples, size_t room)
{
    const uint64_t first_frame = player->progress.frames;
    const size_t frames = player_render_card(player, samples, room);
    if (samples && !player->description.card.exact) {
        const double rate = opl388_rate(player->bus.card);
        const mix_fade fade = {(int64_t)(player->fade_seconds * rate),
                               (int64_t)(media_length(player) * rate) - (int64_t)first_frame};
        mix_apply(player->description.mix, fade, samples, frames);
    }
    return frames;
}

/* Rounding may end another card's sound a frame before the first card's. */
static void add_card(media_player *other, int16_t *samples, size_t frames)
{
    enum { BLOCK_FRAMES = 512 };
    int16_t block[BLOCK_FRAMES * MIX_CHANNELS];
    INVARIANT(opl388_channels(other->bus.card) == MIX_CHANNELS);
    for (size_t done = 0; done < frames; done += BLOCK_FRAMES) {
        const size_t room = frames - done < BLOCK_FRAMES ? frames - done : BLOCK_FRAMES;
        const size_t count = render_mixed(other, samples ? block : NULL, room);
        if (samples)
            mix_add(samples + done * MIX_CHANNELS, block, count);
    }
}

/* Warns once a whole pass, or the whole run, has had notes but no sound. */
static void watch_for_sound(media_player *player, const int16_t *samples, size_t frames, bool ended)
{
    enum { LOUDEST_SILENCE = 24 }; /* a finished operator still swings between 0 and -1 */
    media_description *description = &player->description;
    const size_t count = frames * opl388_channels(player->bus.card);
    if (!samples || mix_peak(samples, count) > LOUDEST_SILENCE) {
        player->watches_for_sound = false;
    } else if (ended ||
               (description->passes > 1 && media_position(player) > description->seconds)) {
        if (player->bus.has_notes && !media_failure(player)) {
            media_warn(description, "it has notes, but is silent; 'opl388 doctor' may say why");
            media_blame_silence(description);
        }
        player->watches_for_sound = false;
    }
}

size_t media_render(media_player *player, int16_t *samples, size_t room)
{
    const size_t frames = render_mixed(player, samples, room);
    for (media_player *other = player->next; other; other = other->next)
        add_card(other, samples, frames);
    if (player->watches_for_sound)
        watch_for_sound(player, samples, frames, frames < room);
    return frames;
}

bool media_run(media_player *player, double seconds)
{
    player_progress *progress = &player->progress;
    const uint64_t cycles = player_cycles(player, fmax(seconds, 0));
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

void player_seek(media_player *player, uint64_t frame)
{
    /* The card skips exactly only if each step is short: see opl388_render(). */
    enum { STEP_FRAMES = 1 << 16 };
    if (frame < player->progress.frames || frame == 0) {
        player->source->calls->restart(player->source);
        opl388_reset(player->bus.card, 0);
        player->progress = (player_progress){0};
    }
    while (player->progress.frames < frame) {
        const uint64_t left = frame - player->progress.frames;
        if (player_render_card(player, NULL, left < STEP_FRAMES ? (size_t)left : STEP_FRAMES) == 0)
            break;
    }
}

void media_seek(media_player *player, double seconds)
{
    const double within = fmin(fmax(seconds, 0), MEDIA_LONGEST_SECONDS);
    const uint64_t frame = (uint64_t)round(within * opl388_rate(player->bus.card));
    player->watches_for_sound &= frame == 0;
    for (; player; player = player->next)
        player_seek(player, frame);
}
