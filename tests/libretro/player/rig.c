#define _POSIX_C_SOURCE 200809L
#include "tests/libretro/player/rig.h"

#include <stdlib.h>
#include <zlib.h>

#include "tests/libretro/tune.h"

/* ---- The file system ------------------------------------------------------------------------ */

typedef struct file {
    char path[64];
    char *bytes;
    size_t size;
} file;

struct retro_vfs_file_handle {
    const file *of;
    size_t offset;
};

struct retro_vfs_dir_handle {
    char prefix[64];
    size_t next;
};

static file files[16];
static size_t file_count;
static int open_handles;

static const file *find(const char *path)
{
    for (size_t i = 0; i < file_count; i++)
        if (strcmp(files[i].path, path) == 0)
            return &files[i];
    return NULL;
}

void rig_add_file(const char *path, const void *bytes, size_t size)
{
    assert_true(file_count < sizeof files / sizeof *files);
    file *added = &files[file_count++];
    *added = (file){.bytes = malloc(size + 1), .size = size};
    snprintf(added->path, sizeof added->path, "%s", path);
    memcpy(added->bytes, bytes, size);
}

static struct retro_vfs_file_handle *vfs_open(const char *path, unsigned mode, unsigned hints)
{
    (void)hints;
    assert_int_equal(mode, RETRO_VFS_FILE_ACCESS_READ);
    if (!find(path))
        return NULL;
    struct retro_vfs_file_handle *handle = calloc(1, sizeof *handle);
    handle->of = find(path);
    open_handles++;
    return handle;
}

static int vfs_close(struct retro_vfs_file_handle *handle)
{
    free(handle);
    open_handles--;
    return 0;
}

static int64_t vfs_size(struct retro_vfs_file_handle *handle)
{
    return (int64_t)handle->of->size;
}

static int64_t vfs_seek(struct retro_vfs_file_handle *handle, int64_t offset, int from)
{
    assert_int_equal(from, RETRO_VFS_SEEK_POSITION_START);
    handle->offset = (size_t)offset < handle->of->size ? (size_t)offset : handle->of->size;
    return offset;
}

/* Gives only a little at a time, as a network might. */
static int64_t vfs_read(struct retro_vfs_file_handle *handle, void *to, uint64_t wanted)
{
    const size_t left = handle->of->size - handle->offset, most = wanted < 999 ? wanted : 999;
    const size_t count = left < most ? left : most;
    memcpy(to, handle->of->bytes + handle->offset, count);
    handle->offset += count;
    return (int64_t)count;
}

static int vfs_stat(const char *path, int32_t *size)
{
    if (find(path) && size)
        *size = (int32_t)find(path)->size;
    return find(path) ? RETRO_VFS_STAT_IS_VALID : 0;
}

static struct retro_vfs_dir_handle *vfs_opendir(const char *path, bool include_hidden)
{
    (void)include_hidden;
    struct retro_vfs_dir_handle *handle = calloc(1, sizeof *handle);
    snprintf(handle->prefix, sizeof handle->prefix, "%s/", path);
    open_handles++;
    return handle;
}

static bool vfs_readdir(struct retro_vfs_dir_handle *handle)
{
    while (handle->next < file_count)
        if (strncmp(files[handle->next++].path, handle->prefix, strlen(handle->prefix)) == 0)
            return true;
    return false;
}

static const char *vfs_entry_name(struct retro_vfs_dir_handle *handle)
{
    return files[handle->next - 1].path + strlen(handle->prefix);
}

static int vfs_closedir(struct retro_vfs_dir_handle *handle)
{
    free(handle);
    open_handles--;
    return 0;
}

static struct retro_vfs_interface vfs = {.open = vfs_open,
                                         .close = vfs_close,
                                         .size = vfs_size,
                                         .seek = vfs_seek,
                                         .read = vfs_read,
                                         .stat = vfs_stat,
                                         .opendir = vfs_opendir,
                                         .readdir = vfs_readdir,
                                         .dirent_get_name = vfs_entry_name,
                                         .closedir = vfs_closedir};

/* ---- The core ------------------------------------------------------------------------------- */

static void open_core(frontend_features features)
{
    char path[4096];
    const char *build = getenv("OPL388_BUILD");
    snprintf(path, sizeof path, "%s/libretro/.libs/opl388_libretro.so", build ? build : ".");
    features.vfs = &vfs;
    assert_true(frontend_open(path, features));
}

int rig_set_up(void **unused)
{
    static const char *const cards[] = {"adlib", "sbpro1", "sb16", "msx"};
    (void)unused;
    for (size_t i = 0; i < sizeof cards / sizeof *cards; i++) {
        file *added = &files[file_count++];
        snprintf(added->path, sizeof added->path, "disk://music/%s.trace", cards[i]);
        FILE *text = open_memstream(&added->bytes, &added->size);
        tune_write(text, cards[i], 12);
        fclose(text);
    }
    open_core(frontend_modern);
    return 0;
}

int rig_tear_down(void **unused)
{
    (void)unused;
    frontend_close();
    while (file_count > 0)
        free(files[--file_count].bytes);
    return open_handles;
}

void rig_reopen(frontend_features features)
{
    frontend_close();
    open_core(features);
}

bool rig_load(const char *path)
{
    const file *found = find(path);
    return found && frontend_load_as(path, found->bytes, found->size);
}

bool rig_load_text(const char *path, const char *text)
{
    rig_add_file(path, text, strlen(text));
    return rig_load(path);
}

recording rig_record(int frames)
{
    recording made = {0};
    for (int frame = 0; frame < frames; frame++) {
        frontend_run(1);
        made.sound_frames += frontend.sound_frames;
        made.sound_crc = (uint32_t)crc32(made.sound_crc, (const Bytef *)frontend.sound,
                                         (uInt)frontend.sound_frames * 4);
        made.pictures_crc =
            (uint32_t)crc32(made.pictures_crc, frontend.picture, (uInt)frontend.picture_size);
        for (size_t i = 0; i < 2 * frontend.sound_frames; i++)
            made.peak = abs(frontend.sound[i]) > made.peak ? abs(frontend.sound[i]) : made.peak;
    }
    return made;
}

void assert_same_recording(recording actual, recording expected)
{
    assert_int_equal(actual.sound_frames, expected.sound_frames);
    assert_int_equal(actual.sound_crc, expected.sound_crc);
    assert_int_equal(actual.pictures_crc, expected.pictures_crc);
}

uint8_t *rig_save(void)
{
    uint8_t *state = test_malloc(frontend.state_size());
    assert_true(frontend.save(state, frontend.state_size()));
    return state;
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("'%s' is not in '%s'", part, text);
}
