/* DOS's file names. The short name that a file gets depends only on the names in its folder. */
#ifndef SRC_PC_DOS_NAMES_H
#define SRC_PC_DOS_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { DRIVE_NAME_SIZE = 13, DRIVE_PATTERN_SIZE = 11 };

typedef struct drive_entry {
    char name[DRIVE_NAME_SIZE];
    char *host_name;
    uint32_t size;
    bool is_folder;
    bool needs_number; /* while the listing is made: its name is too long, or taken */
} drive_entry;

bool drive_same_name(const char *a, const char *b);

/* Cuts a name to eight and three, in upper case. Returns false if that lost anything. */
bool drive_shorten(const char *name, char short_name[DRIVE_NAME_SIZE]);

/* Gives each entry a short name of its own, and sorts them by it. */
void drive_name_entries(drive_entry *entries, size_t count);
const drive_entry *drive_entry_named(const drive_entry *entries, size_t count, const char *name);

/* A name as DOS matches it: eight and three places padded with spaces, with * spelt out as ?. */
void drive_pattern(const char *name, char pattern[DRIVE_PATTERN_SIZE]);

#endif
