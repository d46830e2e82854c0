/* File names as people compare them. A byte that is not UTF-8 counts as a Latin-1 character. */
#ifndef SRC_MEDIA_ALBUM_NAMES_H
#define SRC_MEDIA_ALBUM_NAMES_H

/* As strcmp(), but letter case counts last, and "2" comes before "10". */
int names_compare(const char *left, const char *right);

/* From worst to best. */
typedef enum names_likeness {
    NAMES_DIFFER,
    NAMES_SAME_BUT_ACCENTS,   /* as when a name has been through the wrong code page */
    NAMES_SAME_BUT_EXTENSION, /* as when a playlist says .vgz, and the files have been unpacked */
    NAMES_SAME_BUT_CASE,
    NAMES_SAME
} names_likeness;

/* How well a file's name matches one that a playlist or a user gave. */
names_likeness names_match(const char *wanted, const char *name);

#endif
