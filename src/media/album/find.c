#include "src/media/album/find.h"

#include <stdlib.h>
#include <string.h>

#include "src/common/words.h"
#include "src/media/album/limits.h"
#include "src/media/album/names.h"
#include "src/media/path.h"

static bool exists(const album_files *files, const char *path)
{
    return path && files->look(files->context, path).kind != ALBUM_MISSING;
}

typedef struct best_match {
    const char *wanted;
    names_likeness likeness;
    char *name;
    bool is_ambiguous;
} best_match;

static bool consider(void *context, const char *name)
{
    best_match *best = context;
    const names_likeness likeness = names_match(best->wanted, name);
    if (likeness == NAMES_DIFFER || likeness < best->likeness)
        return true;
    best->is_ambiguous = likeness == best->likeness;
    if (!best->is_ambiguous || !best->name || names_compare(name, best->name) < 0) {
        free(best->name);
        best->name = path_concatenate("", 0, name);
    }
    best->likeness = likeness;
    return true;
}

/* The path of a name in a folder. If `is_lenient`, a name that is not there gives way to its like.
 */
static char *enter(const album_files *files, const char *folder, const char *name, bool is_lenient)
{
    char *path = path_concatenate(folder, strlen(folder), name);
    if (!is_lenient || exists(files, path))
        return path;
    best_match best = {.wanted = name};
    files->list(files->context, folder, consider, &best);
    if (best.name && !(best.is_ambiguous && best.likeness == NAMES_SAME_BUT_ACCENTS)) {
        free(path);
        path = path_concatenate(folder, strlen(folder), best.name);
    }
    free(best.name);
    return path;
}

/* Follows a path that has only forward slashes, one name at a time. */
static char *follow(const album_files *files, const char *folder, const char *wanted,
                    bool is_lenient)
{
    const size_t root = path_root_length(wanted);
    char *path = root ? path_concatenate(wanted, root, "") : path_concatenate("", 0, folder);
    for (wanted += root; path && *wanted; wanted += strspn(wanted, "/")) {
        const size_t length = strcspn(wanted, "/");
        char *name = path_concatenate(wanted, length, ""), *here = path_as_folder(path);
        free(path);
        path = !name || !here            ? NULL
               : strcmp(name, ".") == 0  ? path_as_folder(here)
               : strcmp(name, "..") == 0 ? path_parent(here)
                                         : enter(files, here, name, is_lenient);
        free(name);
        free(here);
        wanted += length;
    }
    return path;
}

/* Returns NULL if there is no such file. */
static char *search(const album_files *files, const char *folder, const char *wanted)
{
    for (int is_lenient = 0; is_lenient <= 1; is_lenient++) {
        char *path = follow(files, folder, wanted, is_lenient);
        if (exists(files, path))
            return path;
        free(path);
    }
    return NULL;
}

/* A playlist with absolute paths has often been moved, along with its files. Ever shorter ends of
 * such a path are tried in the playlist's folder. */
static char *search_ends(const album_files *files, const char *folder, const char *wanted)
{
    char *path = search(files, folder, wanted);
    const size_t root = path_root_length(wanted);
    for (const char *end = wanted + root; !path && root > 0 && *end; end += strspn(end, "/")) {
        path = search(files, folder, end);
        end += strcspn(end, "/");
    }
    return path;
}

static int hex_digit(char digit)
{
    static const char digits[] = "0123456789abcdef";
    const char *found = digit ? strchr(digits, word_lower_case(digit)) : NULL;
    return found ? (int)(found - digits) : -1;
}

/* Undoes a URL's escapes in place, and returns whether there were any. */
static bool decode_percents(char *text)
{
    char *to = text;
    for (; *text; text++) {
        const int high = *text == '%' ? hex_digit(text[1]) : -1;
        const int low = high >= 0 ? hex_digit(text[2]) : -1;
        const bool is_escape = low >= 0 && high + low > 0;
        *to++ = (char)(is_escape ? high << 4 | low : *text);
        text += is_escape ? 2 : 0;
    }
    *to = '\0';
    return to != text;
}

/* Returns the path in a file:// URL, or else all of the text. */
static char *skip_url_scheme(char *text)
{
    static const char *const schemes[] = {"file://localhost/", "file:///", "file://", "file:/"};
    for (size_t i = 0; i < sizeof schemes / sizeof schemes[0]; i++) {
        if (word_equals_part(text, strlen(schemes[i]), schemes[i])) {
            char *rest = text + strlen(schemes[i]);
            const bool has_drive = rest[0] != '\0' && rest[1] == ':';
            return has_drive ? rest : rest - 1;
        }
    }
    return text;
}

char *album_find(const album_files *files, const char *folder, const char *wanted)
{
    enum { LONGEST_SOUGHT = 1024 };
    char *copy = path_concatenate("", 0, wanted);
    if (!copy)
        return NULL;
    for (char *slash = copy; (slash = strchr(slash, '\\'));)
        *slash = '/';
    char *plain = skip_url_scheme(copy), *path = NULL;
    size_t depth = 0;
    for (const char *slash = plain; (slash = strchr(slash, '/')); slash++)
        depth++;
    if (strlen(plain) > LONGEST_SOUGHT || depth > ALBUM_DEEPEST)
        return copy;

    /* VLC escapes relative paths too, but a name may also have a percent sign of its own. */
    path = search_ends(files, folder, plain);
    if (!path && decode_percents(plain))
        path = search_ends(files, folder, plain);
    if (!path)
        path = follow(files, folder, plain, false);
    free(copy);
    return path;
}
