#include "config.h"

#include "libretro/player/player.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "libretro/common/report.h"
#include "libretro/player/picture/scene.h"
#include "src/common/invariant.h"
#include "src/media/path.h"

static const char *name_in_messages(const char *path)
{
    return *path_last_name(path) ? path_last_name(path) : *path ? path : "content";
}

const char *player_track_name(const music_player *player, uint32_t index)
{
    const album_track *track = &player->loaded.list.tracks[index];
    return name_in_messages(*track->path ? track->path : track->name);
}

/* ---- Songs ---------------------------------------------------------------------------------- */

static void observe(void *context, const media_access *access)
{
    music_player *player = context;
    history_add_access(&player->state.past, player_card(player),
                       access->is_read ? OPL388_IN : OPL388_OUT, access->port, access->value);
}

void player_swap_song(music_player *player, song *next)
{
    song_close(player->playing);
    player->playing = next;
    media_observe(next->media, observe, player);
}

static setup wanted_setup(const music_player *player)
{
    setup wanted = player->chosen.opening;
    if (wanted.loops == 0)
        wanted.loops = player_track_count(player) == 1 && player->chosen.repeat ? MEDIA_FOREVER : 1;
    return wanted;
}

/* A front end may offer core options only while content runs, so a choice of card must never be
 * what stops a song from loading. */
static song *open_on_any_card(const music_player *player, uint32_t index, media_message *why)
{
    setup opening = wanted_setup(player);
    song *open = song_open(&player->loaded.list, index, opening, &player->chosen, why);
    if (open || opening.card == 0)
        return open;
    media_message notice;
    media_refuse(&notice, "%s; it plays on its own card instead", why->text);
    opening.card = 0;
    open = song_open(&player->loaded.list, index, opening, &player->chosen, why);
    if (open)
        report_problem(player_track_name(player, index), notice.text);
    return open;
}

/* Shows what the media layer has to say about the song, such as why it is silent. */
static void report_warnings(const music_player *player, size_t first)
{
    const media_description *about = media_describe(player->playing->media);
    for (size_t i = first; i < about->warning_count; i++)
        report_warning(player_track_name(player, player->playing->track), about->warnings[i].text);
}

static bool open_track(music_player *player, uint32_t index)
{
    media_message why;
    song *next = open_on_any_card(player, index, &why);
    if (next && player->song_state_room &&
        media_state_size(next->media) > player->song_state_room) {
        media_refuse(&why,
                     song_is_program(next)
                         ? "in an album, a DOS program's name must end in .com or .exe"
                         : "it needs too many cards to be part of an album; load it by itself");
        song_close(next);
        next = NULL;
    }
    if (!next) {
        report_problem(player_track_name(player, index), why.text);
        return false;
    }
    const bool is_repeat = player->playing && song_is(player->playing, index, next->opening);
    player_swap_song(player, next);
    if (!is_repeat)
        report_warnings(player, 0);
    history_clear(&player->state.past);
    player->state.finished = false;
    return true;
}

static bool open_first_playable(music_player *player, uint32_t first, uint32_t step, uint32_t tries)
{
    for (uint32_t i = 0; i < tries; i++)
        if (open_track(player, (first + i * step) % player_track_count(player)))
            return true;
    return false;
}

static void start_seek(music_player *player, double seconds)
{
    const double length = song_length(player->playing);
    player->state.seeking = true;
    player->state.seek_ms = (uint32_t)lround(1000 * fmax(0, fmin(seconds, length)));
}

/* Seeking to 0 takes one silent video frame, in which the last song's sound ramps down. */
static void begin_song(music_player *player)
{
    player->state.selected = NO_VOICE;
    player_mute(player, 0);
    start_seek(player, 0);
}

void player_change_track(music_player *player, int direction)
{
    const uint32_t count = player_track_count(player), step = direction > 0 ? 1 : count - 1;
    if (open_first_playable(player, player->playing->track + step, step, count))
        begin_song(player);
}

/* A song has ended. A program's last screen stays, unless there is another track to go on to. */
static void play_next(music_player *player)
{
    const uint32_t next = player->playing->track + 1, count = player_track_count(player);
    const bool goes_round =
        player->chosen.repeat && (count > 1 || !song_is_program(player->playing));
    const uint32_t muted = player->state.muted;
    player->state.finished = true;
    if (!open_first_playable(player, next, 1, goes_round ? count : count - next))
        return;
    if (count == 1)
        player_mute(player, muted);
    else
        begin_song(player);
}

/* ---- Loading -------------------------------------------------------------------------------- */

static size_t largest_snapshot(void)
{
    size_t largest = 0;
    for (int model = 0; opl388_model_name((opl388_model)model); model++) {
        opl388_card *card = NULL;
        opl388_create(&(opl388_config){.clock_hz = 1, .model = (opl388_model)model}, &card);
        if (card && opl388_snapshot_size(card) > largest)
            largest = opl388_snapshot_size(card);
        opl388_destroy(card);
    }
    return largest;
}

static bool has_program(const music_player *player)
{
    bool found = song_is_program(player->playing);
    for (uint32_t i = 0; player->loaded.is_album && i < player_track_count(player); i++)
        found |= media_is_program_name(player->loaded.list.tracks[i].path);
    return found;
}

/* The size of a state is fixed at loading, but the track and the card may change later. */
static size_t song_state_room(const music_player *player)
{
    enum { ROOM_FOR_A_PLACE_IN_A_FILE = 4096, CARDS_IN_AN_ALBUM = 3 };
    size_t cards = media_describe(player->playing->media)->card_count;
    if (player->loaded.is_album && cards < CARDS_IN_AN_ALBUM)
        cards = CARDS_IN_AN_ALBUM;
    size_t room = cards * (largest_snapshot() + ROOM_FOR_A_PLACE_IN_A_FILE);
#ifdef HAVE_PC
    room += player->has_program ? pc_state_size() : 0;
#endif
    return room;
}

static bool start(music_player *player)
{
    if (!open_first_playable(player, 0, 1, player_track_count(player)))
        return false;
    memset(&player->state, 0, sizeof player->state);
    player->state.selected = NO_VOICE;
    player->state.held.last_key = NO_KEY;
    player->state.dos_visualiser = player->chosen.dos_visualiser;
    return true;
}

music_player *player_open(const char *path, const void *bytes, size_t size)
{
    media_message why = {"out of memory"};
    music_player *player = calloc(1, sizeof *player);
    if (!player || !content_open(&player->loaded, path, bytes, size, &why)) {
        report_problem(name_in_messages(path), why.text);
        player_close(player);
        return NULL;
    }
    options_read(&player->chosen);
    if (!start(player)) {
        player_close(player);
        return NULL;
    }
    player->has_program = has_program(player);
    player->song_state_room = song_state_room(player);
    return player;
}

void player_close(music_player *player)
{
    if (!player)
        return;
    song_close(player->playing);
    content_close(&player->loaded);
    free(player);
}

void player_reset(music_player *player)
{
    start(player);
}

/* ---- Options and controls ------------------------------------------------------------------- */

void player_update_options(music_player *player)
{
    const options before = player->chosen;
    const setup old_setup = wanted_setup(player);
    options_read(&player->chosen);
    for (size_t i = 0; i < player->chosen.card_count; i++) {
        media_option *option = &player->chosen.card[i];
        const opl388_result result = option->value == before.card[i].value
                                         ? OPL388_OK
                                         : media_set_option(player->playing->media, *option);
        if (result != OPL388_OK) {
            report_problem(option->name, opl388_explain(result));
            *option = before.card[i];
        }
    }
    if (player->chosen.dos_visualiser != before.dos_visualiser)
        player->state.dos_visualiser = player->chosen.dos_visualiser;

    const uint32_t index = player->playing->track;
    const double position = player_position(player);
    const setup new_setup = wanted_setup(player);
    const bool changed = memcmp(&old_setup, &new_setup, sizeof(setup)) != 0;
    if (changed && !song_is(player->playing, index, new_setup) && open_track(player, index)) {
        player_mute(player, player->state.muted);
        start_seek(player, position);
    }
}

double player_position(const music_player *player)
{
    return player->state.seeking ? player->state.seek_ms / 1000.0 : song_position(player->playing);
}

void player_seek_by(music_player *player, double seconds)
{
    if (!song_is_program(player->playing))
        start_seek(player, player_position(player) + seconds);
}

void player_toggle_pause(music_player *player)
{
    if (player->state.finished)
        player_change_track(player, 1);
    else
        player->state.paused = !player->state.paused;
}

void player_mute(music_player *player, uint32_t voices)
{
    player->state.muted = voices;
    media_mute(player->playing->media, voices);
}

/* ---- Playing -------------------------------------------------------------------------------- */

/* Renders and records one video frame. Returns fewer samples than asked only at the song's end. */
static size_t render(music_player *player, size_t count)
{
    const size_t done = media_render(player->playing->media, player->samples, count);
    memset(&player->samples[2 * done], 0, 2 * (count - done) * sizeof(int16_t));
    history_add_frame(&player->state.past, player_card(player), player->samples, count);
    if (done > 0)
        memcpy(player->state.last_sample, &player->samples[2 * (done - 1)], 2 * sizeof(int16_t));
    return done;
}

/* Does part of a seek, so that no video frame takes long. The last few seconds are rendered, though
 * not heard, to fill the picture's history. */
static void seek_further(music_player *player, size_t frame_samples)
{
    const double stride_seconds = 10, lead_in_seconds = (double)HISTORY_FRAMES / FRAMES_A_SECOND;
    const double target = fmin(player_position(player), song_length(player->playing));
    const double rate = opl388_rate(player_card(player));
    media_player *media = player->playing->media;
    const bool goes_back = media_position(media) > target;
    const double from = goes_back ? 0 : media_position(media);
    const double skip_to = fmax(from, fmin(from + stride_seconds, target - lead_in_seconds));
    if (goes_back || skip_to > from) {
        media_observe(media, NULL, NULL);
        media_seek(media, skip_to);
        media_observe(media, observe, player);
    }
    if (skip_to < target - lead_in_seconds)
        return;

    if (goes_back && target < lead_in_seconds)
        history_clear(&player->state.past);
    memset(player->state.last_sample, 0, sizeof player->state.last_sample);
    for (size_t left = (size_t)(fmax(0, target - media_position(media)) * rate); left > 0;) {
        const size_t count = (left - 1) % frame_samples + 1;
        render(player, count);
        left -= count;
    }
    player->state.seeking = player->state.finished = false;
}

/* The sound stops and starts with a ramp between silence and the song's latest sample, so
 * there is no click and no sample of the song is changed. */
static void ramp(int16_t *samples, size_t count, const int16_t level[2], bool from_silence)
{
    enum { RAMP_SAMPLES = 128 };
    for (size_t i = 0; i < RAMP_SAMPLES && i < count; i++) {
        int16_t *pair = &samples[2 * (from_silence ? count - 1 - i : i)];
        for (int side = 0; side < 2; side++)
            pair[side] = (int16_t)(level[side] * (int)(RAMP_SAMPLES - 1 - i) / RAMP_SAMPLES);
    }
}

static void play_silence(music_player *player, size_t count)
{
    player_state *state = &player->state;
    const int16_t level[2] = {state->last_sample[0], state->last_sample[1]};
    const bool stays_silent = state->paused || state->finished || state->seeking;
    if (state->seeking)
        seek_further(player, count);
    else if (state->finished)
        history_add_frame(&state->past, player_card(player), NULL, 0);
    memset(player->samples, 0, 2 * count * sizeof(int16_t));
    if (state->faded_out != stays_silent)
        ramp(player->samples, count, level, state->faded_out);
    state->faded_out = stays_silent;
}

static void play_song(music_player *player, size_t count)
{
    player_state *state = &player->state;
    const media_description *about = media_describe(player->playing->media);
    const char *name = player_track_name(player, player->playing->track);
    const size_t warned = about->warning_count, done = render(player, count);
    report_warnings(player, warned);
    if (done == count)
        return;

    ramp(&player->samples[2 * done], count - done, state->last_sample, false);
    memset(state->last_sample, 0, sizeof state->last_sample);
    if (media_failure(player->playing->media))
        report_problem(name, media_failure(player->playing->media));
    play_next(player);
}

size_t player_play_frame(music_player *player)
{
    /* The fraction is carried over, so the sound never drifts against the video. */
    player_state *state = &player->state;
    const uint64_t due =
        state->sample_fraction +
        (uint64_t)llround(ldexp(opl388_rate(player_card(player)) / FRAMES_A_SECOND, 32));
    const size_t count = (size_t)(due >> 32);
    state->sample_fraction = (uint32_t)due;
    INVARIANT(count <= MOST_FRAME_SAMPLES);

    if (state->paused || state->finished || state->seeking || state->faded_out)
        play_silence(player, count);
    else
        play_song(player, count);
    return count;
}
