/* A format that must seek, on an output that cannot, goes through a scratch file. */
#include "src/cli/output.h"

#include <errno.h>
#include <string.h>

#include <zlib.h>

#include "src/cli/system/files.h"
#include "src/cli/system/replacement.h"

enum { COPY_SIZE = 1 << 16 };

static bool is_standard(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool output_is_direct(const char *path)
{
    const file_kind kind = file_info_at(path).kind;
    return is_standard(path) || (kind != FILE_MISSING && kind != FILE_PLAIN);
}

bool output_open(output *out, const char *path, output_manner manner)
{
    *out = (output){.name = is_standard(path) ? "standard output" : path,
                    .is_direct = output_is_direct(path),
                    .manner = manner};
    out->destination = is_standard(path) ? file_open_standard_output()
                       : out->is_direct  ? file_open(path, "wb")
                                         : replacement_open(path);
    out->stream = out->destination;
    if (out->stream && (manner == OUTPUT_PACKED || (manner == OUTPUT_SEEKABLE && out->is_direct)))
        out->stream = file_open_scratch();
    if (out->stream)
        return true;
    out->error = errno;
    return output_close(out, false);
}

/* ---- Writing -------------------------------------------------------------------------------- */

static bool check(output *out, bool worked)
{
    if (!worked && out->error == 0)
        out->error = errno ? errno : EIO;
    return out->error == 0;
}

bool output_write(output *out, const void *bytes, size_t size)
{
    return out->error == 0 && check(out, fwrite(bytes, 1, size, out->stream) == size);
}

bool output_seek(output *out, int64_t offset, int whence)
{
    return out->error == 0 && check(out, file_seek(out->stream, offset, whence));
}

/* ---- Closing -------------------------------------------------------------------------------- */

/* zlib's mode "T" copies without packing. */
static void copy_scratch(output *out)
{
    if (!output_seek(out, 0, SEEK_SET))
        return;
    gzFile copy = gzdopen(file_duplicate_descriptor(out->destination),
                          out->manner == OUTPUT_PACKED ? "wb9" : "wbT");
    if (!check(out, copy != NULL))
        return;
    static uint8_t bytes[COPY_SIZE];
    for (size_t size; out->error == 0 && (size = fread(bytes, 1, sizeof bytes, out->stream)) > 0;)
        check(out, gzwrite(copy, bytes, (unsigned)size) > 0);
    check(out, !ferror(out->stream));
    check(out, gzclose(copy) == Z_OK);
}

bool output_close(output *out, bool whole)
{
    if (out->stream && out->stream != out->destination) {
        if (whole)
            copy_scratch(out);
        fclose(out->stream);
    }
    if (out->destination)
        check(out, fclose(out->destination) == 0);
    if (whole && !out->is_direct && out->error == 0)
        check(out, replacement_commit());
    replacement_discard();
    if (out->error != 0)
        cli_fail(out->name, "cannot write: %s", strerror(out->error));
    return whole && out->error == 0;
}
