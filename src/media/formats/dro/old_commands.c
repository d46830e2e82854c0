#include "src/media/formats/dro/old_commands.h"

#include "src/common/bytes.h"
#include "src/media/chips.h"

enum { SHORT_DELAY, LONG_DELAY, FIRST_BANK, SECOND_BANK, ESCAPE };

/* When something that could be a command is taken for register writes instead. */
typedef enum write_guess { NEVER, IF_LIKELY, IF_POSSIBLE } write_guess;

typedef struct old_dro_reading {
    write_guess dumps, register_01, register_04;
} old_dro_reading;

/* In order of preference. The first serves when none agrees with the header. */
static const old_dro_reading readings[] = {
    {IF_LIKELY, IF_LIKELY, IF_LIKELY},     {NEVER, NEVER, NEVER},
    {IF_LIKELY, NEVER, IF_LIKELY},         {IF_POSSIBLE, IF_LIKELY, IF_LIKELY},
    {IF_POSSIBLE, NEVER, IF_LIKELY},       {IF_LIKELY, IF_POSSIBLE, IF_LIKELY},
    {IF_POSSIBLE, IF_LIKELY, IF_POSSIBLE}, {IF_POSSIBLE, IF_POSSIBLE, IF_POSSIBLE},
};

/* Music writes only the waveform-select bit of register 01. */
static bool is_register_01_write(const uint8_t *pair)
{
    return pair[0] == OPL_TEST && (pair[1] & ~OPL_WAVEFORM_SELECT) == 0;
}

static bool is_write(const old_dro *file, uint32_t offset)
{
    const uint8_t *bytes = file->log.bytes + offset;
    const uint32_t left = file->log.end - offset;
    if (bytes[0] > ESCAPE)
        return true;
    for (size_t bank = 0; bank < OLD_DRO_BANKS; bank++)
        if (offset >= file->dumps[bank].start && offset < file->dumps[bank].end)
            return true;
    if (left < 2)
        return false;

    /* Only the lowest registers need the escape. */
    if (bytes[0] == ESCAPE)
        return file->reading->register_04 == IF_POSSIBLE ||
               (file->reading->register_04 == IF_LIKELY && bytes[1] >= OPL_NOTE_SELECT);
    if (!is_register_01_write(bytes) || file->reading->register_01 == NEVER)
        return false;
    /* As a delay, it would be short enough for the other command, or last for seconds. */
    return file->reading->register_01 == IF_POSSIBLE || left == 2 || bytes[2] == 0 ||
           bytes[2] >= OPL_NOTE_SELECT;
}

static capture_step decode(const capture *log, capture_cursor *cursor, capture_command *command)
{
    static const uint8_t sizes[] = {2, 3, 1, 1, 3};
    if (cursor->offset == log->end)
        return CAPTURE_END;
    const uint8_t *bytes = log->bytes + cursor->offset;
    const bool is_pair = is_write((const old_dro *)log, cursor->offset);
    const uint32_t size = is_pair ? 2 : sizes[bytes[0]];
    if (log->end - cursor->offset < size)
        return CAPTURE_CUT;
    cursor->offset += size;
    if (is_pair || bytes[0] == ESCAPE)
        return capture_write(command, bytes[size - 2], bytes[size - 1], cursor->second);
    if (bytes[0] == SHORT_DELAY || bytes[0] == LONG_DELAY)
        return capture_wait(command,
                            1U + (bytes[0] == SHORT_DELAY ? bytes[1] : get_u16(bytes + 1)));
    cursor->second = bytes[0] == SECOND_BANK;
    return capture_wait(command, 0);
}

/* A dump lists a bank's registers in rising order. Returns the end of the rising pairs at `start`,
 * or `start` if they are not taken for a dump. */
static uint32_t find_dump_end(const old_dro *file, uint32_t start)
{
    const uint8_t *bytes = file->log.bytes;
    bool is_dump = file->reading->dumps == IF_POSSIBLE;
    uint32_t at = start;
    for (int32_t last = -1; file->log.end - at >= 2 && bytes[at] > last; at += 2) {
        const bool follows_04 =
            last == ESCAPE && (bytes[at] == OPL_NEW || bytes[at] == OPL_NOTE_SELECT);
        is_dump |= follows_04 || is_register_01_write(bytes + at) || bytes[start] > ESCAPE;
        last = bytes[at];
    }
    return is_dump ? at : start;
}

static bool is_bank_command(const capture *log, uint32_t at)
{
    return at < log->end && (log->bytes[at] == FIRST_BANK || log->bytes[at] == SECOND_BANK);
}

static void take_reading(old_dro *file, const old_dro_reading *reading)
{
    file->reading = reading;
    memset(file->dumps, 0, sizeof file->dumps);
    uint32_t at = file->log.start.offset;
    /* A first byte of 02 or 03 is usually a command, but may be a timer's register. */
    at += reading->dumps == IF_LIKELY && is_bank_command(&file->log, at);
    for (size_t bank = 0; bank < OLD_DRO_BANKS && reading->dumps != NEVER; bank++) {
        file->dumps[bank].start = at;
        file->dumps[bank].end = at = find_dump_end(file, at);
        if (!is_bank_command(&file->log, at++))
            break;
    }
}

/* The distance between the reading's length and the header's, in milliseconds. */
static uint64_t disagreement(const old_dro *file, uint32_t header_ms)
{
    uint64_t ms = 0;
    capture_cursor cursor = file->log.start;
    for (capture_command command = {0}; decode(&file->log, &cursor, &command) < CAPTURE_END;)
        ms += command.wait;
    return ms > header_ms ? ms - header_ms : header_ms - ms;
}

void old_dro_choose_reading(old_dro *file, uint32_t header_ms)
{
    enum { TOLERANCE_MS = 50, TOLERANCE_DIVISOR = 20 };
    const old_dro_reading *best = &readings[0];
    uint64_t least = TOLERANCE_MS + header_ms / TOLERANCE_DIVISOR;
    file->log.decode = decode;
    for (size_t i = 0; i < sizeof readings / sizeof readings[0] && least > 0; i++) {
        take_reading(file, &readings[i]);
        const uint64_t distance = header_ms > 0 ? disagreement(file, header_ms) : 0;
        if (distance < least) {
            least = distance;
            best = &readings[i];
        }
    }
    take_reading(file, best);
}
