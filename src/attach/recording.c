#include "src/attach/recording.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NUMBER = 9999 };

/* The dot before the extension, or else the end. */
static const char *extension_of(const char *path)
{
    const char *end = strchr(path, '\0');
    for (const char *at = end; at > path + 1 && !strchr("/\\", at[-1]); at--)
        if (at[-1] == '.' && !strchr("/\\", at[-2]))
            return at - 1;
    return end;
}

void recording_start(recording *record, const attach_system *system, const char *path,
                     bool keep_existing, const attach_format *format)
{
    *record = (recording){.system = system};
    if (!system->open || strlen(path) + sizeof "-9999" > sizeof record->path) {
        attach_say(system, ATTACH_WARNING, "%.200s: cannot record: %s", path,
                   system->open ? "the name is too long" : "this host takes no recordings");
        return;
    }
    snprintf(record->path, sizeof record->path, "%s", path);
    attach_opened opened = system->open(path, keep_existing, format, &record->file);

    const char *extension = extension_of(path);
    uint32_t number = 1;
    while (opened == ATTACH_PATH_TAKEN && number < MOST_NUMBER) {
        snprintf(record->path, sizeof record->path, "%.*s-%u%s", (int)(extension - path), path,
                 (unsigned)++number, extension);
        opened = system->open(record->path, true, format, &record->file);
    }
    record->is_pipe = opened == ATTACH_OPENED_PIPE;
    if (opened == ATTACH_PATH_TAKEN)
        attach_say(system, ATTACH_WARNING, "%s: cannot record: no name like it is free", path);
    else if (number > 1 && record->file)
        attach_say(system, ATTACH_WARNING, "%s is of another card, so this one's goes to %s", path,
                   record->path);
}

void recording_append(const recording *record, const void *bytes, size_t size)
{
    if (record->file)
        record->system->append(record->file, bytes, size);
}

void recording_stop(recording *record)
{
    if (record->file)
        record->system->close(record->file);
    record->file = NULL;
}
