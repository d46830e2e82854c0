#include "src/cli/system/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdint.h>
#include <stdlib.h>
#include <wchar.h>

#include "src/common/win32.h"

enum { LONGEST_PATH = 32768, LONGEST_NAME = 32, MOST_ATTEMPTS = 100 };

static wchar_t target[LONGEST_PATH], temporary[LONGEST_PATH + LONGEST_NAME];
static volatile LONG has_temporary;

void replacement_discard(void)
{
    if (InterlockedExchange(&has_temporary, false))
        DeleteFileW(temporary);
}

/* Runs on a thread of its own, after Ctrl-C or as the window closes. The process then ends. */
static BOOL WINAPI discard_on_exit(DWORD event)
{
    (void)event;
    replacement_discard();
    return FALSE;
}

/* Follows links. Fails if there is an old file that may not be written. */
static bool choose_target(const char *path)
{
    wchar_t *wide = win32_path(path);
    if (!wide)
        return false;
    lstrcpynW(target, wide, LONGEST_PATH);
    free(wide);
    HANDLE old = CreateFileW(target, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                             OPEN_EXISTING, 0, NULL);
    if (!win32_check(old != INVALID_HANDLE_VALUE))
        return errno == ENOENT;
    GetFinalPathNameByHandleW(old, target, LONGEST_PATH, 0);
    CloseHandle(old);
    return true;
}

/* FILE_SHARE_DELETE lets discard_on_exit() delete the file while it is being written. */
static HANDLE make_temporary(void)
{
    wchar_t *name = wcsrchr(wcscpy(temporary, target), L'\\') + 1;
    HANDLE file = INVALID_HANDLE_VALUE;
    for (uint32_t attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        swprintf(name, LONGEST_NAME, L".opl388-%lu-%u", GetCurrentProcessId(), attempt);
        file = CreateFileW(temporary, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_DELETE, NULL,
                           CREATE_NEW, FILE_ATTRIBUTE_NORMAL, NULL);
        if (win32_check(file != INVALID_HANDLE_VALUE) || errno != EEXIST)
            break;
    }
    return file;
}

FILE *replacement_open(const char *path)
{
    static bool has_handler;
    has_handler = has_handler || SetConsoleCtrlHandler(discard_on_exit, TRUE);
    HANDLE file = choose_target(path) ? make_temporary() : INVALID_HANDLE_VALUE;
    if (file == INVALID_HANDLE_VALUE)
        return NULL;
    has_temporary = true;
    return _fdopen(_open_osfhandle((intptr_t)file, _O_RDWR | _O_BINARY), "w+b");
}

bool replacement_commit(void)
{
    if (!win32_check(MoveFileExW(temporary, target, MOVEFILE_REPLACE_EXISTING)))
        return false;
    has_temporary = false;
    return true;
}
