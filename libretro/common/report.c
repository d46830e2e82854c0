#include "libretro/common/report.h"

#include <stdio.h>
#include <string.h>

#include "libretro/common/environment.h"
#include "src/common/text.h"

enum { LINE_SIZE = 512, SHOWN_SECONDS = 8, USUAL_FRAME_RATE = 60 };

/* Appends whole characters while there is room, with '?' for what is not text. */
static void append(char line[LINE_SIZE], size_t room, const char *text)
{
    size_t used = strlen(line);
    while (*text && used + TEXT_LONGEST_CHARACTER < room) {
        uint32_t code = 0;
        const size_t length = text_get_utf8(text, &code);
        const bool is_text = length > 0 && code >= ' ' && (code < 0x7f || code >= 0xa0);
        used += text_put_utf8(&line[used], is_text ? code : '?');
        text += length ? length : 1;
    }
    line[used] = '\0';
}

static void log_line(enum retro_log_level level, const char *line)
{
    struct retro_log_callback logger = {0};
    if (environment_call(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &logger) && logger.log)
        logger.log(level, "[opl388] %s\n", line);
    else
        fprintf(stderr, "[opl388] %s\n", line);
}

static void show_line(enum retro_log_level level, const char *line)
{
    unsigned version = 0;
    struct retro_message plain = {line, SHOWN_SECONDS * USUAL_FRAME_RATE};
    struct retro_message_ext detailed = {.msg = line,
                                         .duration = SHOWN_SECONDS * 1000,
                                         .priority = 3,
                                         .level = level,
                                         .target = RETRO_MESSAGE_TARGET_OSD,
                                         .type = RETRO_MESSAGE_TYPE_NOTIFICATION,
                                         .progress = -1};
    if (environment_call(RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION, &version) && version >= 1)
        environment_call(RETRO_ENVIRONMENT_SET_MESSAGE_EXT, &detailed);
    else
        environment_call(RETRO_ENVIRONMENT_SET_MESSAGE, &plain);
}

static void report(enum retro_log_level level, const char *subject, const char *cause)
{
    char line[LINE_SIZE] = "";
    append(line, LINE_SIZE / 2, subject);
    append(line, LINE_SIZE, ": ");
    append(line, LINE_SIZE, cause);
    log_line(level, line);
    show_line(level, line);
}

void report_warning(const char *subject, const char *cause)
{
    report(RETRO_LOG_WARN, subject, cause);
}

void report_problem(const char *subject, const char *cause)
{
    report(RETRO_LOG_ERROR, subject, cause);
}
