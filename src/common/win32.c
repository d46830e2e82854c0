#include "src/common/win32.h"

#include <errno.h>
#include <io.h>
#include <stdlib.h>
#include <wchar.h>

/* Room that a caller may need for a name of its own in the same folder. */
enum { SPARE_LENGTH = 32 };
enum { LONGEST_PATH = 32768 };

static int errno_for(DWORD error)
{
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
        return EACCES;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_SHARING_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
        return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_NOT_ENOUGH_MEMORY:
        return ENOMEM;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_INVALID_NAME:
        return EINVAL;
    default:
        return EIO;
    }
}

bool win32_check(bool worked)
{
    if (!worked)
        errno = errno_for(GetLastError());
    return worked;
}

char *win32_to_utf8(const wchar_t *text)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *utf8 = malloc((size_t)size);
    if (utf8)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, utf8, size, NULL, NULL);
    return utf8;
}

static wchar_t *from_utf8(const char *text)
{
    const int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)count, sizeof *wide);
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

/* C:\name becomes \\?\C:\name, and \\server\name becomes \\?\UNC\server\name. */
static wchar_t *with_long_prefix(const wchar_t *full)
{
    const bool is_remote = full[0] == L'\\';
    const wchar_t *prefix = is_remote ? L"\\\\?\\UNC" : L"\\\\?\\";
    wchar_t *path = calloc(wcslen(prefix) + wcslen(full) + 1, sizeof *path);
    if (path)
        wcscat(wcscpy(path, prefix), full + is_remote);
    return path;
}

wchar_t *win32_path(const char *path)
{
    wchar_t *given = from_utf8(path);
    const DWORD count = given ? GetFullPathNameW(given, 0, NULL, NULL) : 0;
    wchar_t *full = win32_check(count > 0) ? calloc(count, sizeof *full) : NULL;
    if (full)
        GetFullPathNameW(given, count, full, NULL);
    free(given);
    if (!full || count + SPARE_LENGTH < MAX_PATH || full[2] == L'?')
        return full;
    wchar_t *prefixed = with_long_prefix(full);
    free(full);
    return prefixed;
}

char *win32_module_path(HMODULE module)
{
    wchar_t *wide = calloc(LONGEST_PATH, sizeof *wide);
    char *path = wide && win32_check(GetModuleFileNameW(module, wide, LONGEST_PATH - 1) > 0)
                     ? win32_to_utf8(wide)
                     : NULL;
    free(wide);
    return path;
}

HANDLE win32_handle_of(FILE *stream)
{
    return (HANDLE)_get_osfhandle(_fileno(stream)); /* NOLINT(performance-no-int-to-ptr) */
}
