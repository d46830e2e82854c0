/* A player's state, little-endian:
 *
 *     "OPL388MS", the version, the bytes in use, and the CRC-32 of those that follow it
 *     what is playing: the content's size and CRC-32, its length, the card and the rate
 *     the player's progress, the source's place and the card's snapshot
 *     zeros, up to the fixed size
 *
 * A file that needs more cards has one such state for each, end to end. */
#include "src/media/player.h"

#include <math.h>
#include <stdlib.h>

#include <zlib.h>

#include "src/common/bytes.h"

static const char signature[] = "OPL388MS";

enum { VERSION = 1, AT_VERSION = 8, AT_USED = 12, AT_CHECKSUM = 16, HEADER_SIZE = 20 };

static uint32_t checksum(const uint8_t *bytes, size_t size)
{
    return (uint32_t)crc32(0, bytes, (uInt)size);
}

/* The checksum is left until a state needs it, because it reads the whole file. */
static void know_content(media_player *player)
{
    if (!player->has_checksum)
        player->checksum = checksum(player->bytes, player->size);
    player->has_checksum = true;
}

/* Saves a fact, or tells whether the loaded one is the same. */
static bool transfer_fact(serial *stream, uint64_t fact)
{
    uint64_t stored = fact;
    serial_u64(stream, &stored, UINT64_MAX);
    return stored == fact;
}

static bool transfer_content(const media_player *player, serial *stream)
{
    return transfer_fact(stream, player->size) && transfer_fact(stream, player->checksum);
}

static bool transfer_settings(const media_player *player, serial *stream)
{
    const media_description *description = &player->description;
    const uint64_t pass_ms = (uint64_t)fmin(round(description->seconds * 1000), 0x1p63);
    return transfer_fact(stream, pass_ms) && transfer_fact(stream, description->card.model) &&
           transfer_fact(stream, description->card.clock_hz) &&
           transfer_fact(stream, description->card.rate_hz);
}

static void transfer_progress(player_progress *progress, serial *stream)
{
    serial_u64(stream, &progress->frames, UINT64_C(1) << 40);
    serial_u64(stream, &progress->cycle, UINT64_MAX);
    serial_bool(stream, &progress->finished);
}

static size_t source_size(media_source *source)
{
    serial counter = {0};
    source->calls->transfer(source, &counter);
    return counter.used;
}

/* Counts or saves all that lies between the header and the card's snapshot. */
static void describe(const media_player *player, serial *stream)
{
    player_progress progress = player->progress;
    transfer_content(player, stream);
    transfer_settings(player, stream);
    transfer_progress(&progress, stream);
    player->source->calls->transfer(player->source, stream);
}

static size_t card_state_size(const media_player *player)
{
    serial counter = {.used = HEADER_SIZE};
    describe(player, &counter);
    return counter.used + opl388_snapshot_size(player->bus.card);
}

size_t media_state_size(const media_player *player)
{
    size_t size = 0;
    for (; player; player = player->next)
        size += card_state_size(player);
    return size;
}

static void save_card(media_player *player, uint8_t *state)
{
    know_content(player);
    serial stream = {.to = state, .size = card_state_size(player), .used = HEADER_SIZE};
    describe(player, &stream);
    stream.used += opl388_save(player->bus.card, state + stream.used, stream.size - stream.used);
    memset(state + stream.used, 0, stream.size - stream.used);

    memcpy(state, signature, AT_VERSION);
    put_u32(state + AT_VERSION, VERSION);
    put_u32(state + AT_USED, (uint32_t)stream.used);
    put_u32(state + AT_CHECKSUM, checksum(state + HEADER_SIZE, stream.used - HEADER_SIZE));
}

void media_save(media_player *player, uint8_t *state)
{
    for (; player; player = player->next) {
        save_card(player, state);
        state += card_state_size(player);
    }
}

static bool check_header(const uint8_t *state, size_t size, media_message *why)
{
    if (size < HEADER_SIZE || !starts_with(state, size, signature))
        return media_refuse(why, "it is not a saved state");
    if (get_u32(state + AT_VERSION) > VERSION)
        return media_refuse(why, "the state is from a later version");
    const uint32_t used = get_u32(state + AT_USED);
    if (get_u32(state + AT_VERSION) != VERSION || used < HEADER_SIZE || used > size ||
        get_u32(state + AT_CHECKSUM) != checksum(state + HEADER_SIZE, used - HEADER_SIZE))
        return media_refuse(why, "the state is damaged");
    return true;
}

/* Loads the source and the card, or neither. */
static bool load_parts(media_player *player, serial *stream, media_message *why)
{
    media_source *source = player->source;
    const size_t size = source_size(source);
    uint8_t *earlier = malloc(size);
    if (!earlier)
        return media_refuse(why, "out of memory");
    source->calls->transfer(source, &(serial){.to = earlier, .size = size});

    source->calls->transfer(source, stream);
    opl388_result result = OPL388_SNAPSHOT_DAMAGED;
    if (!stream->failed)
        result =
            opl388_load(player->bus.card, stream->from + stream->used, stream->size - stream->used);
    if (result != OPL388_OK)
        source->calls->transfer(source, &(serial){.from = earlier, .size = size});
    free(earlier);
    return result == OPL388_OK || media_refuse(why, "%s", opl388_explain(result));
}

static bool load_card(media_player *player, const uint8_t *state, size_t size, media_message *why)
{
    if (!check_header(state, size, why))
        return false;
    know_content(player);
    serial stream = {.from = state, .size = get_u32(state + AT_USED), .used = HEADER_SIZE};
    if (!transfer_content(player, &stream))
        return media_refuse(why, "the state is from other content");
    if (!transfer_settings(player, &stream))
        return media_refuse(why, "the state was saved with another card, speed or rate");
    player_progress progress = {0};
    transfer_progress(&progress, &stream);
    if (!load_parts(player, &stream, why))
        return false;
    /* The run that was saved may have been longer or shorter than this one. */
    const uint64_t end = media_end_cycle(player);
    progress.finished = progress.cycle > end || (progress.finished && progress.cycle == end);
    progress.cycle = progress.cycle < end ? progress.cycle : end;
    player->progress = progress;
    return true;
}

bool media_load(media_player *player, const uint8_t *state, size_t size, media_message *why)
{
    if (!load_card(player, state, size, why))
        return false;
    /* Release 1.0 played and saved only one card. A card with no state seeks to the same place. */
    size_t at = card_state_size(player);
    for (media_player *other = player->next; other; other = other->next) {
        media_message unused;
        if (at >= size || !load_card(other, state + at, size - at, &unused))
            player_seek(other, player->progress.frames);
        at += card_state_size(other);
    }
    player->watches_for_sound = false;
    return true;
}

bool media_load_time(media_player *player, const uint8_t *state, size_t size)
{
    enum { PASS_MS, MODEL, CLOCK_HZ, RATE_HZ, SETTINGS };
    if (player->description.open_ended || !check_header(state, size, &(media_message){""}))
        return false;
    know_content(player);
    serial stream = {.from = state, .size = get_u32(state + AT_USED), .used = HEADER_SIZE};
    if (!transfer_content(player, &stream))
        return false;
    uint64_t settings[SETTINGS] = {0};
    for (size_t i = 0; i < SETTINGS; i++)
        serial_u64(&stream, &settings[i], UINT64_MAX);
    player_progress progress = {0};
    transfer_progress(&progress, &stream);
    if (stream.failed || settings[CLOCK_HZ] == 0)
        return false;
    media_seek(player, (double)progress.cycle / (double)settings[CLOCK_HZ]);
    return true;
}
