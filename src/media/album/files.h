/* How albums reach files. A front end supplies these calls for its system, and a zip supplies them
 * for its members, so the rest of this folder treats both alike. Paths are UTF-8. */
#ifndef SRC_MEDIA_ALBUM_FILES_H
#define SRC_MEDIA_ALBUM_FILES_H

#include <stddef.h>
#include <stdint.h>

#include "src/media/message.h"

typedef enum album_kind {
    ALBUM_MISSING,
    ALBUM_FILE,
    ALBUM_FOLDER,
    ALBUM_SPECIAL /* a device or a pipe, which is never opened: that could wait for ever */
} album_kind;

typedef struct album_entry {
    album_kind kind;
    uint64_t size;
    uint64_t identity; /* the same under any of its names, or 0 if that is not known */
} album_entry;

/* Returns false to stop the listing. */
typedef bool album_visitor(void *visitor, const char *name);

typedef struct album_files {
    void *context;
    album_entry (*look)(void *context, const char *path);
    /* Visits the names in a folder, in any order. `folder` is "" or ends with a separator. Returns
     * false if it cannot be read, or if the visitor stopped. */
    bool (*list)(void *context, const char *folder, album_visitor *visit, void *visitor);
    /* Reads exactly `size` bytes, which look() has said are there. */
    bool (*read)(void *context, const char *path, uint64_t offset, uint8_t *to, size_t size,
                 media_message *why);
    bool is_host; /* these are the system's own paths, where they exist there */
} album_files;

typedef struct album_bytes {
    uint8_t *bytes;
    size_t size;
} album_bytes;

/* Reads a whole file of at most `limit` bytes. The caller frees them. */
bool album_read_file(const album_files *files, const char *path, size_t limit, album_bytes *content,
                     media_message *why);

typedef struct album_listing {
    char **names;
    size_t count;
} album_listing;

/* Lists up to `limit` names, in the order of names_compare(). Free the listing even if it fails. */
bool album_list_folder(const album_files *files, const char *folder, size_t limit,
                       album_listing *listing, media_message *why);
void album_free_listing(album_listing *listing);

#endif
