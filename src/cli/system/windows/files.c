#include "src/cli/system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>

#include "src/common/win32.h"

static file_info info_from(HANDLE handle)
{
    BY_HANDLE_FILE_INFORMATION about;
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &about))
        return (file_info){.kind = FILE_SPECIAL};
    return (file_info){
        .kind = about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER : FILE_PLAIN,
        .size = (uint64_t)about.nFileSizeHigh << 32 | about.nFileSizeLow,
        .device = about.dwVolumeSerialNumber,
        .number = (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow,
    };
}

file_info file_info_at(const char *path)
{
    wchar_t *wide = win32_path(path);
    file_info info = {.kind = FILE_MISSING};
    if (!wide)
        return info;
    /* A device or a pipe. To open a pipe just to ask would use up its one connection. */
    if (wcsncmp(wide, L"\\\\.\\", 4) == 0) {
        info.kind = FILE_SPECIAL;
    } else {
        HANDLE handle = CreateFileW(wide, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                    NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
        if (win32_check(handle != INVALID_HANDLE_VALUE)) {
            info = info_from(handle);
            CloseHandle(handle);
        }
    }
    free(wide);
    return info;
}

file_info file_info_of(FILE *file)
{
    return info_from(win32_handle_of(file));
}

FILE *file_open(const char *path, const char *mode)
{
    if (file_info_at(path).kind == FILE_FOLDER) {
        errno = EISDIR; /* Windows would say "permission denied" */
        return NULL;
    }
    wchar_t wide_mode[8] = L"";
    mbstowcs(wide_mode, mode, sizeof wide_mode / sizeof wide_mode[0] - 1);
    wchar_t *wide = win32_path(path);
    FILE *file = wide ? _wfopen(wide, wide_mode) : NULL;
    free(wide);
    return file;
}

/* tmpfile() would use the root of the drive, where users may not write. */
FILE *file_open_scratch(void)
{
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH];
    if (!win32_check(GetTempPathW(MAX_PATH + 1, folder) &&
                     GetTempFileNameW(folder, L"opl", 0, path)))
        return NULL;
    const int file = _wopen(path, _O_RDWR | _O_BINARY | _O_TEMPORARY | _O_SHORT_LIVED);
    return file < 0 ? NULL : _fdopen(file, "w+b");
}

FILE *file_open_standard_output(void)
{
    return _fdopen(file_duplicate_descriptor(stdout), "wb");
}

int file_duplicate_descriptor(FILE *file)
{
    return _dup(_fileno(file));
}

bool file_seek(FILE *file, int64_t offset, int whence)
{
    return fseeko64(file, offset, whence) == 0;
}

int64_t file_tell(FILE *file)
{
    return ftello64(file);
}

void *file_map(FILE *file, size_t size)
{
    HANDLE mapping = CreateFileMappingW(win32_handle_of(file), NULL, PAGE_READONLY, 0, 0, NULL);
    if (!win32_check(mapping != NULL))
        return NULL;
    void *bytes = MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, size);
    win32_check(bytes != NULL);
    CloseHandle(mapping);
    return bytes;
}

void file_unmap(void *bytes, size_t size)
{
    (void)size;
    UnmapViewOfFile(bytes);
}

bool folder_make(const char *path)
{
    if (file_info_at(path).kind == FILE_FOLDER)
        return true;
    wchar_t *wide = win32_path(path);
    const bool is_made = wide && win32_check(CreateDirectoryW(wide, NULL));
    free(wide);
    return is_made;
}

static HANDLE find_first(const char *path, WIN32_FIND_DATAW *entry)
{
    char *pattern = malloc(strlen(path) + sizeof "\\*");
    if (pattern)
        sprintf(pattern, "%s\\*", path);
    wchar_t *wide = pattern ? win32_path(pattern) : NULL;
    HANDLE search = wide ? FindFirstFileW(wide, entry) : INVALID_HANDLE_VALUE;
    win32_check(search != INVALID_HANDLE_VALUE);
    free(wide);
    free(pattern);
    return search;
}

bool folder_list(const char *path, folder_visitor *visit, void *context)
{
    WIN32_FIND_DATAW entry;
    HANDLE search = find_first(path, &entry);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    bool goes_on;
    do {
        char *name = win32_to_utf8(entry.cFileName);
        goes_on =
            name && (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || visit(context, name));
        free(name);
    } while (goes_on && FindNextFileW(search, &entry));
    const bool is_whole = goes_on && win32_check(GetLastError() == ERROR_NO_MORE_FILES);
    FindClose(search);
    return is_whole;
}
