/* Paths as text. Nothing here touches a file. */
#ifndef SRC_MEDIA_PATH_H
#define SRC_MEDIA_PATH_H

#include <stdbool.h>

/* Whether a name ends in a lower-case extension such as ".imf", in any letter case. */
bool path_has_extension(const char *name, const char *extension);

#endif
