/* The folder that holds DOSBox.exe. Relative paths count from there, since a store's launcher may
 * start DOSBox in any other. */
#ifndef SDLPATCH_WINDOWS_FOLDER_H
#define SDLPATCH_WINDOWS_FOLDER_H

#include "src/common/win32.h"

/* Returns the full path for free(), or NULL and errno. */
wchar_t *folder_path_of(const char *path);

/* CreateFileW() on that path. Others may read the file meanwhile. A failure sets errno. */
HANDLE folder_open(const char *path, DWORD access, DWORD creation);

#endif
