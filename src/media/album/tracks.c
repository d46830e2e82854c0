#include "src/media/album/tracks.h"

#include <stdlib.h>

#include "src/common/invariant.h"
#include "src/media/album/limits.h"
#include "src/media/album/zip.h"
#include "src/media/path.h"

void album_start(album *self, const album_files *host)
{
    *self = (album){.host = {.files = host}};
}

static void close_zip(album_volume *volume)
{
    zip_close(volume->zip);
    free(volume->own_bytes);
    free(volume->prefix);
    free(volume);
}

void album_close(album *self)
{
    album_truncate(self, 0);
    free(self->tracks);
    for (album_volume *zip = self->host.next, *next; zip; zip = next) {
        next = zip->next;
        close_zip(zip);
    }
    album_start(self, self->host.files);
}

static char *copy(const char *text)
{
    return text && *text ? path_concatenate("", 0, text) : NULL;
}

album_track *album_append(album *self, const album_volume *volume, m3u_entry entry)
{
    if (self->count == self->room) {
        album_track *tracks = realloc(self->tracks, (2 * self->room + 1) * sizeof *tracks);
        if (!tracks)
            return NULL;
        self->tracks = tracks;
        self->room = 2 * self->room + 1;
    }
    const char *prefix = volume->prefix ? volume->prefix : "";
    char *name = path_concatenate(prefix, strlen(prefix), entry.path);
    if (!name)
        return NULL;
    self->tracks[self->count] = (album_track){
        .name = name,
        .path = name + strlen(prefix),
        .files = volume->files,
        .identity = volume->files->look(volume->files->context, entry.path).identity,
        .title = copy(entry.title),
        .arguments = copy(entry.arguments),
    };
    return &self->tracks[self->count++];
}

void album_free_track(album_track *track)
{
    free(track->name);
    free(track->title);
    free(track->arguments);
    free(track->problem);
}

void album_truncate(album *self, size_t count)
{
    while (self->count > count)
        album_free_track(&self->tracks[--self->count]);
}

static bool load_zip(album *self, album_volume *volume, const char *path, const uint8_t *bytes,
                     size_t size, media_message *why)
{
    album_bytes content = {0};
    if (!bytes && !album_read_file(self->host.files, path, ALBUM_LARGEST_ZIPS, &content, why))
        return false;
    volume->own_bytes = content.bytes;
    if (content.size > ALBUM_LARGEST_ZIPS - self->zip_bytes)
        return media_refuse(why, "the zips together are larger than the limit of %d MB",
                            ALBUM_LARGEST_ZIPS / MEDIA_MEGABYTE);
    volume->zip = bytes ? zip_open(bytes, size, why) : zip_open(content.bytes, content.size, why);
    if (!volume->zip)
        return false;
    volume->files = zip_files(volume->zip);
    self->zip_bytes += content.size;
    return true;
}

const album_volume *album_open_zip(album *self, const char *path, const uint8_t *bytes, size_t size,
                                   media_message *why)
{
    const size_t length = strlen(path);
    for (const album_volume *zip = self->host.next; zip && !bytes; zip = zip->next)
        if (strlen(zip->prefix) == length + 1 && strncmp(zip->prefix, path, length) == 0)
            return zip;
    album_volume *volume = calloc(1, sizeof *volume);
    media_refuse(why, "out of memory");
    if (!volume)
        return NULL;
    volume->prefix = path_concatenate(path, length, "#");
    if (!volume->prefix || !load_zip(self, volume, path, bytes, size, why)) {
        close_zip(volume);
        return NULL;
    }
    volume->next = self->host.next;
    self->host.next = volume;
    return volume;
}

bool album_read_track(const album_track *track, album_bytes *content, media_message *why)
{
    INVARIANT(!track->bytes);
    *content = (album_bytes){0};
    if (track->problem)
        return media_refuse(why, "%s", track->problem);
    const size_t limit = track->files->is_host ? MEDIA_LARGEST_TRACE : MEDIA_LARGEST_CAPTURE;
    return album_read_file(track->files, track->path, limit, content, why);
}
