/* Finds the folders that hold a DOSBox, at or below the one that the user named. */
#ifndef SRC_CLI_INSTALL_SEARCH_H
#define SRC_CLI_INSTALL_SEARCH_H

#include "src/cli/install/disk.h"

enum { SEARCH_DEEPEST = 5 }; /* levels below; stores use one or two */

typedef struct dosbox_folder {
    const char *path;
    disk_path library; /* its SDL_net.dll, in the letter case that it has on the disk */
    disk_path program; /* empty if only the installer's own files are left */
    dosbox_identity identity;
    bool is_running;
} dosbox_folder;

/* Calls `visit` for each. Links are not followed, so the search stays inside `path`. Returns false,
 * with errno set, if `path` itself cannot be read. */
typedef void dosbox_visitor(void *context, const dosbox_folder *folder);
bool search_for_dosbox(const char *path, dosbox_visitor *visit, void *context);

#endif
