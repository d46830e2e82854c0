/* The deck plays the playlist, one video frame at a time: pause, seek, mute and change of track. */
#ifndef LIBRETRO_PLAYER_PLAYER_H
#define LIBRETRO_PLAYER_PLAYER_H

#include "libretro/player/picture/history.h"
#include "libretro/player/song.h"

enum {
    MOST_FRAME_SAMPLES = 4096, /* a chip may run at four times its standard clock */
    KEYS = 128,
    NO_KEY = KEYS
};

/* What the user is holding down, and for how many video frames, so that it can repeat. */
typedef struct held_input {
    uint16_t buttons, repeat_frames;
    uint16_t ignored_buttons; /* until they are released */
    bool keys[KEYS];          /* in the order of the table in keyboard.c */
    uint8_t last_key;
    uint16_t key_frames;
} held_input;

/* All that changes as the deck plays, apart from the song. */
typedef struct deck_state {
    bool paused, finished;
    bool seeking;
    uint32_t seek_ms; /* the place to reach */
    uint32_t muted;   /* a bit for each voice */
    uint32_t selected;
    bool dos_visualiser;

    uint32_t sample_fraction; /* that video frames so far have left over, in 2^32nds */
    int16_t last_sample[2];
    bool hushed; /* the output has faded from last_sample to nothing */

    held_input held;
    history past;
} deck_state;

typedef struct deck {
    playlist list;
    options chosen;
    song *playing;
    size_t song_state_room; /* enough for any track on any card */
    deck_state state;
    int16_t samples[2 * MOST_FRAME_SAMPLES];
} deck;

/* Each of these reports its own problems to the front end. */

/* Loads content, as playlist_open() does. Returns NULL if it has nothing that can be played. */
deck *deck_open(const char *path, const void *bytes, size_t size);

/* NULL is allowed. */
void deck_close(deck *player);

/* Goes back to how it was just after loading. */
void deck_reset(deck *player);

/* Reads the core options again, and applies what has changed. */
void deck_update_options(deck *player);

/* Goes to the next track that can be played in a direction, 1 or -1, round the ends of the list. */
void deck_change_track(deck *player, int direction);

/* The place in the song, or the one being sought, in seconds. */
double deck_position(const deck *player);

/* Starts to seek, forwards or back. A long way takes several frames. */
void deck_seek_by(deck *player, double seconds);

void deck_toggle_pause(deck *player);
void deck_mute(deck *player, uint32_t voices);

/* Puts another song in place of the present one, and changes nothing else. */
void deck_swap_song(deck *player, song *next);

/* Fills `samples` with one video frame of stereo sound, and returns the number of pairs. */
size_t deck_play_frame(deck *player);

static inline opl388_card *deck_card(const deck *player)
{
    return media_card(player->playing->player);
}

/* The file name of a track, for messages. */
const char *deck_track_name(const deck *player, uint32_t index);

#endif
