/* Drive C: as DOS sees it. Each host name has a short name of eight and three characters, and a
 * path is a row of those, such as "MUSIC\LONGSO~1.IMF"; "" is the top. A host path is only ever put
 * together from names that the front end has listed, so nothing that a guest says can lead out. */
#ifndef SRC_PC_DOS_DRIVE_H
#define SRC_PC_DOS_DRIVE_H

#include "src/pc/dos/names.h"
#include "src/pc/pc.h"

enum { DRIVE_PATH_SIZE = 80, DRIVE_LISTINGS = 48 };

typedef struct drive_path {
    char text[DRIVE_PATH_SIZE];
} drive_path;

/* A folder's entries in the order of their short names. */
typedef struct drive_listing {
    drive_path path;
    char *host_path; /* NULL if the listing is not in use */
    drive_entry *entries;
    size_t count, room;
    uint64_t last_use;
} drive_listing;

typedef struct drive {
    pc_files files;
    drive_listing listings[DRIVE_LISTINGS]; /* the latest used; more than a path has folders */
    uint64_t uses;
} drive;

/* Frees the listings. */
void drive_forget(drive *disk);

/* NULL if there is no such folder. It lasts until the next call on the drive. */
const drive_listing *drive_list(drive *disk, const drive_path *folder);

/* Follows one name, long or short and in any letter case, from the folder at *path, and leaves
 * *path at what it found. Returns NULL if nothing has that name. */
const drive_entry *drive_step(drive *disk, drive_path *path, const char *name);

/* Takes the last name off a path, and returns false if it has none. */
bool drive_leave(drive_path *path);

size_t drive_read(drive *disk, const drive_path *file, uint32_t offset, uint8_t *to, size_t size);

#endif
