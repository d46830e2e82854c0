/* Reads the entries of an M3U playlist. */
#ifndef SRC_MEDIA_ALBUM_M3U_H
#define SRC_MEDIA_ALBUM_M3U_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct m3u_entry {
    const char *path;
    const char *title;     /* from #EXTINF, or NULL */
    const char *arguments; /* from #OPL388-ARGS, for a DOS program, or NULL */
} m3u_entry;

bool m3u_has_name(const char *name);
bool m3u_has_content(const uint8_t *bytes, size_t size);

/* Takes the next entry from text_file_decode()'s text, which it cuts into strings. Returns false at
 * the end. */
bool m3u_take_entry(char **text, m3u_entry *entry);

#endif
