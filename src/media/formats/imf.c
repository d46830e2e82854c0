/* id Software's music format: records of register, value and a 16-bit wait. Type 1 starts with
 * their length and may end with tags; type 0 is records alone. Neither says how long a tick is. */
#include "src/media/formats/formats.h"

#include <stdio.h>

#include "src/common/bytes.h"
#include "src/media/formats/capture.h"
#include "src/media/formats/tags.h"

enum { FIELD_SIZE = 2, RECORD_SIZE = 4, IMF_HZ = 560, WLF_HZ = 700 };

/* The footer that id's editor, Muse, leaves. */
enum { MUSE_TITLE = 2, MUSE_TITLE_SIZE = 16, MUSE_PATH = 18, MUSE_PATH_SIZE = 64, MUSE_MOST = 96 };

/* A record is two commands, so its place in the record says which comes next. */
static capture_step decode(const capture *log, capture_cursor *cursor, capture_command *command)
{
    if (log->end - cursor->offset < FIELD_SIZE)
        return cursor->offset == log->end ? CAPTURE_END : CAPTURE_CUT;
    const uint8_t *field = log->bytes + cursor->offset;
    const bool is_wait = (cursor->offset - log->start.offset) % RECORD_SIZE != 0;
    cursor->offset += FIELD_SIZE;
    if (is_wait)
        return capture_wait(command, get_u16(field));
    return field[0] == 0 ? CAPTURE_UNUSED_WRITE : capture_write(command, field[0], field[1], false);
}

/* A type 1 that was cut has a length that no longer fits, which would make it a type 0 with writes
 * and waits changing places. Writes read as waits are far too long, which gives it away. */
static bool is_cut_type_1(const uint8_t *bytes, size_t size)
{
    uint64_t as_type_0 = 0, as_type_1 = 0;
    for (size_t at = FIELD_SIZE; at + RECORD_SIZE <= size; at += RECORD_SIZE) {
        as_type_0 += get_u16(bytes + at);
        as_type_1 += get_u16(bytes + at + FIELD_SIZE);
    }
    return as_type_1 < as_type_0 / 2;
}

static bool is_muse_text(const uint8_t *field, size_t size)
{
    size_t length = 0;
    while (length < size && field[length] >= ' ')
        length++;
    return length == size || field[length] == 0;
}

static void read_footer(media_description *description, const uint8_t *footer, size_t size)
{
    if (size > 0 && footer[0] == TAGS_MARK) {
        tags_add_footer(description, footer, size);
    } else if (size >= MUSE_PATH + MUSE_PATH_SIZE && size <= MUSE_MOST &&
               is_muse_text(footer + MUSE_TITLE, MUSE_TITLE_SIZE)) {
        tags_add(description, "title", TAG_CP437, footer + MUSE_TITLE, MUSE_TITLE_SIZE);
        if (is_muse_text(footer + MUSE_PATH, MUSE_PATH_SIZE))
            tags_add(description, "notes", TAG_CP437, footer + MUSE_PATH, MUSE_PATH_SIZE);
    }
}

/* Finds the records, and returns the file's type. */
static int find_records(capture *log, uint32_t size)
{
    const uint32_t length = get_u16(log->bytes);
    log->end = size;
    if (length == 0 || length % RECORD_SIZE != 0 ||
        (length > size && !is_cut_type_1(log->bytes, size))) {
        /* Padding often ends half way through a record. */
        log->is_cut = size % RECORD_SIZE == FIELD_SIZE && log->bytes[size - FIELD_SIZE] != 0;
        return 0;
    }
    log->start.offset = FIELD_SIZE;
    log->is_cut = length > size;
    if (FIELD_SIZE + length < size) /* otherwise the length may count itself */
        log->end = FIELD_SIZE + length;
    return 1;
}

static media_source *open_imf(const media_input *input)
{
    if (input->size < FIELD_SIZE) {
        media_refuse(input->why, "offset 0x1: cut short inside the first record");
        return NULL;
    }
    const uint32_t usual_hz = media_has_extension(input->name, ".wlf") ? WLF_HZ : IMF_HZ;
    capture log = {.decode = decode,
                   .bytes = input->bytes,
                   .time_hz = input->settings->tick_hz ? input->settings->tick_hz : usual_hz,
                   .model = OPL388_ADLIB,
                   .assumes_waveforms = true};
    const int type = find_records(&log, (uint32_t)input->size);

    media_description *description = input->description;
    description->format = "imf";
    snprintf(description->version, sizeof description->version, "type %d, %lu Hz", type,
             (unsigned long)log.time_hz);
    read_footer(description, input->bytes + log.end, input->size - log.end);
    return capture_open(input, &log, sizeof log, NULL);
}

const media_format media_imf = {NULL, {".imf", ".wlf"}, open_imf};
