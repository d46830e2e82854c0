#include "src/media/album/files.h"

#include <stdlib.h>

#include "src/media/album/names.h"
#include "src/media/media.h"
#include "src/media/path.h"

bool album_read_file(const album_files *files, const char *path, size_t limit, album_bytes *content,
                     media_message *why)
{
    const album_entry entry = files->look(files->context, path);
    *content = (album_bytes){0};
    if (entry.kind != ALBUM_FILE)
        return media_refuse(why, entry.kind == ALBUM_MISSING ? "No such file or directory"
                                                             : "it is not a plain file");
    if (entry.size > limit)
        return media_refuse(why, "it is larger than the limit of %lu MB",
                            (unsigned long)(limit / MEDIA_MEGABYTE));
    uint8_t *bytes = malloc((size_t)entry.size + 1);
    if (!bytes)
        return media_refuse(why, "out of memory");
    if (!files->read(files->context, path, 0, bytes, (size_t)entry.size, why)) {
        free(bytes);
        return false;
    }
    *content = (album_bytes){bytes, (size_t)entry.size};
    return true;
}

typedef struct name_collector {
    album_listing *listing;
    size_t room, limit;
    media_message *why;
} name_collector;

static bool collect_name(void *context, const char *name)
{
    name_collector *collector = context;
    album_listing *listing = collector->listing;
    if (listing->count == collector->limit)
        return media_refuse(collector->why, "it has more than the limit of %lu files",
                            (unsigned long)collector->limit);
    if (listing->count == collector->room) {
        collector->room = 2 * collector->room + 1;
        char **names = (char **)realloc((void *)listing->names, collector->room * sizeof *names);
        if (!names)
            return media_refuse(collector->why, "out of memory");
        listing->names = names;
    }
    listing->names[listing->count] = path_concatenate("", 0, name);
    return listing->names[listing->count++] || media_refuse(collector->why, "out of memory");
}

static int by_name(const void *left, const void *right)
{
    return names_compare(*(char *const *)left, *(char *const *)right);
}

bool album_list_folder(const album_files *files, const char *folder, size_t limit,
                       album_listing *listing, media_message *why)
{
    *listing = (album_listing){0};
    media_refuse(why, "the folder cannot be read");
    if (!files->list(files->context, folder, collect_name,
                     &(name_collector){listing, 0, limit, why}))
        return false;
    if (listing->count > 0)
        qsort((void *)listing->names, listing->count, sizeof *listing->names, by_name);
    return true;
}

void album_free_listing(album_listing *listing)
{
    while (listing->count > 0)
        free(listing->names[--listing->count]);
    free((void *)listing->names);
    listing->names = NULL;
}
