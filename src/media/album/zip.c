/* minizip reads the zip. This file gives it the bytes, and makes a tree of the members' names. */
#include "src/media/album/zip.h"

#include <stdio.h>
#include <stdlib.h>

#include <minizip/unzip.h>

#include "src/common/codepage.h"
#include "src/common/text.h"
#include "src/media/album/limits.h"
#include "src/media/path.h"

enum { LONGEST_NAME = 1024, FLAG_ENCRYPTED = 1 };

typedef struct zip_member {
    char *path;
    unz64_file_pos place;
    uint64_t size;
} zip_member;

struct zip_archive {
    album_files files;
    const uint8_t *bytes;
    size_t size, offset;
    unzFile reader;
    zip_member *members; /* in the order of strcmp(), so each folder's are together */
    size_t count;

    /* A DOS program reads its files in pieces, so the latest is kept unpacked. */
    const zip_member *kept;
    uint8_t *kept_bytes;
};

/* ---- The bytes, as minizip wants them ------------------------------------------------------- */

static voidpf io_open(voidpf archive, const void *name, int mode)
{
    (void)name;
    (void)mode;
    return archive;
}

static uLong io_read(voidpf context, voidpf stream, void *to, uLong size)
{
    (void)stream;
    zip_archive *archive = context;
    const size_t left = archive->size - archive->offset, count = size < left ? size : left;
    memcpy(to, archive->bytes + archive->offset, count);
    archive->offset += count;
    return (uLong)count;
}

static ZPOS64_T io_tell(voidpf context, voidpf stream)
{
    (void)stream;
    return ((zip_archive *)context)->offset;
}

static long io_seek(voidpf context, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)stream;
    zip_archive *archive = context;
    const size_t base = origin == ZLIB_FILEFUNC_SEEK_END   ? archive->size
                        : origin == ZLIB_FILEFUNC_SEEK_CUR ? archive->offset
                                                           : 0;
    if (offset > archive->size - base)
        return -1;
    archive->offset = base + (size_t)offset;
    return 0;
}

/* Serves both to close the stream and to ask for its error. */
static int io_succeed(voidpf context, voidpf stream)
{
    (void)context;
    (void)stream;
    return 0;
}

/* ---- Members as files ----------------------------------------------------------------------- */

/* The first member whose path is not less than `path`. */
static const zip_member *seek_member(const zip_archive *archive, const char *path)
{
    size_t low = 0, high = archive->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(archive->members[middle].path, path) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return archive->members + low;
}

static bool starts_as(const zip_archive *archive, const zip_member *member, const char *start)
{
    return member < archive->members + archive->count &&
           strncmp(member->path, start, strlen(start)) == 0;
}

static const zip_member *find_member(const zip_archive *archive, const char *path)
{
    const zip_member *member = seek_member(archive, path);
    return starts_as(archive, member, path) && strcmp(member->path, path) == 0 ? member : NULL;
}

static album_entry look(void *context, const char *path)
{
    const zip_archive *archive = context;
    const zip_member *member = find_member(archive, path);
    if (member)
        return (album_entry){.kind = ALBUM_FILE, .size = member->size};
    char *folder = path_as_folder(path);
    const bool is_folder = folder && starts_as(archive, seek_member(archive, folder), folder);
    free(folder);
    return (album_entry){.kind = is_folder ? ALBUM_FOLDER : ALBUM_MISSING};
}

static bool list(void *context, const char *folder, album_visitor *visit, void *visitor)
{
    const zip_archive *archive = context;
    const char *previous = "";
    for (const zip_member *member = seek_member(archive, folder);
         starts_as(archive, member, folder); member++) {
        const char *rest = member->path + strlen(folder);
        const size_t length = strcspn(rest, "/");
        if (strncmp(rest, previous, length + 1) == 0)
            continue;
        previous = rest;
        char *name = path_concatenate(rest, length, "");
        const bool goes_on = name && visit(visitor, name);
        free(name);
        if (!goes_on)
            return false;
    }
    return true;
}

/* Unpacks the start of a member. minizip checks the CRC if that is all of it. */
static bool unpack(zip_archive *archive, const zip_member *member, uint8_t *to, size_t size,
                   media_message *why)
{
    unz_file_info64 info;
    if (unzGoToFilePos64(archive->reader, &member->place) != UNZ_OK ||
        unzGetCurrentFileInfo64(archive->reader, &info, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK)
        return media_refuse(why, "its entry in the zip is damaged");
    if (info.flag & FLAG_ENCRYPTED)
        return media_refuse(why, "it is encrypted; unpack the zip with its password first");
    if (info.compression_method != 0 && info.compression_method != Z_DEFLATED)
        return media_refuse(why, "it is packed by method %lu, not Deflate; unpack the zip first",
                            info.compression_method);
    const bool is_open = unzOpenCurrentFile(archive->reader) == UNZ_OK;
    const bool is_read =
        is_open && unzReadCurrentFile(archive->reader, to, (unsigned)size) == (int)size;
    return (is_open && unzCloseCurrentFile(archive->reader) == UNZ_OK && is_read) ||
           media_refuse(why, "its packed data in the zip is damaged");
}

static bool read_member(void *context, const char *path, uint64_t offset, uint8_t *to, size_t size,
                        media_message *why)
{
    zip_archive *archive = context;
    const zip_member *member = find_member(archive, path);
    if (!member || offset + size > member->size)
        return media_refuse(why, "it is not in the zip");
    if (offset == 0 && archive->kept != member)
        return unpack(archive, member, to, size, why);
    if (archive->kept != member) {
        free(archive->kept_bytes);
        archive->kept = NULL;
        archive->kept_bytes =
            member->size <= MEDIA_LARGEST_CAPTURE ? malloc((size_t)member->size) : NULL;
        if (!archive->kept_bytes)
            return media_refuse(why, "it is too large to keep unpacked");
        if (!unpack(archive, member, archive->kept_bytes, (size_t)member->size, why))
            return false;
        archive->kept = member;
    }
    memcpy(to, archive->kept_bytes + offset, size);
    return true;
}

/* ---- Opening -------------------------------------------------------------------------------- */

static bool is_utf8(const char *text)
{
    uint32_t character;
    for (size_t length; *text; text += length) {
        length = text_get_utf8(text, &character);
        if (length == 0)
            return false;
    }
    return true;
}

/* Names are in code page 437 unless a flag says UTF-8, but many tools write UTF-8 without the flag.
 * Both kinds of slash part folders, and a folder that is empty or only dots is dropped. */
static char *clean_path(const char *name)
{
    const bool is_decoded = is_utf8(name);
    char *path = calloc(strlen(name) + 1, TEXT_LONGEST_CHARACTER);
    for (size_t length = 0; path && *name; name += strspn(name, "/\\")) {
        const char *end = name + strcspn(name, "/\\");
        const bool is_kept = name + strspn(name, ".") < end;
        if (is_kept && length > 0)
            path[length++] = '/';
        for (; is_kept && name < end; name++) {
            if (is_decoded || (uint8_t)*name < 0x80)
                path[length++] = *name;
            else
                length += text_put_utf8(path + length, cp437_to_unicode((uint8_t)*name));
        }
        name = end;
    }
    return path;
}

static bool add_member(zip_archive *archive, uint64_t *unpacked_size, media_message *why)
{
    char name[LONGEST_NAME + 1] = "";
    unz_file_info64 info;
    zip_member *member = &archive->members[archive->count];
    if (unzGetCurrentFileInfo64(archive->reader, &info, name, LONGEST_NAME, NULL, 0, NULL, 0) !=
            UNZ_OK ||
        unzGetFilePos64(archive->reader, &member->place) != UNZ_OK)
        return media_refuse(why, "the zip's directory is damaged");
    if (info.uncompressed_size > ALBUM_LARGEST_ZIPS - *unpacked_size)
        return media_refuse(why, "it unpacks to more than the limit of %d MB",
                            ALBUM_LARGEST_ZIPS / MEDIA_MEGABYTE);
    *unpacked_size += info.uncompressed_size;
    if (name[strspn(name, "./\\")] == '\0' || strchr("/\\", name[strlen(name) - 1]))
        return true; /* a folder's own entry */
    member->size = info.uncompressed_size;
    member->path = clean_path(name);
    archive->count += member->path != NULL;
    return member->path || media_refuse(why, "out of memory");
}

static int by_path(const void *left, const void *right)
{
    const zip_member *a = left, *b = right;
    const int order = strcmp(a->path, b->path);
    return order ? order : a->place.num_of_file < b->place.num_of_file ? -1 : 1;
}

/* Sorts the members. One that repeats a path gets its number in the zip, as "Title (7).vgm". */
static bool sort_members(zip_archive *archive, media_message *why)
{
    for (bool has_renamed = true; has_renamed;) {
        qsort(archive->members, archive->count, sizeof *archive->members, by_path);
        has_renamed = false;
        for (size_t i = archive->count; i-- > 1;) {
            zip_member *member = &archive->members[i];
            if (strcmp(member->path, member[-1].path) != 0)
                continue;
            const char *name = path_last_name(member->path),
                       *extension = name + path_stem_length(name);
            char ending[LONGEST_NAME * TEXT_LONGEST_CHARACTER];
            snprintf(ending, sizeof ending, " (%lu)%s",
                     (unsigned long)member->place.num_of_file + 1, extension);
            char *path = path_concatenate(member->path, (size_t)(extension - member->path), ending);
            if (!path)
                return media_refuse(why, "out of memory");
            free(member->path);
            member->path = path;
            has_renamed = true;
        }
    }
    return true;
}

static bool read_directory(zip_archive *archive, media_message *why)
{
    zlib_filefunc64_def io = {.zopen64_file = io_open,
                              .zread_file = io_read,
                              .ztell64_file = io_tell,
                              .zseek64_file = io_seek,
                              .zclose_file = io_succeed,
                              .zerror_file = io_succeed,
                              .opaque = archive};
    unz_global_info64 info;
    if (starts_with(archive->bytes, archive->size, "PK\x05\x06")) /* minizip refuses an empty zip */
        return media_refuse(why, "the zip is empty");
    archive->reader = unzOpen2_64("", &io);
    if (!archive->reader || unzGetGlobalInfo64(archive->reader, &info) != UNZ_OK)
        return media_refuse(why, "it has no zip directory: it is cut short, damaged or not a zip");
    if (info.number_entry > ALBUM_MOST_MEMBERS)
        return media_refuse(why, "it has more than the limit of %d members", ALBUM_MOST_MEMBERS);
    archive->members = calloc((size_t)info.number_entry + 1, sizeof *archive->members);
    if (!archive->members)
        return media_refuse(why, "out of memory");
    uint64_t unpacked_size = 0;
    for (uint64_t i = 0; i < info.number_entry; i++) {
        if ((i == 0 ? unzGoToFirstFile : unzGoToNextFile)(archive->reader) != UNZ_OK)
            return media_refuse(why, "the zip's directory is damaged");
        if (!add_member(archive, &unpacked_size, why))
            return false;
    }
    return sort_members(archive, why);
}

zip_archive *zip_open(const uint8_t *bytes, size_t size, media_message *why)
{
    zip_archive *archive = calloc(1, sizeof *archive);
    if (!archive) {
        media_refuse(why, "out of memory");
        return NULL;
    }
    archive->files = (album_files){archive, look, list, read_member, false};
    archive->bytes = bytes;
    archive->size = size;
    if (read_directory(archive, why))
        return archive;
    zip_close(archive);
    return NULL;
}

void zip_close(zip_archive *archive)
{
    if (!archive)
        return;
    if (archive->reader)
        unzClose(archive->reader);
    while (archive->count > 0)
        free(archive->members[--archive->count].path);
    free(archive->members);
    free(archive->kept_bytes);
    free(archive);
}

const album_files *zip_files(const zip_archive *archive)
{
    return &archive->files;
}
