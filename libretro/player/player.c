#include "config.h"

#include "libretro/player/player.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "libretro/player/picture/picture.h"

static const char *name_in_messages(const char *path)
{
    return *path_name(path) ? path_name(path) : "content";
}

const char *deck_track_name(const deck *player, uint32_t index)
{
    return name_in_messages(player->list.tracks[index].path);
}

/* ---- Songs ---------------------------------------------------------------------------------- */

static void observe(void *context, const media_access *access)
{
    deck *player = context;
    history_add_access(&player->state.past, deck_card(player),
                       access->is_read ? OPL388_IN : OPL388_OUT, access->port, access->value);
}

void deck_swap_song(deck *player, song *next)
{
    song_close(player->playing);
    player->playing = next;
    media_observe(next->player, observe, player);
}

static setup wanted_setup(const deck *player)
{
    setup wanted = player->chosen.opening;
    if (wanted.loops == 0)
        wanted.loops = player->list.count == 1 && player->chosen.repeat ? MEDIA_FOREVER : 1;
    return wanted;
}

/* A front end may offer core options only while content runs, so a choice of card must never be
 * what stops a song from loading. */
static song *open_on_any_card(const deck *player, uint32_t index, media_message *why)
{
    setup opening = wanted_setup(player);
    song *open = song_open(&player->list, index, opening, &player->chosen, why);
    if (open || opening.card == 0)
        return open;
    media_message notice;
    media_refuse(&notice, "%s; it plays on its own card instead", why->text);
    opening.card = 0;
    open = song_open(&player->list, index, opening, &player->chosen, why);
    if (open)
        host_report_problem(deck_track_name(player, index), notice.text);
    return open;
}

static bool open_track(deck *player, uint32_t index)
{
    media_message why;
    song *next = open_on_any_card(player, index, &why);
    if (next && player->song_state_room &&
        media_state_size(next->player) > player->song_state_room) {
        media_refuse(&why, "in a playlist, a DOS program's name must end in .com or .exe");
        song_close(next);
        next = NULL;
    }
    if (!next) {
        host_report_problem(deck_track_name(player, index), why.text);
        return false;
    }
    deck_swap_song(player, next);
    const media_description *about = media_describe(next->player);
    for (size_t i = 0; i < about->warning_count; i++)
        host_report_warning(deck_track_name(player, index), about->warnings[i].text);
    history_clear(&player->state.past);
    player->state.finished = false;
    return true;
}

static bool open_first_playable(deck *player, uint32_t first, uint32_t step, uint32_t tries)
{
    for (uint32_t i = 0; i < tries; i++)
        if (open_track(player, (first + i * step) % player->list.count))
            return true;
    return false;
}

static void start_seek(deck *player, double seconds)
{
    const double length = song_length(player->playing);
    player->state.seeking = true;
    player->state.seek_ms = (uint32_t)lround(1000 * fmax(0, fmin(seconds, length)));
}

/* The empty seek is a frame in which the old song's sound can fade. */
static void begin_song(deck *player)
{
    player->state.selected = NO_VOICE;
    deck_mute(player, 0);
    start_seek(player, 0);
}

void deck_change_track(deck *player, int direction)
{
    const uint32_t count = player->list.count, step = direction > 0 ? 1 : count - 1;
    if (open_first_playable(player, player->playing->track + step, step, count))
        begin_song(player);
}

/* A song has ended. A program's last screen stays, unless there is another track to go on to. */
static void go_on(deck *player)
{
    const uint32_t next = player->playing->track + 1, count = player->list.count;
    const bool goes_round =
        player->chosen.repeat && (count > 1 || !song_is_program(player->playing));
    const uint32_t muted = player->state.muted;
    player->state.finished = true;
    if (!open_first_playable(player, next, 1, goes_round ? count : count - next))
        return;
    if (count == 1)
        deck_mute(player, muted);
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

/* The size of a state is fixed at loading, but neither the track nor the card is. */
static size_t measure_song_states(const deck *player)
{
    enum { ROOM_FOR_A_PLACE_IN_A_FILE = 4096 };
    size_t room = (largest_snapshot() + ROOM_FOR_A_PLACE_IN_A_FILE) *
                  media_describe(player->playing->player)->card_count;
#ifdef HAVE_PC
    bool has_program = song_is_program(player->playing);
    for (uint32_t i = 0; player->list.is_m3u && i < player->list.count; i++)
        has_program |= pc_is_program(player->list.tracks[i].path, (const uint8_t *)"", 0);
    room += has_program ? pc_state_size() : 0;
#else
    (void)player;
#endif
    return room;
}

static bool start(deck *player)
{
    if (!open_first_playable(player, 0, 1, player->list.count))
        return false;
    memset(&player->state, 0, sizeof player->state);
    player->state.selected = NO_VOICE;
    player->state.held.last_key = NO_KEY;
    player->state.dos_visualiser = player->chosen.dos_visualiser;
    return true;
}

deck *deck_open(const char *path, const void *bytes, size_t size)
{
    media_message why = {"out of memory"};
    deck *player = calloc(1, sizeof *player);
    if (!player || !playlist_open(&player->list, path, bytes, size, &why)) {
        host_report_problem(name_in_messages(path), why.text);
        deck_close(player);
        return NULL;
    }
    options_read(&player->chosen);
    if (!start(player)) {
        deck_close(player);
        return NULL;
    }
    player->song_state_room = measure_song_states(player);
    return player;
}

void deck_close(deck *player)
{
    if (!player)
        return;
    song_close(player->playing);
    playlist_close(&player->list);
    free(player);
}

void deck_reset(deck *player)
{
    start(player);
}

/* ---- Options and controls ------------------------------------------------------------------- */

void deck_update_options(deck *player)
{
    const options before = player->chosen;
    const setup old_setup = wanted_setup(player);
    options_read(&player->chosen);
    for (size_t i = 0; i < player->chosen.card_count; i++) {
        media_option *option = &player->chosen.card[i];
        const opl388_result result = option->value == before.card[i].value
                                         ? OPL388_OK
                                         : media_set_option(player->playing->player, *option);
        if (result != OPL388_OK) {
            host_report_problem(option->name, opl388_explain(result));
            *option = before.card[i];
        }
    }
    if (player->chosen.dos_visualiser != before.dos_visualiser)
        player->state.dos_visualiser = player->chosen.dos_visualiser;

    const uint32_t index = player->playing->track;
    const double position = deck_position(player);
    const setup new_setup = wanted_setup(player);
    const bool changed = memcmp(&old_setup, &new_setup, sizeof(setup)) != 0;
    if (changed && !song_is(player->playing, index, new_setup) && open_track(player, index)) {
        deck_mute(player, player->state.muted);
        start_seek(player, position);
    }
}

double deck_position(const deck *player)
{
    return player->state.seeking ? player->state.seek_ms / 1000.0 : song_position(player->playing);
}

void deck_seek_by(deck *player, double seconds)
{
    if (!song_is_program(player->playing))
        start_seek(player, deck_position(player) + seconds);
}

void deck_toggle_pause(deck *player)
{
    if (player->state.finished)
        deck_change_track(player, 1);
    else
        player->state.paused = !player->state.paused;
}

void deck_mute(deck *player, uint32_t voices)
{
    player->state.muted = voices;
    media_mute(player->playing->player, voices);
}

/* ---- Playing -------------------------------------------------------------------------------- */

/* Renders and records one video frame. Returns fewer samples than asked only at the song's end. */
static size_t render(deck *player, size_t count)
{
    const size_t done = media_render(player->playing->player, player->samples, count);
    memset(&player->samples[2 * done], 0, 2 * (count - done) * sizeof(int16_t));
    history_add_frame(&player->state.past, deck_card(player), player->samples, count);
    if (done > 0)
        memcpy(player->state.last_sample, &player->samples[2 * (done - 1)], 2 * sizeof(int16_t));
    return done;
}

/* Goes part of the way, so that no video frame takes long. The last stretch is played in full,
 * though unheard, so that the picture has a past when the seek is over. */
static void seek_further(deck *player, size_t frame_samples)
{
    const double stride_seconds = 10, lead_in_seconds = (double)HISTORY_FRAMES / FRAMES_A_SECOND;
    const double target = fmin(deck_position(player), song_length(player->playing));
    const double rate = opl388_rate(deck_card(player));
    media_player *media = player->playing->player;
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

/* The sound stops and starts by sliding between silence and the sample that the song stands at, so
 * there is no click and no sample of the song is changed. */
static void slide(int16_t *samples, size_t count, const int16_t level[2], bool from_silence)
{
    enum { SLIDE_SAMPLES = 128 };
    for (size_t i = 0; i < SLIDE_SAMPLES && i < count; i++) {
        int16_t *pair = &samples[2 * (from_silence ? count - 1 - i : i)];
        for (int side = 0; side < 2; side++)
            pair[side] = (int16_t)(level[side] * (int)(SLIDE_SAMPLES - 1 - i) / SLIDE_SAMPLES);
    }
}

static void play_silence(deck *player, size_t count)
{
    deck_state *state = &player->state;
    const int16_t level[2] = {state->last_sample[0], state->last_sample[1]};
    const bool stays_silent = state->paused || state->finished || state->seeking;
    if (state->seeking)
        seek_further(player, count);
    else if (state->finished)
        history_add_frame(&state->past, deck_card(player), NULL, 0);
    memset(player->samples, 0, 2 * count * sizeof(int16_t));
    if (state->hushed != stays_silent)
        slide(player->samples, count, level, state->hushed);
    state->hushed = stays_silent;
}

static void play_song(deck *player, size_t count)
{
    deck_state *state = &player->state;
    const media_description *about = media_describe(player->playing->player);
    const char *name = deck_track_name(player, player->playing->track);
    const size_t warned = about->warning_count, done = render(player, count);
    for (size_t i = warned; i < about->warning_count; i++)
        host_report_warning(name, about->warnings[i].text);
    if (done == count)
        return;

    slide(&player->samples[2 * done], count - done, state->last_sample, false);
    memset(state->last_sample, 0, sizeof state->last_sample);
    if (media_failure(player->playing->player))
        host_report_problem(name, media_failure(player->playing->player));
    go_on(player);
}

size_t deck_play_frame(deck *player)
{
    /* The fraction is carried over, so the sound never drifts against the video. */
    deck_state *state = &player->state;
    const uint64_t due =
        state->sample_fraction +
        (uint64_t)llround(ldexp(opl388_rate(deck_card(player)) / FRAMES_A_SECOND, 32));
    const size_t count = (size_t)(due >> 32);
    state->sample_fraction = (uint32_t)due;

    if (state->paused || state->finished || state->seeking || state->hushed)
        play_silence(player, count);
    else
        play_song(player, count);
    return count;
}
