#include "src/media/album/m3u.h"

#include "src/common/bytes.h"
#include "src/common/words.h"
#include "src/media/path.h"

bool m3u_has_name(const char *name)
{
    return path_has_extension(name, ".m3u") || path_has_extension(name, ".m3u8");
}

bool m3u_has_content(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, "#EXTM3U") || starts_with(bytes, size, "\xef\xbb\xbf#EXTM3U");
}

/* The length of the space, tab or no-break space that starts the text, or 0. */
static size_t space_length(const char *text)
{
    return *text == ' ' || *text == '\t' ? 1 : strncmp(text, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

static char *trim(char *text)
{
    while (space_length(text) > 0)
        text += space_length(text);
    char *end = text;
    for (char *at = text; *at;) {
        const size_t space = space_length(at);
        at += space ? space : 1;
        end = space ? end : at;
    }
    *end = '\0';
    return text;
}

static char *take_line(char **text)
{
    char *line = *text, *end = line + strcspn(line, "\n");
    *text = *end ? end + 1 : end;
    *end = '\0';
    return trim(line);
}

/* What follows a lower-case prefix in any letter case, or NULL. */
static char *after(char *text, const char *prefix)
{
    return word_equals_part(text, strlen(prefix), prefix) ? text + strlen(prefix) : NULL;
}

/* Windows puts quotes round a path that is copied from Explorer. */
static char *unquote(char *line)
{
    const size_t length = strlen(line);
    if (length <= 2 || line[0] != '"' || line[length - 1] != '"')
        return line;
    line[length - 1] = '\0';
    return line + 1;
}

bool m3u_take_entry(char **text, m3u_entry *entry)
{
    *entry = (m3u_entry){0};
    while (**text && !entry->path) {
        char *line = take_line(text);
        if (line[0] != '#') {
            entry->path = line[0] ? unquote(line) : NULL;
            continue;
        }
        char *information = after(line, "#extinf:"), *arguments = after(line, "#opl388-args:");
        if (information && strchr(information, ','))
            entry->title = trim(strchr(information, ',') + 1);
        else if (arguments)
            entry->arguments = trim(arguments);
    }
    return entry->path != NULL;
}
