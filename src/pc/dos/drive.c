#include "src/pc/dos/drive.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ENTRIES = 65000, LARGEST_FILE = INT32_MAX };

/* Returns "folder/name", or "name" if the folder is "", for the caller to free. */
static char *join(const char *folder, const char *name)
{
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *const path = malloc(size);
    if (path)
        snprintf(path, size, "%s%s%s", folder, *folder ? "/" : "", name);
    return path;
}

static void clear(drive_listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->entries[i].host_name);
    free(listing->entries);
    free(listing->host_path);
    *listing = (drive_listing){0};
}

void drive_forget(drive *disk)
{
    for (size_t i = 0; i < DRIVE_LISTINGS; i++)
        clear(&disk->listings[i]);
}

/* Hidden files stay hidden, "." and ".." among them. */
static void add_entry(void *visitor, const pc_entry *entry)
{
    drive_listing *const listing = visitor;
    if (entry->name[0] == '.' || entry->name[0] == '\0' || strpbrk(entry->name, "/\\") ||
        listing->count == MOST_ENTRIES)
        return;
    if (listing->count == listing->room) {
        const size_t room = 2 * listing->room + 16;
        drive_entry *const entries = realloc(listing->entries, room * sizeof *entries);
        if (!entries)
            return;
        listing->entries = entries;
        listing->room = room;
    }
    char *const name = join("", entry->name);
    const uint32_t size = entry->size < LARGEST_FILE ? (uint32_t)entry->size : LARGEST_FILE;
    if (name)
        listing->entries[listing->count++] = (drive_entry){
            .host_name = name, .size = entry->is_folder ? 0 : size, .is_folder = entry->is_folder};
}

/* The listing of a folder, made in place of the oldest if it is not at hand. */
static drive_listing *listing_of(drive *disk, const drive_path *path, const char *host_folder,
                                 const char *host_name)
{
    drive_listing *listing = disk->listings;
    for (drive_listing *other = listing; other < disk->listings + DRIVE_LISTINGS; other++) {
        if (other->host_path && strcmp(other->path.text, path->text) == 0) {
            other->last_use = ++disk->uses;
            return other;
        }
        if (other->last_use < listing->last_use)
            listing = other;
    }
    char *const host_path = join(host_folder, host_name);
    if (!host_path)
        return NULL;
    clear(listing);
    *listing = (drive_listing){.path = *path, .host_path = host_path, .last_use = ++disk->uses};
    if (disk->files.list)
        disk->files.list(disk->files.context, host_path, add_entry, listing);
    drive_name_entries(listing->entries, listing->count);
    return listing;
}

const drive_listing *drive_list(drive *disk, const drive_path *folder)
{
    const drive_listing *listing = listing_of(disk, &(drive_path){""}, "", "");
    for (size_t start = 0; listing && folder->text[start];) {
        const size_t end = start + strcspn(folder->text + start, "\\");
        drive_path inner = *folder;
        inner.text[end] = '\0';
        const drive_entry *const entry =
            drive_entry_named(listing->entries, listing->count, inner.text + start);
        if (!entry || !entry->is_folder)
            return NULL;
        listing = listing_of(disk, &inner, listing->host_path, entry->host_name);
        start = end + (folder->text[end] != '\0');
    }
    return listing;
}

/* A long name is tried before DOS's habit of cutting a name to fit. */
static const drive_entry *find(const drive_listing *listing, const char *name)
{
    char short_name[DRIVE_NAME_SIZE];
    if (!drive_shorten(name, short_name)) {
        for (size_t i = 0; i < listing->count; i++) {
            if (drive_same_name(name, listing->entries[i].host_name))
                return &listing->entries[i];
        }
    }
    if (strpbrk(name, "*?"))
        return NULL;
    return drive_entry_named(listing->entries, listing->count, short_name);
}

const drive_entry *drive_step(drive *disk, drive_path *path, const char *name)
{
    const drive_listing *const listing = drive_list(disk, path);
    const drive_entry *const entry = listing ? find(listing, name) : NULL;
    size_t length = strlen(path->text);
    if (!entry || length + 1 + strlen(entry->name) >= DRIVE_PATH_SIZE)
        return NULL;
    if (length > 0)
        path->text[length++] = '\\';
    memcpy(path->text + length, entry->name, strlen(entry->name) + 1);
    return entry;
}

bool drive_leave(drive_path *path)
{
    if (path->text[0] == '\0')
        return false;
    char *const last = strrchr(path->text, '\\');
    *(last ? last : path->text) = '\0';
    return true;
}

size_t drive_read(drive *disk, const drive_path *file, uint32_t offset, uint8_t *to, size_t size)
{
    drive_path folder = *file;
    drive_leave(&folder);
    const char *const last = strrchr(file->text, '\\');
    const drive_listing *const listing = drive_list(disk, &folder);
    if (!listing || !disk->files.read)
        return 0;
    const drive_entry *const entry =
        drive_entry_named(listing->entries, listing->count, last ? last + 1 : file->text);
    char *const host_path = entry ? join(listing->host_path, entry->host_name) : NULL;
    const size_t count =
        host_path ? disk->files.read(disk->files.context, host_path, offset, to, size) : 0;
    free(host_path);
    return count;
}
