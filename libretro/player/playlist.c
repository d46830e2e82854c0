#define _POSIX_C_SOURCE 200809L
#include "libretro/player/playlist.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "src/media/path.h"

enum { MOST_TRACKS = 10000 };

/* What follows a prefix, or NULL if the text does not start with it. */
static char *after(char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* Ends the next line in place, and returns it without the spaces around it. */
static char *take_line(char **text)
{
    char *line = *text + strspn(*text, " \t");
    char *end = line + strcspn(line, "\r\n");
    *text = *end ? end + 1 : end;
    while (end > line && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    *end = '\0';
    return line;
}

/* Takes over the track's path, which is NULL if there was no memory for it. */
static bool add_track(playlist *list, track added, media_message *why)
{
    track *tracks = added.path ? realloc(list->tracks, (list->count + 1) * sizeof(track)) : NULL;
    if (!tracks) {
        free(added.path);
        return media_refuse(why, "out of memory");
    }
    list->tracks = tracks;
    list->tracks[list->count++] = added;
    return true;
}

static bool read_m3u(playlist *list, const char *path, char *text, media_message *why)
{
    track next = {0};
    while (*text) {
        char *line = take_line(&text);
        const char *information = after(line, "#EXTINF:");
        const char *arguments = after(line, "#OPL388-ARGS:");
        if (information && strchr(information, ',')) {
            next.title = strchr(information, ',') + 1;
        } else if (arguments) {
            next.arguments = arguments + strspn(arguments, " \t");
        } else if (line[0] != '#' && line[0] != '\0') {
            if (list->count == MOST_TRACKS)
                return media_refuse(why, "lists more than %d tracks", MOST_TRACKS);
            next.path = path_beside(path, line);
            if (!add_track(list, next, why))
                return false;
            next = (track){0};
        }
    }
    return list->count > 0 || media_refuse(why, "lists no tracks");
}

static bool read_content(playlist *list, const char *path, media_message *why)
{
    char *file = path_beside(path, path_name(path));
    const bool done =
        file ? file_read(&list->content, file, why) : media_refuse(why, "out of memory");
    free(file);
    return done;
}

bool playlist_open(playlist *list, const char *path, const void *bytes, size_t size,
                   media_message *why)
{
    *list = (playlist){0};
    if (bytes ? !buffer_copy(&list->content, bytes, size, why) : !read_content(list, path, why))
        return false;
    list->content_crc = (uint32_t)crc32(0, list->content.bytes, (uInt)list->content.size);

    char *text = (char *)list->content.bytes;
    char *after_byte_order_mark = after(text, "\xef\xbb\xbf");
    if (after_byte_order_mark)
        text = after_byte_order_mark;
    list->is_m3u = path_has_extension(path, ".m3u") || path_has_extension(path, ".m3u8") ||
                   after(text, "#EXTM3U");
    if (!list->is_m3u)
        return add_track(list, (track){.path = strdup(path)}, why);
    if (memchr(list->content.bytes, '\0', list->content.size))
        return media_refuse(why, "is not UTF-8 text");
    return read_m3u(list, path, text, why);
}

void playlist_close(playlist *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        free(list->tracks[i].path);
    free(list->tracks);
    free(list->content.bytes);
    *list = (playlist){0};
}
