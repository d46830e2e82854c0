#include "src/media/album/album.h"

#include <stdlib.h>

#include "src/common/text_file.h"
#include "src/media/album/find.h"
#include "src/media/album/limits.h"
#include "src/media/album/names.h"
#include "src/media/album/tree.h"
#include "src/media/album/zip.h"
#include "src/media/path.h"

/* The work on one input. A function that returns false has failed for that input as a whole. */
typedef struct builder {
    album *album;
    const album_input *input;
    size_t files_left;
    const char *open_playlists[ALBUM_DEEPEST];
    size_t depth;
    media_message why;
} builder;

/* NOLINTBEGIN(misc-no-recursion): playlists name zips and playlists, down to ALBUM_DEEPEST. */
static bool add_entry(builder *self, const album_volume *volume, const char *folder,
                      m3u_entry entry);
static bool add_folder(builder *self, const album_volume *volume, const char *folder);

static bool add_track(builder *self, const album_volume *volume, m3u_entry entry,
                      const char *problem)
{
    album_track *track = album_append(self->album, volume, entry);
    if (track && problem)
        track->problem = path_concatenate("", 0, problem);
    return (track && (!problem || track->problem)) || media_refuse(&self->why, "out of memory");
}

static bool add_problem(builder *self, const album_volume *volume, const char *path,
                        const char *problem)
{
    return add_track(self, volume, (m3u_entry){.path = path}, problem);
}

static album_kind kind_of(const album_volume *volume, const char *path)
{
    return volume->files->look(volume->files->context, path).kind;
}

static void warn(const builder *self, const album_volume *volume, const char *path,
                 const char *text)
{
    const char *prefix = volume->prefix ? volume->prefix : "";
    char *name = path_concatenate(prefix, strlen(prefix), path);
    if (name && self->input->warn)
        self->input->warn(name, text);
    free(name);
}

/* ---- Playlists ------------------------------------------------------------------------------ */

static bool add_entries(builder *self, const album_volume *volume, const char *path, char *text)
{
    char *folder = path_folder_of(path);
    bool is_sound = folder || media_refuse(&self->why, "out of memory");
    size_t count = 0;
    self->open_playlists[self->depth++] = path;
    for (m3u_entry entry; is_sound && m3u_take_entry(&text, &entry); count++) {
        if (count == ALBUM_MOST_MEMBERS)
            is_sound = media_refuse(&self->why, "it lists more than the limit of %d tracks",
                                    ALBUM_MOST_MEMBERS);
        else
            is_sound =
                tree_spend(&self->files_left, &self->why) && add_entry(self, volume, folder, entry);
    }
    self->depth--;
    free(folder);
    return is_sound && (count > 0 || add_problem(self, volume, path, "lists no tracks"));
}

/* `bytes` is NULL if the playlist is yet to be read. */
static bool add_playlist(builder *self, const album_volume *volume, const char *path,
                         const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < self->depth; i++)
        if (strcmp(self->open_playlists[i], path) == 0)
            return add_problem(self, volume, path, "the playlist includes itself");
    if (self->depth == ALBUM_DEEPEST)
        return media_refuse(&self->why, "its playlists are more than %d deep", ALBUM_DEEPEST);
    album_bytes content = {0};
    media_message why;
    if (!bytes && !album_read_file(volume->files, path, ALBUM_LARGEST_PLAYLIST, &content, &why))
        return add_problem(self, volume, path, why.text);
    char *text =
        bytes ? text_file_decode(bytes, size) : text_file_decode(content.bytes, content.size);
    free(content.bytes);
    const bool is_sound =
        text ? add_entries(self, volume, path, text) : media_refuse(&self->why, "out of memory");
    free(text);
    return is_sound;
}

/* ---- Zips ----------------------------------------------------------------------------------- */

static bool add_zip(builder *self, const char *path, const uint8_t *bytes, size_t size)
{
    media_message why;
    const album_volume *zip = album_open_zip(self->album, path, bytes, size, &why);
    return zip ? add_folder(self, zip, "") : add_problem(self, &self->album->host, path, why.text);
}

/* Adds whatever is at a path that has been found. */
static bool add_found(builder *self, const album_volume *volume, m3u_entry entry)
{
    const album_kind kind = kind_of(volume, entry.path);
    if (kind == ALBUM_MISSING)
        return add_track(self, volume, entry,
                         volume->zip ? "it is not in the zip" : "No such file or directory");
    if (kind != ALBUM_FILE)
        return add_track(self, volume, entry, "it is not a plain file");
    if (m3u_has_name(entry.path))
        return add_playlist(self, volume, entry.path, NULL, 0);
    if (!path_has_extension(entry.path, ".zip"))
        return add_track(self, volume, entry, NULL);
    return volume->zip ? add_track(self, volume, entry, "a zip within a zip must be unpacked first")
                       : add_zip(self, entry.path, NULL, 0);
}

/* Finds the NAME of "ZIP#NAME". It need not give the folders that it is in. */
static char *find_member(builder *self, const album_volume *zip, const char *name)
{
    char *path = album_find(zip->files, "", name);
    if (!path || kind_of(zip, path) != ALBUM_MISSING)
        return path;
    tree all;
    names_likeness best = NAMES_SAME_BUT_ACCENTS;
    const bool is_listed = tree_walk(&all, zip->files, "", &self->files_left, &self->why);
    for (size_t i = 0; is_listed && path && i < all.count; i++) {
        const names_likeness likeness = names_match(name, path_last_name(all.files[i].path));
        if (likeness > best) {
            best = likeness;
            free(path);
            path = path_concatenate("", 0, all.files[i].path);
        }
    }
    tree_free(&all);
    return path;
}

static bool add_member(builder *self, const album_volume *zip, m3u_entry entry)
{
    char *path = find_member(self, zip, entry.path);
    const bool is_folder = path && kind_of(zip, path) == ALBUM_FOLDER;
    char *folder = is_folder ? path_as_folder(path) : NULL;
    entry.path = path;
    const bool is_sound = folder               ? add_folder(self, zip, folder)
                          : path && !is_folder ? add_found(self, zip, entry)
                                               : media_refuse(&self->why, "out of memory");
    free(folder);
    free(path);
    return is_sound;
}

/* If a path is "ZIP#NAME", and that zip is there, returns the zip's path for free(). */
static char *split_member(const builder *self, const char *path)
{
    const album_volume *host = &self->album->host;
    for (const char *mark = path; (mark = strchr(mark, '#')); mark++) {
        char *zip = path_concatenate(path, (size_t)(mark - path), "");
        if (zip && path_has_extension(zip, ".zip") && kind_of(host, zip) == ALBUM_FILE)
            return zip;
        free(zip);
    }
    return NULL;
}

/* Adds a file that is there, or else a member of a zip if the path names one. */
static bool add_path(builder *self, const album_volume *volume, m3u_entry entry)
{
    const bool may_be_member = !volume->zip && kind_of(volume, entry.path) == ALBUM_MISSING;
    char *zip_path = may_be_member ? split_member(self, entry.path) : NULL;
    if (!zip_path)
        return add_found(self, volume, entry);
    media_message why;
    const album_volume *zip = album_open_zip(self->album, zip_path, NULL, 0, &why);
    entry.path += strlen(zip_path) + 1;
    const bool is_sound =
        zip ? add_member(self, zip, entry) : add_problem(self, volume, zip_path, why.text);
    free(zip_path);
    return is_sound;
}

static bool add_entry(builder *self, const album_volume *volume, const char *folder,
                      m3u_entry entry)
{
    char *path = album_find(volume->files, folder, entry.path);
    entry.path = path;
    const bool is_sound =
        path ? add_path(self, volume, entry) : media_refuse(&self->why, "out of memory");
    free(path);
    return is_sound;
}

/* ---- Folders -------------------------------------------------------------------------------- */

/* Takes a folder's own playlist, unless it is stale: renaming the files leaves one that finds few
 * of its entries, and few of the songs beside it. */
static bool try_playlist(builder *self, const album_volume *volume, tree *all, size_t index)
{
    const album *list = self->album;
    const size_t first = list->count;
    if (!add_playlist(self, volume, all->files[index].path, NULL, 0))
        return false;
    size_t found = 0;
    for (size_t i = first; i < list->count; i++)
        found += !list->tracks[i].problem;
    if (found == 0 ||
        (2 * found < list->count - first && 2 * found < tree_count_songs(all, index))) {
        warn(self, volume, all->files[index].path,
             "most of what it lists is not here, so it is ignored");
        return true;
    }
    for (size_t i = first; i < list->count; i++)
        if (list->tracks[i].files == volume->files)
            tree_mark_listed(all, list->tracks[i].path);
    tree_take_playlist(all, index);
    const size_t left_out = tree_count_songs(all, index);
    media_message note;
    media_refuse(&note, "it leaves out %lu of the tracks beside it", (unsigned long)left_out);
    if (left_out > 0)
        warn(self, volume, all->files[index].path, note.text);
    return true;
}

/* The playlists are tried first, since one may list tracks that come before it, in another folder.
 * Their tracks are then dropped, so that everything can be added in the order of the tree. */
static bool choose_playlists(builder *self, const album_volume *volume, tree *all)
{
    const size_t first = self->album->count;
    for (size_t index; tree_next_playlist(all, &index);) {
        if (!try_playlist(self, volume, all, index))
            return false;
        album_truncate(self->album, first);
    }
    return true;
}

static bool add_tree(builder *self, const album_volume *volume, const tree *all, bool of_programs)
{
    for (size_t i = 0; i < all->count; i++) {
        const tree_file *file = &all->files[i];
        if (!file->is_wanted || (file->role == TREE_PROGRAM) != of_programs)
            continue;
        const m3u_entry entry = {.path = file->path};
        if (!(file->role == TREE_UNREADABLE
                  ? add_track(self, volume, entry, "the folder cannot be read")
                  : add_found(self, volume, entry)))
            return false;
    }
    return true;
}

/* Programs are played only if there is nothing else, since music often comes with its player. */
static bool add_folder(builder *self, const album_volume *volume, const char *folder)
{
    const size_t first = self->album->count;
    tree all;
    const bool is_sound = tree_walk(&all, volume->files, folder, &self->files_left, &self->why) &&
                          choose_playlists(self, volume, &all) &&
                          add_tree(self, volume, &all, false) &&
                          (self->album->count > first || add_tree(self, volume, &all, true));
    tree_free(&all);
    return is_sound && (self->album->count > first ||
                        add_problem(self, volume, folder, "it holds no music that opl388 plays"));
}
/* NOLINTEND(misc-no-recursion) */

/* ---- An input ------------------------------------------------------------------------------- */

typedef enum input_kind {
    INPUT_FILE,
    INPUT_FOLDER,
    INPUT_ZIP,
    INPUT_PLAYLIST,
    INPUT_MEMBER
} input_kind;

static input_kind identify(const builder *self)
{
    const album_input *input = self->input;
    const album_files *files = self->album->host.files;
    const album_entry entry = files->look(files->context, input->path);
    if (entry.kind == ALBUM_FOLDER)
        return INPUT_FOLDER;
    char *zip = entry.kind == ALBUM_MISSING ? split_member(self, input->path) : NULL;
    const bool is_member = zip != NULL;
    free(zip);

    uint8_t start[16];
    const uint8_t *bytes = input->bytes ? input->bytes : start;
    size_t size = input->bytes                ? input->size
                  : entry.size < sizeof start ? (size_t)entry.size
                                              : sizeof start;
    if (!input->bytes &&
        (entry.kind != ALBUM_FILE ||
         !files->read(files->context, input->path, 0, start, size, &(media_message){""})))
        return is_member ? INPUT_MEMBER : INPUT_FILE;
    if (zip_has_content(bytes, size) || path_has_extension(input->path, ".zip"))
        return INPUT_ZIP;
    if (is_member)
        return INPUT_MEMBER;
    return m3u_has_content(bytes, size) || m3u_has_name(input->path) ? INPUT_PLAYLIST : INPUT_FILE;
}

static bool add_file(builder *self)
{
    const album_input *input = self->input;
    if (!add_track(self, &self->album->host, (m3u_entry){.path = input->path}, NULL))
        return false;
    self->album->tracks[self->album->count - 1].bytes = input->bytes;
    self->album->tracks[self->album->count - 1].size = input->size;
    return true;
}

static bool add_input(builder *self, input_kind kind, const char *folder)
{
    const album_input *input = self->input;
    const album_volume *host = &self->album->host;
    switch (kind) {
    case INPUT_FOLDER:
        return add_folder(self, host, folder);
    case INPUT_ZIP:
        return add_zip(self, input->path, input->bytes, input->size);
    case INPUT_PLAYLIST:
        return add_playlist(self, host, input->path, input->bytes, input->size);
    case INPUT_MEMBER:
        return add_path(self, host, (m3u_entry){.path = input->path});
    default:
        return add_file(self);
    }
}

/* Whether "ZIP#NAME" gave a track by name, not through a playlist or a folder. */
static bool is_picked(const album_input *input, const album_track *track)
{
    return !m3u_has_name(input->path) &&
           names_match(path_last_name(input->path + (track->path - track->name)),
                       path_last_name(track->path)) != NAMES_DIFFER;
}

album_outcome album_add(album *self, const album_input *input)
{
    builder work = {.album = self, .input = input, .files_left = ALBUM_MOST_FILES};
    const size_t first = self->count;
    input_kind kind = identify(&work);
    char *folder = kind == INPUT_FOLDER ? path_as_folder(input->path) : path_folder_of(input->path);
    if (!folder)
        return ALBUM_NO_MEMORY;
    bool is_sound = add_input(&work, kind, folder);
    /* A front end may have unpacked a member that this build cannot. */
    if (kind == INPUT_MEMBER && input->bytes && is_sound && self->tracks[first].problem &&
        !m3u_has_name(input->path)) {
        album_truncate(self, first);
        is_sound = add_input(&work, kind = INPUT_FILE, folder);
    }
    if (!is_sound) {
        const media_message why = work.why;
        album_truncate(self, first);
        is_sound = add_problem(&work, &self->host, input->path, why.text);
    }
    for (size_t i = first; is_sound && i < self->count; i++) {
        album_track *track = &self->tracks[i];
        if (kind == INPUT_ZIP || kind == INPUT_MEMBER)
            track->album_length = (size_t)(track->path - track->name);
        else if (strncmp(track->name, folder, strlen(folder)) == 0)
            track->album_length = strlen(folder);
    }
    free(folder);
    if (!is_sound)
        return ALBUM_NO_MEMORY;
    const album_track *track = &self->tracks[first];
    const bool is_one_file =
        self->count == first + 1 &&
        (kind == INPUT_FILE || track->problem || (kind == INPUT_MEMBER && is_picked(input, track)));
    return is_one_file ? ALBUM_ONE_FILE : ALBUM_LIST;
}
