/* WAV, FLAC and Ogg Vorbis, through libsndfile. */
#ifndef SRC_CLI_RENDER_SOUND_FILE_H
#define SRC_CLI_RENDER_SOUND_FILE_H

#include "src/cli/output.h"

typedef enum sound_format { SOUND_WAV, SOUND_FLAC, SOUND_OGG } sound_format;

typedef struct sound_file {
    void *handle; /* libsndfile's */
    output *out;
    int error; /* libsndfile's first */
} sound_file;

/* Starts a file for a player's sound, with its tags, on a seekable output. */
bool sound_file_open(sound_file *file, output *out, sound_format format,
                     const media_player *player);

bool sound_file_write(sound_file *file, const int16_t *samples, size_t frames);

/* Returns whether all went well. Like sound_file_open(), it prints the cause of any failure that
 * is not the output's own. */
bool sound_file_close(sound_file *file);

#endif
