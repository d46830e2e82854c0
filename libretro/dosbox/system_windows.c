#include "libretro/dosbox/system.h"

#include <stdio.h>
#include <string.h>
#include <windows.h>

static bool to_wide(const char *text, wchar_t wide[SYSTEM_TEXT_SIZE])
{
    return MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, SYSTEM_TEXT_SIZE) > 0;
}

/* `length` is what a call that filled `wide` returned. */
static bool to_utf8(const wchar_t *wide, DWORD length, char text[SYSTEM_TEXT_SIZE])
{
    return length > 0 && length < SYSTEM_TEXT_SIZE &&
           WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, SYSTEM_TEXT_SIZE, NULL, NULL) > 0;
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
    wchar_t wide_name[SYSTEM_TEXT_SIZE], wide[SYSTEM_TEXT_SIZE];
    return to_wide(name, wide_name) &&
           to_utf8(wide, GetEnvironmentVariableW(wide_name, wide, SYSTEM_TEXT_SIZE), value);
}

bool system_own_path(char path[SYSTEM_TEXT_SIZE])
{
    wchar_t wide[SYSTEM_TEXT_SIZE];
    const HMODULE library = library_of((system_function *)to_wide);
    return to_utf8(wide, GetModuleFileNameW(library, wide, SYSTEM_TEXT_SIZE), path);
}

bool system_has_file(const char *path)
{
    wchar_t wide[SYSTEM_TEXT_SIZE];
    const DWORD kind = to_wide(path, wide) ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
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
    wchar_t wide[SYSTEM_TEXT_SIZE], whole[SYSTEM_TEXT_SIZE] = L"";
    if (to_wide(path, wide))
        GetFullPathNameW(wide, SYSTEM_TEXT_SIZE, whole, NULL);
    const HMODULE library = LoadLibraryExW(whole, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    const unsigned long error = GetLastError();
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
