#include "libretro/dosbox/messages.h"

#include <stdatomic.h>
#include <stdio.h>

#include "libretro/common/environment.h"
#include "libretro/common/report.h"

enum { MOST_WAITING = 4, LINE_SIZE = 512 };

static struct retro_log_callback logger;

/* Only one thread at a time has the card, so this ring has one writer and one reader. */
static struct {
    char lines[MOST_WAITING][LINE_SIZE];
    atomic_uint said, shown;
} waiting;

void messages_start(void)
{
    if (!environment_call(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &logger))
        logger.log = NULL;
    waiting.said = waiting.shown = 0;
}

void messages_log(enum retro_log_level level, const char *prefix, const char *text)
{
    if (logger.log)
        logger.log(level, "%s%s", prefix, text);
    else
        fprintf(stderr, "%s%s", prefix, text);
}

static void say(attach_message kind, const char *line)
{
    if (kind == ATTACH_BANNER) {
        char ended[LINE_SIZE];
        snprintf(ended, sizeof ended, "%s\n", line);
        messages_log(RETRO_LOG_INFO, "[" MESSAGES_SUBJECT "] ", ended);
    } else if (waiting.said - waiting.shown < MOST_WAITING) {
        snprintf(waiting.lines[waiting.said % MOST_WAITING], LINE_SIZE, "%s", line);
        waiting.said++;
    }
}

const attach_system messages_system = {.say = say};

void messages_show(void)
{
    for (; waiting.shown != waiting.said; waiting.shown++)
        report_warning(MESSAGES_SUBJECT, waiting.lines[waiting.shown % MOST_WAITING]);
}
