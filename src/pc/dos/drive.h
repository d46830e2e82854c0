/* Drive C: as DOS sees it. Each host name has a short name of eight and three characters, and a
 * path is a row of those, such as "MUSIC\LONGSO~1.IMF"; "" is the top. A host path is only ever put
 * together from names that the front end has listed, so nothing that a guest says can lead out. */
#ifndef SRC_PC_DOS_DRIVE_H
#define SRC_PC_DOS_DRIVE_H

#include "src/pc/pc.h"

enum { DRIVE_NAME_SIZE = 13, DRIVE_PATH_SIZE = 80, DRIVE_PATTERN_SIZE = 11, DRIVE_LISTINGS = 48 };

typedef struct drive_path {
    char text[DRIVE_PATH_SIZE];
} drive_path;

typedef struct drive_entry {
    char name[DRIVE_NAME_SIZE];
    char *host_name;
    uint32_t size;
    bool is_folder;
    bool needs_number; /* while the listing is made: its name is too long, or taken */
} drive_entry;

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

/* ---- drive_names.c -------------------------------------------------------------------------- */

bool drive_same_name(const char *a, const char *b);

/* Cuts a name to eight and three, in upper case. Returns false if that lost anything. */
bool drive_shorten(const char *name, char short_name[DRIVE_NAME_SIZE]);

/* Gives each entry a short name of its own, and sorts them by it. */
void drive_name_entries(drive_entry *entries, size_t count);
const drive_entry *drive_entry_named(const drive_entry *entries, size_t count, const char *name);

/* A name as DOS matches it: eight and three places padded with spaces, with * spelt out as ?. */
void drive_pattern(const char *name, char pattern[DRIVE_PATTERN_SIZE]);

#endif
