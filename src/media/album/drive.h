/* A DOS program's drive C:, which is the folder that holds it, on the host or in a zip. */
#ifndef SRC_MEDIA_ALBUM_DRIVE_H
#define SRC_MEDIA_ALBUM_DRIVE_H

#include "src/media/album/tracks.h"
#include "src/pc/pc.h"

/* It must not move while it is open. */
typedef struct album_drive {
    pc_files calls; /* for media_settings */
    const album_files *files;
    char *folder;
    bool is_host_folder;
} album_drive;

/* The drive is empty if the track is in no folder, as when it comes down a pipe. */
void album_drive_open(album_drive *drive, const album_track *track);
void album_drive_close(album_drive *drive);

#endif
