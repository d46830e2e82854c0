#include "src/media/path.h"

#include <stdlib.h>
#include <string.h>

#include "src/common/words.h"

bool path_is_separator(char character)
{
    return character != '\0' && strchr(PATH_SEPARATORS, character);
}

const char *path_last_name(const char *path)
{
    for (const char *separator; (separator = strpbrk(path, PATH_SEPARATORS));)
        path = separator + 1;
    return path;
}

/* The place of the last dot in `length` bytes, or `length` if there is none. */
static size_t find_extension(const char *name, size_t length)
{
    for (size_t at = length; at-- > 0;)
        if (name[at] == '.')
            return at;
    return length;
}

size_t path_stem_length(const char *name)
{
    const size_t stem = find_extension(name, strlen(name));
    return word_equals(name + stem, ".gz") ? find_extension(name, stem) : stem;
}

bool path_has_extension(const char *name, const char *extension)
{
    const char *ending = name + path_stem_length(name);
    const size_t length = strlen(extension);
    return word_equals_part(ending, length, extension) &&
           (ending[length] == '\0' || word_equals(ending + length, ".gz"));
}

size_t path_root_length(const char *path)
{
    size_t length = strcspn(path, PATH_SEPARATORS);
    if (path[length] == '\0' || (length > 0 && path[length - 1] != ':'))
        return 0;
    return length + strspn(path + length, PATH_SEPARATORS);
}

char *path_concatenate(const char *start, size_t length, const char *end)
{
    const size_t end_size = strlen(end) + 1;
    char *joined = malloc(length + end_size);
    if (joined) {
        memcpy(joined, start, length);
        memcpy(joined + length, end, end_size);
    }
    return joined;
}

char *path_folder_of(const char *path)
{
    return path_concatenate(path, (size_t)(path_last_name(path) - path), "");
}

char *path_as_folder(const char *path)
{
    return path_concatenate(path, strlen(path), *path_last_name(path) ? "/" : "");
}

char *path_parent(const char *folder)
{
    const size_t root = path_root_length(folder), length = strlen(folder);
    size_t parent = length > root ? length - 1 : root;
    while (parent > root && !path_is_separator(folder[parent - 1]))
        parent--;
    if (length == root && root > 0)
        return path_concatenate(folder, root, "");
    const bool is_named =
        length > 0 && folder[parent + strspn(folder + parent, ".")] != folder[length - 1];
    return path_concatenate(folder, is_named ? parent : length, is_named ? "" : "../");
}
