/* Unpacking through zlib. The size that a file claims is not trusted: the buffer grows. */
#include "src/media/formats/gzip.h"

#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

#include "src/common/bytes.h"

enum { GZIP_WINDOW_BITS = 16 + MAX_WBITS, FIRST_ROOM = 1 << 18, GROWTH = 8 };

typedef struct unpacked {
    uint8_t *bytes;
    size_t size, room;
} unpacked;

bool gzip_has_content(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, "\x1f\x8b");
}

/* The room ends one byte past the limit, to tell a file that meets it from one that passes it. */
static bool grow(unpacked *out)
{
    size_t room = out->room ? out->room * GROWTH : FIRST_ROOM;
    if (room >= MEDIA_LARGEST_CAPTURE)
        room = (size_t)MEDIA_LARGEST_CAPTURE + 1;
    uint8_t *bytes = realloc(out->bytes, room);
    if (!bytes)
        return false;
    out->bytes = bytes;
    out->room = room;
    return true;
}

static bool inflate_all(z_stream *stream, unpacked *out, const media_input *input)
{
    for (;;) {
        if (out->size == out->room && !grow(out))
            return media_refuse(input->why, "out of memory");
        stream->next_out = out->bytes + out->size;
        stream->avail_out = (uInt)(out->room - out->size);
        const int result = inflate(stream, Z_NO_FLUSH);
        const unsigned long offset = (unsigned long)(input->size - stream->avail_in);
        out->size = out->room - stream->avail_out;

        if (out->size > MEDIA_LARGEST_CAPTURE)
            return media_refuse(input->why,
                                "offset 0x%lx: it unpacks to more than the limit of %d MB", offset,
                                MEDIA_LARGEST_CAPTURE / MEDIA_MEGABYTE);
        if (result == Z_STREAM_END) {
            if (!gzip_has_content(stream->next_in, stream->avail_in))
                return true;
            inflateReset(stream);
        } else if (result == Z_BUF_ERROR) {
            if (out->size == 0)
                return media_refuse(input->why, "offset 0x%lx: cut short before any data", offset);
            media_warn(input->description, "offset 0x%lx: the packed data is cut short", offset);
            return true;
        } else if (result != Z_OK) {
            return media_refuse(input->why, "offset 0x%lx: the packed data is damaged (%s)", offset,
                                stream->msg ? stream->msg : zError(result));
        }
    }
}

uint8_t *gzip_unpack(media_input *input)
{
    z_stream stream = {.next_in = input->bytes, .avail_in = (uInt)input->size};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK) {
        media_refuse(input->why, "out of memory");
        return NULL;
    }
    unpacked out = {0};
    const bool whole = inflate_all(&stream, &out, input);
    inflateEnd(&stream);
    if (!whole) {
        free(out.bytes);
        return NULL;
    }
    input->bytes = out.bytes;
    input->size = out.size;
    return out.bytes;
}
