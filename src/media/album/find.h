/* Finds the file that a playlist's line or a user means, even if the name is not quite right. */
#ifndef SRC_MEDIA_ALBUM_FIND_H
#define SRC_MEDIA_ALBUM_FIND_H

#include "src/media/album/files.h"

/* `wanted` is relative to `folder`, or absolute, with either kind of slash, or a file:// URL.
 * Returns the path for free(), or NULL if there is no memory. If there is no such file, it is the
 * path as it was given. */
char *album_find(const album_files *files, const char *folder, const char *wanted);

#endif
