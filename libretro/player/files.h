/* Files for albums, through the front end's file system (VFS) or the host's own. */
#ifndef LIBRETRO_PLAYER_FILES_H
#define LIBRETRO_PLAYER_FILES_H

#include "src/media/album/files.h"

/* Asks the front end for its VFS. */
void files_find_vfs(void);

extern const album_files core_files;

#endif
