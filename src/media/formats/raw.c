/* Rdos RAW: pairs of value and register, timed by the PC's timer chip. */
#include "src/media/formats/formats.h"

#include "src/common/bytes.h"
#include "src/media/formats/capture.h"
#include "src/media/formats/tags.h"

static const char signature[] = "RAWADATA";

enum { TIMER_HZ = 1193182, AT_DIVISOR = 8, AT_DATA = 10, PAIR_SIZE = 2, END_MARK = 0xffff };
enum { DELAY = 0x00, CONTROL = 0x02 };         /* in the register's place */
enum { NEW_DIVISOR, FIRST_BANK, SECOND_BANK }; /* the values of CONTROL */

static capture_step decode_control(const capture *log, capture_cursor *cursor,
                                   capture_command *command)
{
    const uint8_t *pair = log->bytes + cursor->offset;
    if (pair[0] > SECOND_BANK)
        return capture_fault(command, "a control code (00, 01 or 02)");
    if (pair[0] == NEW_DIVISOR) {
        if (log->end - cursor->offset < 2 * PAIR_SIZE)
            return CAPTURE_CUT;
        cursor->divisor = get_u16(pair + PAIR_SIZE);
        cursor->offset += PAIR_SIZE;
    } else {
        cursor->second = pair[0] == SECOND_BANK;
    }
    cursor->offset += PAIR_SIZE;
    return capture_wait(command, 0);
}

static capture_step decode(const capture *log, capture_cursor *cursor, capture_command *command)
{
    if (log->end - cursor->offset < PAIR_SIZE) /* many files lack the end mark */
        return cursor->offset == log->end ? CAPTURE_END : CAPTURE_CUT;
    const uint8_t *pair = log->bytes + cursor->offset;
    if (get_u16(pair) == END_MARK)
        return CAPTURE_END;
    if (pair[1] == CONTROL)
        return decode_control(log, cursor, command);
    cursor->offset += PAIR_SIZE;
    if (pair[1] != DELAY)
        return capture_write(command, pair[1], pair[0], cursor->second);
    /* The wait and the divisor are both down-counters, so 0 is the longest of each. */
    const uint32_t ticks = pair[0] ? pair[0] : UINT8_MAX + 1;
    return capture_wait(command, ticks * (cursor->divisor ? cursor->divisor : UINT16_MAX + 1U));
}

static media_source *open_raw(const media_input *input)
{
    if (!capture_check_header(input, signature, AT_DATA))
        return NULL;
    const capture log = {.decode = decode,
                         .bytes = input->bytes,
                         .end = (uint32_t)input->size,
                         .start = {AT_DATA, get_u16(input->bytes + AT_DIVISOR), false},
                         .time_hz = TIMER_HZ,
                         .model = OPL388_ADLIB,
                         .may_hide_second_chip = true,
                         .assumes_waveforms = true};
    input->description->format = "raw";
    uint32_t end;
    media_source *source = capture_open(input, &log, sizeof log, &end);
    if (source && log.end - end >= PAIR_SIZE && get_u16(log.bytes + end) == END_MARK)
        tags_add_footer(input->description, log.bytes + end + PAIR_SIZE, log.end - end - PAIR_SIZE);
    return source;
}

static bool has_content(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, signature);
}

const media_format media_raw = {has_content, {".raw"}, open_raw};
