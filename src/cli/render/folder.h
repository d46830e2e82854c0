/* Names the files of a batch, in the folder that they go to. */
#ifndef SRC_CLI_RENDER_FOLDER_H
#define SRC_CLI_RENDER_FOLDER_H

#include "src/cli/tracks.h"

typedef struct output_name {
    char *path;
    char *plain_path; /* what it would be if no other track had the same name */
    uint32_t number;
} output_name;

typedef struct output_folder {
    const char *path;
    const char *extension;
    const cli_tracks *inputs;
    output_name *names; /* of the files so far */
    size_t count;
} output_folder;

/* Whether an output is a folder: it is one already, or its name ends with a separator. */
bool output_is_folder(const char *path);

/* Makes the folder, and gives a path in it that no other track has and that is no input's. It lives
 * until output_folder_close(). If it cannot, prints why and returns NULL. */
const char *output_folder_add(output_folder *self, const album_track *track);

void output_folder_close(output_folder *self);

#endif
