#include "sdlpatch/windows/services.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "opl388.h"
#include "sdlpatch/windows/file_writer.h"
#include "sdlpatch/windows/folder.h"
#include "src/attach/windows_names.h"

static attach_system services;

/* The file is open only for this line, so that a second DOSBox can add its own. */
static void say(attach_message kind, const char *line)
{
    (void)kind;
    HANDLE log = folder_open(WINDOWS_LOG, FILE_APPEND_DATA, OPEN_ALWAYS);
    if (log == INVALID_HANDLE_VALUE)
        return;
    DWORD count;
    WriteFile(log, line, (DWORD)strlen(line), &count, NULL);
    WriteFile(log, "\r\n", 2, &count, NULL);
    CloseHandle(log);
}

/* The text lasts until the next call. */
static const char *variable(const char *name)
{
    static char *text;
    wchar_t wide_name[MAX_PATH], wide[ATTACH_PATH_SIZE];
    MultiByteToWideChar(CP_UTF8, 0, name, -1, wide_name, MAX_PATH);
    const DWORD length = GetEnvironmentVariableW(wide_name, wide, ATTACH_PATH_SIZE);
    free(text);
    return text = length > 0 && length < ATTACH_PATH_SIZE ? win32_to_utf8(wide) : NULL;
}

static size_t read_file(const char *path, uint8_t *bytes, size_t room)
{
    HANDLE file = folder_open(path, GENERIC_READ, OPEN_EXISTING);
    DWORD size = 0;
    const bool is_read = file != INVALID_HANDLE_VALUE &&
                         win32_check(ReadFile(file, bytes, (DWORD)room, &size, NULL));
    if (!is_read && errno != ENOENT)
        attach_say(&services, ATTACH_WARNING, "%s: cannot read it: %s", path, strerror(errno));
    if (file != INVALID_HANDLE_VALUE)
        CloseHandle(file);
    return size;
}

static attach_opened open_recording(const char *path, bool keep_existing,
                                    const attach_format *format, attach_file **file)
{
    return file_writer_open(&services, path, keep_existing, format, file);
}

/* Notepad adds ".txt" to a name, and Explorer hides that it has. */
static void find_conf_files(void)
{
    static char users[ATTACH_PATH_SIZE];
    const char *folder = variable("APPDATA");
    snprintf(users, sizeof users, "%s\\opl388\\" ATTACH_CONF_NAME, folder ? folder : "");
    services.conf_paths[0] = folder ? users : NULL;
    services.conf_paths[1] = ATTACH_CONF_NAME ".txt";
    services.conf_paths[2] = ATTACH_CONF_NAME;
}

const attach_system *windows_system(void)
{
    if (services.say)
        return &services;
    services = (attach_system){.say = say,
                               .variable = variable,
                               .read_file = read_file,
                               .open = open_recording,
                               .append = file_writer_append,
                               .close = file_writer_close};
    find_conf_files();
    HANDLE old_log = folder_open(WINDOWS_LOG, GENERIC_WRITE, TRUNCATE_EXISTING);
    if (old_log != INVALID_HANDLE_VALUE)
        CloseHandle(old_log);
    attach_say(&services, ATTACH_BANNER, WINDOWS_SIGNATURE ", version %s", opl388_version());
    return &services;
}
