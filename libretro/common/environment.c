#include "libretro/common/environment.h"

#include <stdio.h>
#include <string.h>

#include "libretro/player/picture/font.h"
#include "libretro/player/picture/history.h"

enum { LINE_SIZE = 512, MESSAGE_SECONDS = 6 };

static struct {
    retro_environment_t environment;
    retro_log_printf_t log;
    struct retro_vfs_interface_info vfs;
} host;

bool host_ask(unsigned command, void *data)
{
    return host.environment && host.environment(command, data);
}

void host_set_environment(retro_environment_t environment)
{
    host.environment = environment;
}

void host_find_services(void)
{
    host.log = NULL;
    host.vfs = (struct retro_vfs_interface_info){0};
    struct retro_log_callback logger = {0};
    if (host_ask(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &logger))
        host.log = logger.log;

    /* Version 1 reads files, and version 3 also lists folders. */
    for (uint32_t version = 1; version <= 3; version += 2) {
        struct retro_vfs_interface_info vfs = {.required_interface_version = version};
        if (host_ask(RETRO_ENVIRONMENT_GET_VFS_INTERFACE, &vfs) && vfs.iface)
            host.vfs = (struct retro_vfs_interface_info){version, vfs.iface};
    }
}

const struct retro_vfs_interface *host_vfs(uint32_t version)
{
    return host.vfs.required_interface_version >= version ? host.vfs.iface : NULL;
}

/* Appends whole characters while there is room, with '?' for what is not text. */
static void append(char line[LINE_SIZE], size_t room, const char *text)
{
    size_t used = strlen(line);
    while (*text && used + 4 < room) {
        const char *start = text;
        const uint32_t code = utf8_take(&text);
        if (code < ' ' || (code >= 0x7f && code < 0xa0) || code == UTF8_BAD)
            line[used++] = '?';
        else
            while (start < text)
                line[used++] = *start++;
    }
    line[used] = '\0';
}

static void log_line(char line[LINE_SIZE], enum retro_log_level level, const char *subject,
                     const char *cause)
{
    line[0] = '\0';
    append(line, LINE_SIZE / 2, subject);
    append(line, LINE_SIZE, ": ");
    append(line, LINE_SIZE, cause);
    if (host.log)
        host.log(level, "[opl388] %s\n", line);
    else
        fprintf(stderr, "[opl388] %s\n", line);
}

void host_report_warning(const char *subject, const char *cause)
{
    char line[LINE_SIZE];
    log_line(line, RETRO_LOG_WARN, subject, cause);
}

void host_report_problem(const char *subject, const char *cause)
{
    char line[LINE_SIZE];
    log_line(line, RETRO_LOG_ERROR, subject, cause);

    unsigned version = 0;
    struct retro_message plain = {line, MESSAGE_SECONDS * FRAMES_A_SECOND};
    struct retro_message_ext detailed = {.msg = line,
                                         .duration = MESSAGE_SECONDS * 1000,
                                         .priority = 3,
                                         .level = RETRO_LOG_ERROR,
                                         .target = RETRO_MESSAGE_TARGET_OSD,
                                         .type = RETRO_MESSAGE_TYPE_NOTIFICATION,
                                         .progress = -1};
    if (host_ask(RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION, &version) && version >= 1)
        host_ask(RETRO_ENVIRONMENT_SET_MESSAGE_EXT, &detailed);
    else
        host_ask(RETRO_ENVIRONMENT_SET_MESSAGE, &plain);
}
