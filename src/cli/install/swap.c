/* Files are judged by their contents, never by their names, and each step renames a whole file. So
 * wherever a kill falls, SDL_net.dll works and the original is on the disk:
 *
 *   SDL_net.dll   SDL_net-original.dll
 *   original      -                      before installing, and after uninstalling
 *   original      original               half way; or a store has restored its file since
 *   drop-in       original               installed
 */
#include "src/cli/install/swap.h"

#include <errno.h>
#include <stdlib.h>

#include "src/attach/windows_names.h"
#include "src/cli/cli.h"
#include "src/cli/system/files.h"

#define SCRATCH_NAME "opl388-install.tmp"

typedef struct library_file {
    disk_path path;
    file_bytes file;
    library_kind kind;
} library_file;

typedef struct swap {
    const dosbox_folder *folder;
    library_file loaded, saved; /* the two columns above */
    disk_path scratch;
} swap;

static bool read_library(library_file *library)
{
    if (!disk_read(library->path.text, &library->file)) {
        cli_fail(library->path.text, "cannot read: %s", strerror(errno));
        return false;
    }
    library->kind = identify_library(library->file);
    return true;
}

static bool begin(swap *self, const dosbox_folder *folder)
{
    *self = (swap){.folder = folder,
                   .loaded.path = folder->library,
                   .saved.path = disk_join(folder->path, WINDOWS_ORIGINAL),
                   .scratch = disk_join(folder->path, SCRATCH_NAME)};
    if (!folder->is_running)
        return read_library(&self->loaded) && read_library(&self->saved);
    cli_fail(folder->path, "DOSBox is running. Close the game, then try again.");
    return false;
}

static bool end(swap *self, bool worked)
{
    free(self->loaded.file.bytes);
    free(self->saved.file.bytes);
    return worked;
}

static bool check_has_original(const swap *self)
{
    if (self->loaded.kind == LIBRARY_ORIGINAL || self->saved.kind == LIBRARY_ORIGINAL)
        return true;
    cli_fail(self->folder->path,
             "DOSBox's own " WINDOWS_DROP_IN " is missing or damaged, so nothing was changed. "
             "Have the store verify or repair the game's files, then try again.");
    return false;
}

/* Prints the outcome of the writing, which left errno set if it failed. */
static bool report(const swap *self, bool worked, const char *outcome)
{
    if (worked) {
        cli_print_text(stdout, self->folder->path);
        printf(": %s\n", outcome);
        return true;
    }
    cli_fail(self->folder->path, "cannot write in this folder: %s.%s", strerror(errno),
             errno == EACCES || errno == EBUSY
                 ? " Close any program that uses it, or run this command as administrator."
                 : "");
    disk_delete(self->scratch.text);
    return false;
}

static bool put(const swap *self, const library_file *target, file_bytes file, const char *model)
{
    return disk_write(self->scratch.text, file, model) &&
           disk_rename(self->scratch.text, target->path.text);
}

static bool install(const swap *self, file_bytes drop_in, const char *drop_in_path)
{
    const library_file *loaded = &self->loaded;
    if (loaded->file.size == drop_in.size &&
        memcmp(loaded->file.bytes, drop_in.bytes, drop_in.size) == 0)
        return report(self, true, "already installed.");
    /* An original in the first column is the store's latest, so it replaces any saved one. */
    const bool is_saved = loaded->kind != LIBRARY_ORIGINAL ||
                          put(self, &self->saved, loaded->file, loaded->path.text);
    return report(self, is_saved && put(self, loaded, drop_in, drop_in_path),
                  loaded->kind == LIBRARY_DROP_IN ? "installed, over another version."
                                                  : "installed. Start the game as usual.");
}

bool swap_in(const dosbox_folder *folder, file_bytes drop_in, const char *drop_in_path)
{
    swap self;
    return end(&self, begin(&self, folder) && check_has_original(&self) &&
                          install(&self, drop_in, drop_in_path));
}

static bool uninstall(const swap *self)
{
    const library_file *loaded = &self->loaded, *saved = &self->saved;
    const bool was_installed = loaded->kind == LIBRARY_DROP_IN || saved->kind == LIBRARY_ORIGINAL;
    if (was_installed && !check_has_original(self))
        return false;
    const bool is_tidy = disk_delete(self->scratch.text) &&
                         disk_delete(disk_join(self->folder->path, WINDOWS_LOG).text);
    if (!was_installed)
        return report(self, is_tidy, "not installed.");
    return report(self,
                  is_tidy && (loaded->kind == LIBRARY_ORIGINAL
                                  ? disk_delete(saved->path.text)
                                  : disk_rename(saved->path.text, loaded->path.text)),
                  "uninstalled.");
}

bool swap_out(const dosbox_folder *folder)
{
    swap self;
    return end(&self, begin(&self, folder) && uninstall(&self));
}
