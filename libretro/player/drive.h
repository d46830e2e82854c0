/* A DOS program's drive C:, which is the folder that holds it. */
#ifndef LIBRETRO_PLAYER_DRIVE_H
#define LIBRETRO_PLAYER_DRIVE_H

#include "src/pc/pc.h"

typedef struct drive {
    pc_files files;
    bool is_on_host;
} drive;

/* `path` must outlive the drive. A program that is in no folder, such as one from an archive, gets
 * an empty drive. */
void drive_open(drive *disk, char *path);

void drive_close(drive *disk);

#endif
