#include "src/cli/install/disk.h"

#include <errno.h>
#include <stdlib.h>

#include "src/cli/system/files.h"
#include "src/common/win32.h"

#include <tlhelp32.h>

enum { LARGEST_FILE = 1 << 28, LONGEST_WIDE_PATH = sizeof(disk_path) };

disk_path disk_join(const char *folder, const char *name)
{
    disk_path path;
    const char *separator = *path_last_name(folder) ? "\\" : "";
    if (snprintf(path.text, sizeof path.text, "%s%s%s", folder, separator, name) >=
        (int)sizeof path.text)
        path.text[0] = '\0';
    return path;
}

bool disk_read(const char *path, file_bytes *file)
{
    *file = (file_bytes){0};
    FILE *stream = file_open(path, "rb");
    if (!stream)
        return errno == ENOENT;
    const uint64_t size = file_info_of(stream).size;
    errno = EFBIG;
    if (size <= LARGEST_FILE && (file->bytes = malloc((size_t)size + 1)))
        file->size = fread(file->bytes, 1, (size_t)size, stream);
    fclose(stream);
    return file->size == size;
}

/* Leaves `about` alone if there is no such file. */
static bool read_attributes(const char *path, WIN32_FILE_ATTRIBUTE_DATA *about)
{
    wchar_t *wide = win32_path(path);
    const bool is_read =
        wide && win32_check(GetFileAttributesExW(wide, GetFileExInfoStandard, about));
    free(wide);
    return is_read;
}

bool disk_write(const char *path, file_bytes file, const char *model)
{
    WIN32_FILE_ATTRIBUTE_DATA about;
    wchar_t *wide = read_attributes(model, &about) && disk_delete(path) ? win32_path(path) : NULL;
    if (!wide)
        return false;
    const DWORD attributes =
        about.dwFileAttributes &
        (FILE_ATTRIBUTE_READONLY | FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_ARCHIVE);
    HANDLE handle = CreateFileW(wide, GENERIC_WRITE, 0, NULL, CREATE_NEW, attributes, NULL);
    DWORD written;
    const bool is_written = win32_check(
        handle != INVALID_HANDLE_VALUE &&
        WriteFile(handle, file.bytes, (DWORD)file.size, &written, NULL) &&
        SetFileTime(handle, NULL, NULL, &about.ftLastWriteTime) && FlushFileBuffers(handle));
    if (handle != INVALID_HANDLE_VALUE)
        CloseHandle(handle);
    free(wide);
    return is_written;
}

/* Removes `target`, and puts `source` in its place if there is one. */
static bool replace(const wchar_t *target, const wchar_t *source)
{
    const DWORD attributes = GetFileAttributesW(target);
    const bool is_read_only =
        attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY);
    if (is_read_only)
        SetFileAttributesW(target, attributes & ~(DWORD)FILE_ATTRIBUTE_READONLY);
    const bool is_done = win32_check(
        source ? MoveFileExW(source, target, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)
               : DeleteFileW(target));
    if (is_read_only && !is_done)
        SetFileAttributesW(target, attributes);
    return is_done;
}

bool disk_rename(const char *from, const char *to)
{
    wchar_t *source = win32_path(from), *target = win32_path(to);
    const bool is_done = source && target && replace(target, source);
    free(source);
    free(target);
    return is_done;
}

bool disk_delete(const char *path)
{
    if (file_info_at(path).kind == FILE_MISSING && errno == ENOENT)
        return true;
    wchar_t *target = win32_path(path);
    const bool is_done = target && replace(target, NULL);
    free(target);
    return is_done;
}

/* Folders that are kept in a cloud are reparse points too, but stand for no other name. */
bool disk_is_link(const char *path)
{
    wchar_t *wide = win32_path(path);
    WIN32_FIND_DATAW entry;
    HANDLE search = wide ? FindFirstFileW(wide, &entry) : INVALID_HANDLE_VALUE;
    free(wide);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    FindClose(search);
    const DWORD tag = entry.dwReserved0; /* Wine gives none */
    return (entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) &&
           (tag == 0 || IsReparseTagNameSurrogate(tag));
}

static file_info program_of(DWORD process_id)
{
    HANDLE process = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, FALSE, process_id);
    wchar_t wide[LONGEST_WIDE_PATH];
    DWORD length = LONGEST_WIDE_PATH;
    char *path = process && QueryFullProcessImageNameW(process, 0, wide, &length)
                     ? win32_to_utf8(wide)
                     : NULL;
    const file_info info = path ? file_info_at(path) : (file_info){.kind = FILE_MISSING};
    free(path);
    if (process)
        CloseHandle(process);
    return info;
}

bool disk_is_running(const char *path)
{
    const file_info wanted = file_info_at(path);
    HANDLE processes = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
    PROCESSENTRY32W entry = {.dwSize = sizeof entry};
    bool is_running = false;
    for (bool has_entry = Process32FirstW(processes, &entry); has_entry && !is_running;
         has_entry = Process32NextW(processes, &entry)) {
        const file_info program = program_of(entry.th32ProcessID);
        is_running = program.kind == FILE_PLAIN && program.device == wanted.device &&
                     program.number == wanted.number;
    }
    CloseHandle(processes);
    return is_running;
}

disk_path disk_own_folder(void)
{
    char *program = win32_module_path(NULL);
    disk_path path = disk_join("", program ? program : "");
    free(program);
    path.text[path_last_name(path.text) - path.text] = '\0';
    return path;
}
