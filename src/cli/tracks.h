/* The tracks of all of a command's inputs. */
#ifndef SRC_CLI_TRACKS_H
#define SRC_CLI_TRACKS_H

#include "src/cli/cli.h"
#include "src/cli/file.h"
#include "src/media/album/album.h"

typedef struct cli_tracks {
    album list;
    bool is_batch;   /* there are several inputs, or the only one is an album */
    cli_file *piped; /* for each input, its bytes if it can be read only once */
    size_t input_count;
} cli_tracks;

/* There is then at least one track. If it cannot, prints why and returns false. */
bool cli_tracks_open(cli_tracks *self, const cli_request *request);
void cli_tracks_close(cli_tracks *self);

/* A track's name within its album, or its whole name if there are several inputs. */
const char *cli_tracks_short_name(const cli_tracks *self, const album_track *track);

/* Whether writing to `path` would replace one of the tracks. */
bool cli_tracks_include(const cli_tracks *self, const char *path);

#endif
