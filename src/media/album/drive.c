#include "config.h"

#include "src/media/album/drive.h"

#include <stdlib.h>
#include <string.h>

#include "src/media/path.h"

typedef struct lister {
    const album_files *files;
    const char *folder;
    pc_visitor *visit;
    void *visitor;
} lister;

static bool visit_name(void *context, const char *name)
{
    const lister *self = context;
    if (name[0] == '.' || strpbrk(name, "/\\:"))
        return true;
    char *path = path_concatenate(self->folder, strlen(self->folder), name);
    const album_entry entry =
        path ? self->files->look(self->files->context, path) : (album_entry){0};
    free(path);
    if (entry.kind == ALBUM_FILE || entry.kind == ALBUM_FOLDER)
        self->visit(self->visitor, &(pc_entry){name, entry.size, entry.kind == ALBUM_FOLDER});
    return true;
}

static void list_folder(void *context, const char *relative, pc_visitor *visit, void *visitor)
{
    const album_drive *drive = context;
    char *path = path_concatenate(drive->folder, strlen(drive->folder), relative);
    char *folder = path ? path_as_folder(path) : NULL;
    if (folder)
        drive->files->list(drive->files->context, folder, visit_name,
                           &(lister){drive->files, folder, visit, visitor});
    free(folder);
    free(path);
}

static size_t read_file(void *context, const char *relative, uint32_t offset, uint8_t *to,
                        size_t size)
{
    const album_drive *drive = context;
    const album_files *files = drive->files;
    char *path = path_concatenate(drive->folder, strlen(drive->folder), relative);
    const album_entry entry = path ? files->look(files->context, path) : (album_entry){0};
    const uint64_t left = entry.kind == ALBUM_FILE && entry.size > offset ? entry.size - offset : 0;
    const size_t count = left < size ? (size_t)left : size;
    const bool is_read =
        count > 0 && files->read(files->context, path, offset, to, count, &(media_message){""});
    free(path);
    return is_read ? count : 0;
}

void album_drive_open(album_drive *drive, const album_track *track)
{
    *drive = (album_drive){.files = track->files};
    if (track->files->look(track->files->context, track->path).kind != ALBUM_FILE)
        return;
#ifdef HAVE_PC
    /* Only the PC's own calls can tell a link that leads out of the folder from a file. */
    drive->is_host_folder = track->files->is_host && pc_folder_open(track->path, &drive->calls);
#endif
    drive->folder = drive->is_host_folder ? NULL : path_folder_of(track->path);
    if (drive->folder)
        drive->calls = (pc_files){drive, list_folder, read_file};
}

void album_drive_close(album_drive *drive)
{
#ifdef HAVE_PC
    if (drive->is_host_folder)
        pc_folder_close(&drive->calls);
#endif
    free(drive->folder);
    *drive = (album_drive){0};
}
