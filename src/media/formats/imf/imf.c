/* id Software's music format: records of register, value and a 16-bit wait. Type 1 starts with
 * their length and may end with tags; type 0 is records alone. A third layout has a header. */
#include "src/media/formats/formats.h"

#include <stdio.h>

#include "src/common/bytes.h"
#include "src/media/chips.h"
#include "src/media/formats/capture.h"
#include "src/media/formats/imf/rate.h"
#include "src/media/formats/tags.h"

static const char adlib_signature[] = "ADLIB\x01";

enum { FIELD_SIZE = 2, RECORD_SIZE = 4 };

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

static bool is_opl2_register(uint8_t address)
{
    if (address < 0x20)
        return address <= OPL_TIMER_CONTROL || address == OPL_NOTE_SELECT;
    if (address >= OPL_F_NUMBER && address < OPL_WAVEFORM)
        return address == OPL_RHYTHM || (address < 0xd0 && address % 0x10 < CHIP_CHANNELS);
    return address % 0x20 < 0x16 && address % 8 < 6;
}

/* How well the records from `at` up to `end` make sense: a point for each write to a register,
 * less one for each write to none. The sum of the waits breaks a tie, and a shorter one wins. */
static int64_t score_records(const uint8_t *bytes, size_t at, size_t end)
{
    const int64_t point = INT64_C(1) << 32;
    int64_t score = 0;
    for (; at + FIELD_SIZE <= end; at += RECORD_SIZE) {
        if (bytes[at] != 0)
            score += is_opl2_register(bytes[at]) ? point : -point;
        if (at > FIELD_SIZE) /* the wait before this write */
            score -= get_u16(bytes + at - FIELD_SIZE);
    }
    return score;
}

/* The first word of a type 0 file is a write, which can look like a length. Read as the wrong type,
 * a file's writes and waits change places. */
static bool is_type_1(const uint8_t *bytes, size_t size)
{
    const size_t length = get_u16(bytes);
    const size_t end = FIELD_SIZE + length < size ? FIELD_SIZE + length : size;
    return length != 0 && length % RECORD_SIZE == 0 &&
           score_records(bytes, FIELD_SIZE, end) >= score_records(bytes, RECORD_SIZE, end);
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

static bool has_adlib_header(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, adlib_signature);
}

/* The header is the signature, a title, a game, one more byte, and a 32-bit length. */
static bool read_adlib_header(capture *log, const media_input *input)
{
    size_t at = strlen(adlib_signature);
    at += tags_add(input->description, "title", TAG_CP437, input->bytes + at, input->size - at);
    at += tags_add(input->description, "game", TAG_CP437, input->bytes + at, input->size - at);
    at += 1 + sizeof(uint32_t);
    if (!capture_check_header(input, adlib_signature, at))
        return false;
    const uint32_t length = get_u32(input->bytes + at - sizeof(uint32_t));
    log->start.offset = (uint32_t)at;
    log->is_cut = length > input->size - at;
    if (length != 0 && !log->is_cut)
        log->end = (uint32_t)at + length;
    return true;
}

/* Finds the records, and returns the name of the file's layout, or NULL after media_refuse(). */
static const char *find_records(capture *log, const media_input *input)
{
    const uint32_t size = log->end, length = get_u16(log->bytes);
    if (has_adlib_header(log->bytes, size))
        return read_adlib_header(log, input) ? "ADLIB" : NULL;
    if (!is_type_1(log->bytes, size)) {
        /* Padding often ends half way through a record. */
        log->is_cut = size % RECORD_SIZE == FIELD_SIZE && log->bytes[size - FIELD_SIZE] != 0;
        return "type 0";
    }
    log->start.offset = FIELD_SIZE;
    log->is_cut = length > size;
    if (FIELD_SIZE + length < size) /* otherwise the length may count itself */
        log->end = FIELD_SIZE + length;
    return "type 1";
}

static media_source *open_imf(const media_input *input)
{
    if (input->size < FIELD_SIZE) {
        media_refuse(input->why, "offset 0x1: cut short inside the first record");
        return NULL;
    }
    capture log = {.decode = decode,
                   .bytes = input->bytes,
                   .end = (uint32_t)input->size,
                   .time_hz = input->settings->tick_hz,
                   .model = OPL388_ADLIB,
                   .assumes_waveforms = true};
    const char *layout = find_records(&log, input);
    if (!layout)
        return NULL;

    media_description *description = input->description;
    read_footer(description, input->bytes + log.end, input->size - log.end);
    if (log.time_hz == 0)
        log.time_hz = imf_guess_rate(input->name, description);
    description->format = "imf";
    snprintf(description->version, sizeof description->version, "%s, %lu Hz", layout,
             (unsigned long)log.time_hz);
    return capture_open(input, &log, sizeof log, NULL);
}

const media_format media_imf = {has_adlib_header, {".imf", ".wlf"}, open_imf};
