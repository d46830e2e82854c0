#include "src/cli/tracks.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/invariant.h"

static void warn(const char *subject, const char *text)
{
    cli_warn(subject, "%s", text);
}

static bool add_input(cli_tracks *self, const char *path, cli_file *piped)
{
    if (cli_host_files.look(NULL, path).kind == ALBUM_SPECIAL && !cli_file_load(piped, path)) {
        cli_fail(cli_name_of(path), "%s", strerror(errno));
        return false;
    }
    const album_outcome outcome =
        album_add(&self->list, &(album_input){path, piped->bytes, piped->size, warn});
    INVARIANT(outcome == ALBUM_NO_MEMORY || self->list.count >= self->input_count);
    self->is_batch |= outcome == ALBUM_LIST;
    if (outcome == ALBUM_NO_MEMORY)
        cli_fail(cli_name_of(path), "out of memory");
    return outcome != ALBUM_NO_MEMORY;
}

bool cli_tracks_open(cli_tracks *self, const cli_request *request)
{
    *self = (cli_tracks){.is_batch = request->input_count > 1,
                         .piped = calloc(request->input_count, sizeof *self->piped)};
    album_start(&self->list, &cli_host_files);
    bool is_open = self->piped != NULL;
    if (!is_open)
        cli_fail(NULL, "out of memory");
    for (size_t i = 0; is_open && i < request->input_count; i++)
        is_open = add_input(self, request->inputs[i], &self->piped[self->input_count++]);
    if (!is_open)
        cli_tracks_close(self);
    return is_open;
}

void cli_tracks_close(cli_tracks *self)
{
    album_close(&self->list);
    while (self->input_count > 0)
        cli_file_free(&self->piped[--self->input_count]);
    free(self->piped);
    self->piped = NULL;
}

const char *cli_tracks_short_name(const cli_tracks *self, const album_track *track)
{
    return track->name + (self->input_count == 1 ? track->album_length : 0);
}

bool cli_tracks_include(const cli_tracks *self, const char *path)
{
    const uint64_t identity = cli_file_identity(path, stdout);
    for (size_t i = 0; identity != 0 && i < self->list.count; i++)
        if (self->list.tracks[i].identity == identity)
            return true;
    return false;
}
