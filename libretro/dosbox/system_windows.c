#include "libretro/dosbox/system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/win32.h"

/* Frees `text`, which may be NULL. */
static bool take_text(char to[SYSTEM_TEXT_SIZE], char *text)
{
    const bool fits =
        text && *text && snprintf(to, SYSTEM_TEXT_SIZE, "%s", text) < SYSTEM_TEXT_SIZE;
    free(text);
    return fits;
}

static HMODULE library_of(system_function *function)
{
    const wchar_t *address;
    memcpy(&address, &function, sizeof address);
    HMODULE library = NULL;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                           GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       address, &library);
    return library;
}

bool system_variable(const char *name, char value[SYSTEM_TEXT_SIZE])
{
    wchar_t wide_name[SYSTEM_TEXT_SIZE] = L"", wide[SYSTEM_TEXT_SIZE];
    mbstowcs(wide_name, name, SYSTEM_TEXT_SIZE - 1);
    const DWORD length = GetEnvironmentVariableW(wide_name, wide, SYSTEM_TEXT_SIZE);
    return length > 0 && length < SYSTEM_TEXT_SIZE && take_text(value, win32_to_utf8(wide));
}

bool system_own_path(char path[SYSTEM_TEXT_SIZE])
{
    return take_text(path, win32_module_path(library_of((system_function *)take_text)));
}

bool system_has_file(const char *path)
{
    wchar_t *wide = win32_path(path);
    const DWORD kind = wide ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    free(wide);
    return kind != INVALID_FILE_ATTRIBUTES && !(kind & FILE_ATTRIBUTE_DIRECTORY);
}

void system_sleep(uint32_t ms)
{
    Sleep(ms);
}

/* With a whole path, Windows looks for the library's own DLLs beside it, and nowhere else for it.
 */
system_library *system_open(const char *path, char reason[SYSTEM_TEXT_SIZE])
{
    wchar_t *wide = win32_path(path);
    const HMODULE library = wide ? LoadLibraryExW(wide, NULL, LOAD_WITH_ALTERED_SEARCH_PATH) : NULL;
    const unsigned long error = GetLastError();
    free(wide);
    if (!library && error == ERROR_BAD_EXE_FORMAT)
        snprintf(reason, SYSTEM_TEXT_SIZE, "%s: it is not a DLL for this processor", path);
    else if (!library)
        snprintf(reason, SYSTEM_TEXT_SIZE, "%s: Windows error %lu", path, error);
    return (system_library *)library;
}

system_function *system_find(system_library *library, const char *name)
{
    return (system_function *)GetProcAddress((HMODULE)library, name);
}

const void *system_header(system_function *function)
{
    return library_of(function);
}

void system_close(system_library *library)
{
    FreeLibrary((HMODULE)library);
}
