/* Windows ends a process's other threads before it tells a DLL, so there is no writing thread. The
 * system's own cache keeps a slow disk from holding up the game. */
#include "sdlpatch/windows/file_writer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "sdlpatch/windows/folder.h"

enum { BUFFER_SIZE = 1 << 16, FLUSH_EVERY_MS = 10 };

struct attach_file {
    attach_file *next;
    const attach_system *system;
    char path[ATTACH_PATH_SIZE];
    attach_format format;
    HANDLE handle;
    bool has_failed;
    uint64_t written;
    size_t held; /* whole records */
    uint8_t buffer[BUFFER_SIZE];
};

static attach_file *open_files;

static bool write_at(const attach_file *file, uint64_t offset, const void *bytes, size_t size)
{
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    DWORD count = 0;
    errno = ENOSPC;
    return win32_check(WriteFile(file->handle, bytes, (DWORD)size, &count, &place)) &&
           count == size;
}

static void stop(attach_file *file, int error)
{
    attach_say(file->system, ATTACH_WARNING, "%s: the recording stops here: %s", file->path,
               strerror(error));
    file->has_failed = true;
    SetFilePointerEx(file->handle, (LARGE_INTEGER){.QuadPart = (LONGLONG)file->written}, NULL,
                     FILE_BEGIN);
    SetEndOfFile(file->handle);
}

static void flush(attach_file *file)
{
    if (file->has_failed || file->held == 0)
        return;
    if (!write_at(file, file->written, file->buffer, file->held)) {
        stop(file, errno);
        return;
    }
    file->written += file->held;
    file->held = 0;
    if (file->format.make_header) {
        uint8_t header[ATTACH_HEADER_SIZE];
        file->format.make_header(header, file->written);
        write_at(file, 0, header, sizeof header);
    }
}

/* Only files are taken, since a write to a pipe could wait for ever. */
static attach_opened claim(HANDLE handle, bool keep_existing)
{
    LARGE_INTEGER size;
    if (handle == INVALID_HANDLE_VALUE)
        return errno == EBUSY ? ATTACH_PATH_TAKEN : ATTACH_OPEN_FAILED;
    errno = ESPIPE;
    if (GetFileType(handle) != FILE_TYPE_DISK || !win32_check(GetFileSizeEx(handle, &size)))
        return ATTACH_OPEN_FAILED;
    if (keep_existing && size.QuadPart > 0)
        return ATTACH_PATH_TAKEN;
    return win32_check(SetEndOfFile(handle)) ? ATTACH_OPENED_FILE : ATTACH_OPEN_FAILED;
}

attach_opened file_writer_open(const attach_system *system, const char *path, bool keep_existing,
                               const attach_format *format, attach_file **file)
{
    attach_file *made = calloc(1, sizeof *made);
    HANDLE handle = made ? folder_open(path, GENERIC_WRITE, OPEN_ALWAYS) : INVALID_HANDLE_VALUE;
    const attach_opened opened = claim(handle, keep_existing);
    if (made && opened == ATTACH_OPENED_FILE) {
        made->next = open_files;
        made->system = system;
        made->format = *format;
        made->handle = handle;
        snprintf(made->path, sizeof made->path, "%s", path);
        *file = open_files = made;
        return opened;
    }
    if (opened == ATTACH_OPEN_FAILED)
        attach_say(system, ATTACH_WARNING, "%s: cannot record: %s", path,
                   errno == ESPIPE ? "it is not a file" : strerror(errno));
    if (handle != INVALID_HANDLE_VALUE)
        CloseHandle(handle);
    free(made);
    return opened;
}

void file_writer_append(attach_file *file, const void *bytes, size_t size)
{
    const bool is_full = file->written + file->held + size > file->format.most_bytes;
    if (is_full || file->held + size > BUFFER_SIZE)
        flush(file);
    if (is_full && !file->has_failed)
        stop(file, EFBIG);
    if (file->has_failed)
        return;
    memcpy(&file->buffer[file->held], bytes, size);
    file->held += size;
}

void file_writer_flush_all(void)
{
    static DWORD last_ms;
    if (!open_files || GetTickCount() - last_ms < FLUSH_EVERY_MS)
        return;
    last_ms = GetTickCount();
    for (attach_file *file = open_files; file; file = file->next)
        flush(file);
}

void file_writer_close(attach_file *file)
{
    flush(file);
    CloseHandle(file->handle);
    attach_file **link = &open_files;
    while (*link != file)
        link = &(*link)->next;
    *link = file->next;
    free(file);
}
