#include "src/media/path.h"

#include <string.h>

#include "src/common/words.h"

bool path_has_extension(const char *name, const char *extension)
{
    const char *dot = strrchr(name, '.');
    return dot && word_equals(dot, extension);
}
