#include "libretro/player/state.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "libretro/player/picture/scene.h"

static const char magic[8] = {'O', 'P', 'L', '3', '8', '8', 'L', 'R'};

enum { VERSION = 1, FORMER_IMF_HZ = 560, CHECKED_FROM = sizeof magic + 4 };

typedef struct header {
    uint32_t crc, version, song_size;
    uint32_t content_size, content_crc;
    uint32_t track;
    setup opening;
} header;

static void header_serial(serial *stream, header *head)
{
    serial_u32(stream, &head->crc, UINT32_MAX);
    serial_u32(stream, &head->version, UINT32_MAX);
    serial_u32(stream, &head->song_size, UINT32_MAX);
    serial_u32(stream, &head->content_size, UINT32_MAX);
    serial_u32(stream, &head->content_crc, UINT32_MAX);
    serial_u32(stream, &head->track, UINT32_MAX);
    serial_u32(stream, &head->opening.card, OPL388_SMS + 1);
    serial_u32(stream, &head->opening.loops, MEDIA_FOREVER);
    serial_u32(stream, &head->opening.tick_hz, MEDIA_FASTEST_TICK_HZ);
    serial_u32(stream, &head->opening.cpu_mhz, MOST_CPU_MHZ);
}

static void held_serial(serial *stream, held_input *held)
{
    serial_u16(stream, &held->buttons, UINT16_MAX);
    serial_u16(stream, &held->repeat_frames, UINT16_MAX);
    serial_u16(stream, &held->ignored_buttons, UINT16_MAX);
    for (int key = 0; key < KEYS; key++)
        serial_bool(stream, &held->keys[key]);
    serial_u8(stream, &held->last_key, NO_KEY);
    serial_u16(stream, &held->key_frames, UINT16_MAX);
}

static void player_serial(serial *stream, player_state *state)
{
    serial_bool(stream, &state->paused);
    serial_bool(stream, &state->finished);
    serial_bool(stream, &state->seeking);
    serial_u32(stream, &state->seek_ms, MEDIA_LONGEST_SECONDS * 1000);
    serial_u32(stream, &state->muted, (1U << OPL388_VOICES) - 1);
    serial_u32(stream, &state->selected, NO_VOICE);
    serial_bool(stream, &state->dos_visualiser);
    serial_u32(stream, &state->sample_fraction, UINT32_MAX);
    serial_i16(stream, &state->last_sample[0], INT16_MAX);
    serial_i16(stream, &state->last_sample[1], INT16_MAX);
    serial_bool(stream, &state->faded_out);
    held_serial(stream, &state->held);
    history_serial(stream, &state->past);
}

static uint32_t checksum(const uint8_t *bytes, size_t end)
{
    return (uint32_t)crc32(0, bytes + CHECKED_FROM, (uInt)(end - CHECKED_FROM));
}

size_t state_size(music_player *player)
{
    serial counter = {.used = sizeof magic};
    header_serial(&counter, &(header){0});
    player_serial(&counter, &player->state);
    return counter.used + player->song_state_room;
}

bool state_save(music_player *player, uint8_t *bytes, size_t room)
{
    if (room < state_size(player))
        return false;
    header head = {.version = VERSION,
                   .song_size = (uint32_t)media_state_size(player->playing->media),
                   .content_size = (uint32_t)player->loaded.file.size,
                   .content_crc = player->loaded.crc,
                   .track = player->playing->track,
                   .opening = player->playing->opening};
    memset(bytes, 0, room);
    memcpy(bytes, magic, sizeof magic);
    serial stream = {.to = bytes, .size = room, .used = sizeof magic};
    header_serial(&stream, &head);
    player_serial(&stream, &player->state);
    media_save(player->playing->media, bytes + stream.used);

    head.crc = checksum(bytes, stream.used + head.song_size);
    stream.used = sizeof magic;
    serial_u32(&stream, &head.crc, UINT32_MAX);
    return true;
}

/* Reads and checks all but the song's state, and leaves the stream at the start of that. */
static bool read_state(const music_player *player, serial *stream, header *head,
                       player_state *state, media_message *why)
{
    if (stream->size < sizeof magic || memcmp(stream->from, magic, sizeof magic) != 0)
        return media_refuse(why, "is not from this core");
    header_serial(stream, head);
    if (head->version > VERSION)
        return media_refuse(why, "is damaged, or from a later version of this core");
    player_serial(stream, state);
    const size_t end = stream->used + head->song_size;
    if (stream->failed || head->song_size > stream->size - stream->used ||
        head->crc != checksum(stream->from, end))
        return media_refuse(why, "is damaged");
    if (head->content_size != player->loaded.file.size || head->content_crc != player->loaded.crc ||
        head->track >= player_track_count(player))
        return media_refuse(why, "is from other content");
    return true;
}

typedef enum loading { EXACTLY, BY_TIME } loading;

static bool load_media(const music_player *player, media_player *media, loading way,
                       const uint8_t *bytes, size_t size, media_message *why)
{
    if (media_state_size(media) > player->song_state_room)
        return media_refuse(why, "is from other content");
    return way == EXACTLY ? media_load(media, bytes, size, why)
                          : media_load_time(media, bytes, size);
}

/* The mutes are set first, so that a glide that was under way is taken from the state. */
static bool load_song(music_player *player, const header *head, uint32_t muted, loading way,
                      const uint8_t *bytes, media_message *why)
{
    const bool is_open = song_is(player->playing, head->track, head->opening);
    song *saved =
        is_open ? player->playing
                : song_open(&player->loaded.list, head->track, head->opening, &player->chosen, why);
    if (!saved)
        return false;
    media_mute(saved->media, muted);
    const bool loaded = load_media(player, saved->media, way, bytes, head->song_size, why);
    if (is_open && !loaded)
        media_mute(player->playing->media, player->state.muted);
    else if (!loaded)
        song_close(saved);
    else if (!is_open)
        player_swap_song(player, saved);
    return loaded;
}

/* Release 1.0 misread some captures, so its states of them do not fit the song as it is now. */
static bool load_misread_song(music_player *player, const header *head, uint32_t muted,
                              const uint8_t *bytes)
{
    media_message unused;
    header former = *head;
    former.opening.tick_hz = FORMER_IMF_HZ; /* it did not tell an IMF's rate from its tags */
    return (head->opening.tick_hz == 0 &&
            load_song(player, &former, muted, EXACTLY, bytes, &unused)) ||
           load_song(player, head, muted, BY_TIME, bytes, &unused);
}

bool state_load(music_player *player, const uint8_t *bytes, size_t size, media_message *why)
{
    serial stream = {.from = bytes, .size = size, .used = sizeof magic};
    header head = {0};
    player_state *state = calloc(1, sizeof *state);
    if (!state)
        return media_refuse(why, "out of memory");
    const bool loaded =
        read_state(player, &stream, &head, state, why) &&
        (load_song(player, &head, state->muted, EXACTLY, bytes + stream.used, why) ||
         load_misread_song(player, &head, state->muted, bytes + stream.used));
    if (loaded)
        player->state = *state;
    free(state);
    return loaded;
}
