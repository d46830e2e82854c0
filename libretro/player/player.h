/* Plays the content, one video frame at a time: pause, seek, mute and change of track. */
#ifndef LIBRETRO_PLAYER_PLAYER_H
#define LIBRETRO_PLAYER_PLAYER_H

#include "libretro/player/content.h"
#include "libretro/player/held.h"
#include "libretro/player/picture/history.h"
#include "libretro/player/song.h"

enum { MOST_FRAME_SAMPLES = 4096 }; /* a chip may run at four times its standard clock */

/* All that changes as the player plays, apart from the song. */
typedef struct player_state {
    bool paused, finished;
    bool seeking;
    uint32_t seek_ms; /* the place to reach */
    uint32_t muted;   /* a bit for each voice */
    uint32_t selected;
    bool dos_visualiser;

    uint32_t sample_fraction; /* of a sample, carried to the next video frame, in 2^32nds */
    int16_t last_sample[2];
    bool faded_out; /* the output has ramped from last_sample to silence */

    held_input held;
    history past;
} player_state;

typedef struct music_player {
    content loaded;
    options chosen;
    song *playing;
    bool has_program;       /* any track is a DOS program */
    size_t song_state_room; /* enough for any track on any card */
    player_state state;
    int16_t samples[2 * MOST_FRAME_SAMPLES];
} music_player;

/* Each of these reports its own problems to the front end. */

/* Loads content, as content_open() does. Returns NULL if it has nothing that can be played. */
music_player *player_open(const char *path, const void *bytes, size_t size);

/* NULL is allowed. */
void player_close(music_player *player);

/* Goes back to how it was just after loading. */
void player_reset(music_player *player);

/* Reads the core options again, and applies what has changed. */
void player_update_options(music_player *player);

/* Goes to the next track that can be played in a direction, 1 or -1, round the ends of the list. */
void player_change_track(music_player *player, int direction);

/* The place in the song, or the one being sought, in seconds. */
double player_position(const music_player *player);

/* Starts to seek, forwards or back. A long way takes several frames. */
void player_seek_by(music_player *player, double seconds);

void player_toggle_pause(music_player *player);
void player_mute(music_player *player, uint32_t voices);

/* Puts another song in place of the present one, and changes nothing else. */
void player_swap_song(music_player *player, song *next);

/* Fills `samples` with one video frame of stereo sound, and returns the number of pairs. */
size_t player_play_frame(music_player *player);

static inline opl388_card *player_card(const music_player *player)
{
    return media_card(player->playing->media);
}

static inline uint32_t player_track_count(const music_player *player)
{
    return (uint32_t)player->loaded.list.count;
}

/* The file name of a track, for messages. */
const char *player_track_name(const music_player *player, uint32_t index);

#endif
