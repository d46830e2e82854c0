/* Paths as text. Nothing here touches a file. A folder's path is "" or ends with a separator. */
#ifndef SRC_MEDIA_PATH_H
#define SRC_MEDIA_PATH_H

#include <stdbool.h>
#include <stddef.h>

/* A path is joined with the first. */
#ifdef _WIN32
#define PATH_SEPARATORS "\\/"
#else
#define PATH_SEPARATORS "/"
#endif

bool path_is_separator(char character);

/* What follows the last separator in a path. */
const char *path_last_name(const char *path);

/* Whether a name ends in a lower-case extension such as ".imf", in any letter case, or in
 * that and ".gz". */
bool path_has_extension(const char *name, const char *extension);

/* The length of a name without its extension. One such as ".vgm.gz" counts whole. */
size_t path_stem_length(const char *name);

/* The length of the "/", "C:/" or "scheme://" that starts an absolute path; otherwise 0. */
size_t path_root_length(const char *path);

/* Each of these returns a string for free(), or NULL if there is no memory. */

/* The first `length` bytes of `start`, then `end`. */
char *path_concatenate(const char *start, size_t length, const char *end);

/* The folder that holds a file, and the path of a folder as a folder's. */
char *path_folder_of(const char *path);
char *path_as_folder(const char *path);

/* The folder above. Zips and front ends do not understand "..", so it is used as a last resort. */
char *path_parent(const char *folder);

#endif
