/* One track of the content, open and ready to play. */
#ifndef LIBRETRO_PLAYER_SONG_H
#define LIBRETRO_PLAYER_SONG_H

#include "libretro/player/options.h"
#include "src/media/album/drive.h"

typedef struct song {
    media_player *media;
    uint32_t track;
    setup opening;
    album_bytes file; /* empty if the song is the content itself */
    album_drive drive;
} song;

/* Returns NULL, and the cause, if it cannot. Of `chosen`, only the card's options are used. */
song *song_open(const album *list, uint32_t index, setup opening, const options *chosen,
                media_message *why);

/* NULL is allowed. */
void song_close(song *open);

/* Whether this track, opened with that setup, would be the same song. */
bool song_is(const song *open, uint32_t index, setup opening);

bool song_is_program(const song *open);

/* The place in the song and its length, in seconds. A song that loops for ever counts as one pass,
 * and a program has a length of 0. */
double song_position(const song *open);
double song_length(const song *open);

/* Where a song that loops for ever goes back to, or 0. */
double song_loop_start(const song *open);

#endif
