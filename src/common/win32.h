/* Between our UTF-8 and errno, and Windows' UTF-16 and error codes. */
#ifndef SRC_COMMON_WIN32_H
#define SRC_COMMON_WIN32_H

#include <stdbool.h>
#include <stdio.h>

#include <windows.h>

/* Each returns a string for the caller to free(), or NULL with errno set. */
char *win32_to_utf8(const wchar_t *text);

/* The full path, in the form that may be longer than MAX_PATH if it has to be. */
wchar_t *win32_path(const char *path);

/* The path of a loaded library, or with NULL of the program. */
char *win32_module_path(HMODULE module);

/* The handle behind a stream. */
HANDLE win32_handle_of(FILE *stream);

/* Returns `worked`, and if that is false sets errno from GetLastError(). */
bool win32_check(bool worked);

#endif
