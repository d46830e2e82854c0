#include "src/pc/dos/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STEM_SIZE = 8, EXTENSION_SIZE = 3, FIRST_LONG_NUMBER = 10 };

static char upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

bool drive_same_name(const char *a, const char *b)
{
    for (; *a && upper(*a) == upper(*b); a++)
        b++;
    return *a == *b;
}

/* Copies up to `room` characters that DOS allows, and returns the end of the copy. */
static char *copy_part(char *to, const char *from, const char *end, size_t room)
{
    for (; from < end && room > 0; from++) {
        if (*from == ' ' || *from == '.')
            continue;
        const bool allowed = *from > ' ' && *from <= '~' && !strchr("\"*+,/:;<=>?[\\]|", *from);
        *to++ = (char)(allowed ? upper(*from) : '_');
        room--;
    }
    return to;
}

bool drive_shorten(const char *name, char short_name[DRIVE_NAME_SIZE])
{
    const char *const end = name + strlen(name), *dot = strrchr(name, '.');
    if (!dot || dot == name)
        dot = end;
    char *const stem_end = copy_part(short_name, name, dot, STEM_SIZE);
    char *const name_end = copy_part(stem_end + 1, dot, end, EXTENSION_SIZE);
    *name_end = '\0';
    *stem_end = name_end > stem_end + 1 ? '.' : '\0';
    return drive_same_name(name, short_name);
}

/* Cuts the stem, if need be, to make room for a suffix. */
static void add_suffix(char name[DRIVE_NAME_SIZE], const char *suffix)
{
    char old[DRIVE_NAME_SIZE];
    memcpy(old, name, sizeof old);
    const size_t stem = strcspn(old, "."), length = strlen(suffix);
    const size_t kept = stem + length <= STEM_SIZE ? stem : STEM_SIZE - length;
    memcpy(name + kept, suffix, length + 1);
    memcpy(name + kept + length, old + stem, strlen(old + stem) + 1);
}

static int compare_entries(const void *left, const void *right)
{
    const drive_entry *const a = left, *const b = right;
    if (a->needs_number != b->needs_number)
        return a->needs_number - b->needs_number;
    const int order = strcmp(a->name, b->name);
    return order ? order : strcmp(a->host_name, b->host_name);
}

static int compare_name(const void *name, const void *entry)
{
    return strcmp(name, ((const drive_entry *)entry)->name);
}

const drive_entry *drive_entry_named(const drive_entry *entries, size_t count, const char *name)
{
    return count ? bsearch(name, entries, count, sizeof *entries, compare_name) : NULL;
}

/* Names that start alike get ~1 to ~9. Longer numbers cut the stem further, so that different
 * starts could meet: those are counted through the whole folder. */
static void number_entries(drive_entry *entries, size_t unnumbered, size_t count)
{
    char start[DRIVE_NAME_SIZE] = "";
    uint32_t number = 0, long_number = FIRST_LONG_NUMBER;
    for (drive_entry *entry = entries + unnumbered; entry < entries + count; entry++) {
        if (strcmp(entry->name, start) != 0)
            number = 0;
        memcpy(start, entry->name, sizeof start);
        do {
            char suffix[STEM_SIZE + 1];
            number++;
            snprintf(suffix, sizeof suffix, "~%u",
                     (unsigned)((number < FIRST_LONG_NUMBER ? number : long_number++) % 10000000));
            memcpy(entry->name, start, sizeof start);
            char *const tilde = entry->name + strcspn(entry->name, ".") - 2;
            memmove(tilde, tilde + 2, strlen(tilde + 2) + 1);
            add_suffix(entry->name, suffix);
        } while (drive_entry_named(entries, unnumbered, entry->name));
    }
}

void drive_name_entries(drive_entry *entries, size_t count)
{
    if (count == 0)
        return;
    for (size_t i = 0; i < count; i++)
        entries[i].needs_number = !drive_shorten(entries[i].host_name, entries[i].name);
    qsort(entries, count, sizeof *entries, compare_entries);

    size_t unnumbered = 0;
    for (size_t i = count; i-- > 0;) {
        if (i > 0 && strcmp(entries[i].name, entries[i - 1].name) == 0)
            entries[i].needs_number = true; /* they differ only in letter case */
        if (entries[i].needs_number)
            add_suffix(entries[i].name, "~0");
        else
            unnumbered++;
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    number_entries(entries, unnumbered, count);

    for (size_t i = 0; i < count; i++)
        entries[i].needs_number = false;
    qsort(entries, count, sizeof *entries, compare_entries);
}

/* Fills one field of a pattern, and returns what follows the field's dot. */
static const char *fill_field(const char *name, char *field, size_t size)
{
    const size_t length = strcspn(name, ".");
    memset(field, ' ', size);
    for (size_t i = 0; i < length && i < size; i++) {
        if (name[i] == '*') {
            memset(field + i, '?', size - i);
            break;
        }
        field[i] = upper(name[i]);
    }
    return name + length + (name[length] == '.');
}

void drive_pattern(const char *name, char pattern[DRIVE_PATTERN_SIZE])
{
    fill_field(fill_field(name, pattern, STEM_SIZE), pattern + STEM_SIZE, EXTENSION_SIZE);
}
