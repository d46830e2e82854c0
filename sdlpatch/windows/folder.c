#include "sdlpatch/windows/folder.h"

#include <stdio.h>
#include <stdlib.h>

#include "src/attach/system.h"

static bool is_relative(const char *path)
{
    return path[0] != '\\' && path[0] != '/' && (path[0] == '\0' || path[1] != ':');
}

wchar_t *folder_path_of(const char *path)
{
    if (!is_relative(path))
        return win32_path(path);
    char *program = win32_module_path(NULL);
    char joined[2 * ATTACH_PATH_SIZE];
    snprintf(joined, sizeof joined, "%s\\..\\%s", program ? program : "", path);
    wchar_t *full = program ? win32_path(joined) : NULL;
    free(program);
    return full;
}

HANDLE folder_open(const char *path, DWORD access, DWORD creation)
{
    wchar_t *full = folder_path_of(path);
    /* A recording is the one kind of file that another writer would spoil. */
    const DWORD sharing = FILE_SHARE_READ | (access & GENERIC_WRITE ? 0 : FILE_SHARE_WRITE);
    HANDLE file = INVALID_HANDLE_VALUE;
    if (full) {
        file = CreateFileW(full, access, sharing, NULL, creation, FILE_ATTRIBUTE_NORMAL, NULL);
        win32_check(file != INVALID_HANDLE_VALUE);
    }
    free(full);
    return file;
}
