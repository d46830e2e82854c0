#include "src/cli/install/search.h"

#include <stdlib.h>

#include "src/attach/windows_names.h"
#include "src/cli/system/files.h"
#include "src/common/words.h"

typedef struct search {
    dosbox_visitor *visit;
    void *context;
    uint32_t depth;
    dosbox_folder folder;
    bool has_library, has_original;
} search;

static bool is_there(const char *folder, const char *name)
{
    return file_info_at(disk_join(folder, name).text).kind == FILE_PLAIN;
}

/* Some stores name the emulator after the game, so any program beside the library may be one. */
static void examine_program(search *self, const char *name)
{
    const bool is_named_dosbox = word_equals_part(name, strlen("dosbox"), "dosbox");
    if (!is_named_dosbox && !self->has_library && !self->has_original)
        return;
    const disk_path path = disk_join(self->folder.path, name);
    file_bytes file;
    const dosbox_identity identity = disk_read(path.text, &file)
                                         ? identify_dosbox(file)
                                         : (dosbox_identity){.objection = "it cannot be read"};
    free(file.bytes);
    if (!is_named_dosbox && !identity.version[0])
        return;
    dosbox_folder *folder = &self->folder;
    folder->is_running |= identity.version[0] && disk_is_running(path.text);
    if (!folder->program.text[0] || (folder->identity.objection && !identity.objection)) {
        folder->program = path;
        folder->identity = identity;
    }
}

static bool search_folder(const char *path, search self);

static bool examine_entry(void *context, const char *name)
{
    search *self = context;
    const disk_path path = disk_join(self->folder.path, name);
    const char *ending = strrchr(name, '.');
    if (file_info_at(path.text).kind == FILE_FOLDER) {
        if (self->depth < SEARCH_DEEPEST && !disk_is_link(path.text))
            search_folder(
                path.text,
                (search){.visit = self->visit, .context = self->context, .depth = self->depth + 1});
    } else if (_stricmp(name, WINDOWS_DROP_IN) == 0) {
        self->folder.library = path;
    } else if (ending && _stricmp(ending, ".exe") == 0) {
        examine_program(self, name);
    }
    return true;
}

static bool search_folder(const char *path, search self)
{
    self.folder = (dosbox_folder){.path = path, .library = disk_join(path, WINDOWS_DROP_IN)};
    self.has_library = is_there(path, WINDOWS_DROP_IN);
    self.has_original = is_there(path, WINDOWS_ORIGINAL);
    if (!folder_list(path, examine_entry, &self))
        return false;
    if (self.folder.program.text[0] || self.has_original)
        self.visit(self.context, &self.folder);
    return true;
}

bool search_for_dosbox(const char *path, dosbox_visitor *visit, void *context)
{
    return search_folder(path, (search){.visit = visit, .context = context});
}
