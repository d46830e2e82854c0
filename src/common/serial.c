#include "src/common/serial.h"

/* Moves `width` bytes, and returns the value that the field should now have. */
static uint64_t move(serial *stream, uint64_t value, size_t width, uint64_t max)
{
    if (!stream->from && !stream->to) {
        stream->used += width;
        return value;
    }
    if (stream->size - stream->used < width) {
        stream->failed = true;
        return 0;
    }
    uint64_t loaded = 0;
    for (size_t i = 0; i < width; i++, stream->used++) {
        if (stream->from)
            loaded |= (uint64_t)stream->from[stream->used] << (8 * i);
        else
            stream->to[stream->used] = (uint8_t)(value >> (8 * i));
    }
    serial_require(stream, loaded <= max);
    return loaded <= max ? loaded : 0;
}

/* Signed fields are stored with an offset that makes their least value 0. */
static int64_t move_signed(serial *stream, int64_t value, size_t width, int64_t max)
{
    const uint64_t stored = (uint64_t)(value + max + 1);
    return (int64_t)move(stream, stored, width, (uint64_t)(2 * max + 1)) - max - 1;
}

void serial_bool(serial *stream, bool *field)
{
    const uint64_t value = move(stream, *field, 1, 1);
    if (stream->from)
        *field = value != 0;
}

void serial_u8(serial *stream, uint8_t *field, uint8_t max)
{
    const uint64_t value = move(stream, *field, sizeof *field, max);
    if (stream->from)
        *field = (uint8_t)value;
}

void serial_u16(serial *stream, uint16_t *field, uint16_t max)
{
    const uint64_t value = move(stream, *field, sizeof *field, max);
    if (stream->from)
        *field = (uint16_t)value;
}

void serial_u32(serial *stream, uint32_t *field, uint32_t max)
{
    const uint64_t value = move(stream, *field, sizeof *field, max);
    if (stream->from)
        *field = (uint32_t)value;
}

void serial_u64(serial *stream, uint64_t *field, uint64_t max)
{
    const uint64_t value = move(stream, *field, sizeof *field, max);
    if (stream->from)
        *field = value;
}

void serial_i16(serial *stream, int16_t *field, int16_t max)
{
    const int64_t value = move_signed(stream, *field, sizeof *field, max);
    if (stream->from)
        *field = (int16_t)value;
}

void serial_i32(serial *stream, int32_t *field, int32_t max)
{
    const int64_t value = move_signed(stream, *field, sizeof *field, max);
    if (stream->from)
        *field = (int32_t)value;
}

void serial_require(serial *stream, bool holds)
{
    if (!holds)
        stream->failed = true;
}
