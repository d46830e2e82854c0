#include "src/attach/system.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_TEXT = 1024, ESCAPE_LENGTH = sizeof "\\x00" - 1, DELETE_CHARACTER = 0x7f };

void attach_say(const attach_system *system, attach_message kind, const char *format, ...)
{
    char text[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char line[ESCAPE_LENGTH * sizeof text] = "";
    char *end = line;
    for (const char *next = text; *next; next++) {
        const uint8_t byte = (uint8_t)*next;
        const bool is_control = byte < ' ' || byte == DELETE_CHARACTER;
        end += snprintf(end, ESCAPE_LENGTH + 1, is_control ? "\\x%02x" : "%c", byte);
    }
    system->say(kind, line);
}

bool attach_tell(const attach_system *system, attach_news news)
{
    return system->tell && system->tell(news);
}

void attach_refuse(const attach_system *system, const char *host, const char *cause)
{
    attach_say(system, ATTACH_REFUSAL, "%s keeps its own FM: %s", host, cause);
    attach_tell(system, ATTACH_REFUSED);
}
