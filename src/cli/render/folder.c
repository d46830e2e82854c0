#include "src/cli/render/folder.h"

#include <errno.h>
#include <stdlib.h>

#include "src/cli/system/files.h"
#include "src/common/invariant.h"
#include "src/common/words.h"
#include "src/media/album/names.h"

enum { LONGEST_STEM = 200, LONGEST_ENDING = 32 };

#ifdef _WIN32
static const char forbidden[] = "/\\<>:\"|?*";
#else
static const char forbidden[] = "/\\";
#endif

bool output_is_folder(const char *path)
{
    return (*path && !*path_last_name(path)) || file_info_at(path).kind == FILE_FOLDER;
}

/* Windows takes these names for devices, whatever their folder and extension. */
static bool is_device_name(const char *stem)
{
#ifdef _WIN32
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com", "lpt"};
    const size_t length = strcspn(stem, ". ");
    for (size_t i = 0; i < sizeof devices / sizeof devices[0]; i++)
        if (word_equals_part(stem, 3, devices[i]) &&
            (length == 3 || (length == 4 && stem[3] >= '0' && stem[3] <= '9')))
            return true;
#else
    (void)stem;
#endif
    return false;
}

/* A track's name comes from anywhere, so only its last part is used, and nothing in that may part
 * folders, hide the file or steer a terminal. */
static void make_stem(const album_track *track, char stem[LONGEST_STEM + 1])
{
    const char *name = path_last_name(cli_name_of(track->path));
    name += strspn(name, ".");
    size_t length = path_stem_length(name);
    length = length < LONGEST_STEM ? length : LONGEST_STEM;
    while (length > 0 && (name[length] & 0xc0) == 0x80) /* never cut inside a character */
        length--;
    snprintf(stem, LONGEST_STEM + 1, "%s%.*s",
             is_device_name(name) ? "_"
             : length             ? ""
                                  : "track",
             (int)length, name);
    for (; *stem; stem++)
        if ((uint8_t)*stem < ' ' || *stem == '\x7f' || strchr(forbidden, *stem))
            *stem = '_';
}

static char *make_path(const output_folder *self, const char *stem, uint32_t number)
{
    char name[LONGEST_STEM + LONGEST_ENDING];
    if (number == 1)
        snprintf(name, sizeof name, "%s.%s", stem, self->extension);
    else
        snprintf(name, sizeof name, "%s (%lu).%s", stem, (unsigned long)number, self->extension);
    char *folder = path_as_folder(self->path);
    char *path = folder ? path_concatenate(folder, strlen(folder), name) : NULL;
    free(folder);
    return path;
}

/* Letter case is ignored, because many file systems ignore it. */
static bool is_same_name(const char *path, const char *other)
{
    return names_match(path_last_name(path), path_last_name(other)) >= NAMES_SAME_BUT_CASE;
}

static bool is_taken(const output_folder *self, const char *path)
{
    for (size_t i = 0; i < self->count; i++)
        if (is_same_name(path, self->names[i].path))
            return true;
    return cli_tracks_include(self->inputs, path);
}

/* Makes the folders above it too. Only the last one's failure counts. */
static bool make_folder(const char *path)
{
    for (const char *end = path; (end = strpbrk(end + 1, PATH_SEPARATORS));) {
        char *above = path_concatenate(path, (size_t)(end - path), "");
        if (above)
            folder_make(above);
        free(above);
    }
    return folder_make(path);
}

const char *output_folder_add(output_folder *self, const album_track *track)
{
    if (!self->names)
        self->names = calloc(self->inputs->list.count, sizeof *self->names);
    if (!self->names || !make_folder(self->path)) {
        cli_fail(self->path, "cannot make the folder: %s", strerror(errno));
        return NULL;
    }
    char stem[LONGEST_STEM + 1];
    make_stem(track, stem);
    INVARIANT(self->count < self->inputs->list.count && !strpbrk(stem, PATH_SEPARATORS));
    output_name name = {.plain_path = make_path(self, stem, 1)};
    for (size_t i = 0; name.plain_path && i < self->count; i++)
        if (is_same_name(name.plain_path, self->names[i].plain_path))
            name.number = self->names[i].number;
    do {
        free(name.path);
        name.path = name.plain_path ? make_path(self, stem, ++name.number) : NULL;
    } while (name.path && is_taken(self, name.path));
    if (name.path) {
        self->names[self->count++] = name;
    } else {
        free(name.plain_path);
        cli_fail(NULL, "out of memory");
    }
    return name.path;
}

void output_folder_close(output_folder *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->names[i].path);
        free(self->names[i].plain_path);
    }
    free(self->names);
}
