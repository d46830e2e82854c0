/* Paths, and reading whole files through the front end's file system or the host's own. */
#ifndef LIBRETRO_PLAYER_FILES_H
#define LIBRETRO_PLAYER_FILES_H

#include <libretro.h>

#include "src/media/media.h"

/* Asks the front end for its file system. */
void files_find_vfs(void);

/* That file system if it has this version or a later one; otherwise NULL. */
const struct retro_vfs_interface *files_vfs(uint32_t version);

typedef struct buffer {
    uint8_t *bytes; /* from malloc(), with a zero byte after the last */
    size_t size;
} buffer;

/* Each returns false, and the cause, if it cannot. */
bool buffer_copy(buffer *copy, const void *bytes, size_t size, media_message *why);
bool file_read(buffer *contents, const char *path, media_message *why);

/* Returns the number of bytes read, which is less than `size` only at the end or on error. */
size_t vfs_read_fully(struct retro_vfs_file_handle *file, uint8_t *to, size_t size);

/* What follows the last slash or backslash. */
const char *path_name(const char *path);

/* The path of `relative` as seen from the file at `path`, or `relative` if it is absolute, in the
 * form that a front end's file system takes. It is from malloc(), or NULL. */
char *path_beside(const char *path, const char *relative);

#endif
