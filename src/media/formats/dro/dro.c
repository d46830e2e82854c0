/* DOSBox Raw OPL: version 2.0, and the two older headers that share one set of commands. */
#include "src/media/formats/formats.h"

#include <stdio.h>

#include "src/common/bytes.h"
#include "src/media/formats/capture.h"
#include "src/media/formats/dro/old_commands.h"
#include "src/media/formats/tags.h"

static const char signature[] = "DBRAWOPL", tags_signature[] = "\xff\xff\x1a";

enum { TIME_HZ = 1000, AT_VERSION = 0x08, VERSION_2_0 = 0x00000002, VERSION_0_1 = 0x00010000 };

enum { /* version 2.0 */
       AT_PAIRS = 0x0c,
       AT_HARDWARE = 0x14,
       AT_LAYOUT = 0x15,
       AT_COMPRESSION = 0x16,
       AT_SHORT_DELAY = 0x17,
       AT_LONG_DELAY = 0x18,
       AT_MAP_SIZE = 0x19,
       AT_MAP = 0x1a,
       SECOND_BANK_CODE = 0x80,
};

static capture_step decode_pair(const capture *log, capture_cursor *cursor,
                                capture_command *command)
{
    if (log->end - cursor->offset < 2)
        return CAPTURE_END;
    const uint8_t *header = log->bytes;
    const uint8_t code = log->bytes[cursor->offset];
    const uint8_t value = log->bytes[cursor->offset + 1];
    const bool is_delay = code == header[AT_SHORT_DELAY] || code == header[AT_LONG_DELAY];
    if (!is_delay && code % SECOND_BANK_CODE >= header[AT_MAP_SIZE])
        return capture_fault(command, "a delay, nor a code in the map of registers");
    cursor->offset += 2;
    if (is_delay)
        return capture_wait(command, (value + 1U) * (code == header[AT_SHORT_DELAY] ? 1 : 256));
    return capture_write(command, header[AT_MAP + code % SECOND_BANK_CODE], value,
                         code >= SECOND_BANK_CODE);
}

static bool set_extent(capture *log, const media_input *input, uint32_t start, uint64_t size)
{
    if (!capture_check_header(input, signature, start))
        return false;
    log->start.offset = start;
    /* DOSBox fills in the counts last, so they stay 0 if it is killed. */
    if (size == 0 && input->size > start &&
        !starts_with(input->bytes + start, input->size - start, tags_signature)) {
        media_warn(input->description, "the recording was never closed; playing all of its data");
        size = input->size - start;
    }
    log->is_cut = size > input->size - start;
    log->end = (uint32_t)(log->is_cut ? input->size : start + size);
    return true;
}

static bool set_hardware(capture *log, const media_input *input, uint32_t at, uint8_t dual_code)
{
    const uint8_t code = input->bytes[at];
    log->model = code == 0 ? OPL388_ADLIB : code == dual_code ? OPL388_SBPRO1 : OPL388_SB16;
    return code <= 2 || media_refuse(input->why, "offset 0x%lx: unknown hardware type %u",
                                     (unsigned long)at, code);
}

static bool read_header_2_0(capture *log, const media_input *input)
{
    const uint8_t *header = input->bytes;
    if (!capture_check_header(input, signature, AT_MAP))
        return false;
    for (uint32_t at = AT_LAYOUT; at <= AT_COMPRESSION; at++)
        if (header[at] != 0)
            return media_refuse(input->why, "offset 0x%lx: unknown %s %u", (unsigned long)at,
                                at == AT_LAYOUT ? "data format" : "compression", header[at]);
    if (header[AT_MAP_SIZE] > SECOND_BANK_CODE)
        return media_refuse(input->why, "offset 0x%x: a map of %u registers is more than %d",
                            AT_MAP_SIZE, header[AT_MAP_SIZE], SECOND_BANK_CODE);
    log->decode = decode_pair;
    return set_hardware(log, input, AT_HARDWARE, 1) &&
           set_extent(log, input, AT_MAP + (uint32_t)header[AT_MAP_SIZE],
                      UINT64_C(2) * get_u32(header + AT_PAIRS));
}

/* The length in milliseconds and in bytes come just before the hardware type, which in version 0.1
 * may fill 4 bytes. */
static bool read_older_header(old_dro *file, const media_input *input, bool is_0_1)
{
    const uint32_t at_hardware = is_0_1 ? AT_HARDWARE : AT_HARDWARE - 4;
    if (!capture_check_header(input, signature, at_hardware + 1))
        return false;
    const uint8_t *hardware = input->bytes + at_hardware;
    const bool is_wide = is_0_1 && input->size >= at_hardware + 4 && get_u32(hardware) <= UINT8_MAX;
    if (!set_hardware(&file->log, input, at_hardware, 2) ||
        !set_extent(&file->log, input, at_hardware + (is_wide ? 4 : 1), get_u32(hardware - 4)))
        return false;
    old_dro_choose_reading(file, get_u32(hardware - 8));
    return true;
}

static media_source *open_dro(const media_input *input)
{
    old_dro file = {
        .log = {.bytes = input->bytes, .time_hz = TIME_HZ, .may_hide_second_chip = true}};
    if (!capture_check_header(input, signature, AT_VERSION + 4))
        return NULL;
    const uint32_t version = get_u32(input->bytes + AT_VERSION);
    if (version == VERSION_2_0 ? !read_header_2_0(&file.log, input)
                               : !read_older_header(&file, input, version == VERSION_0_1))
        return NULL;

    media_description *description = input->description;
    description->format = "dro";
    snprintf(description->version, sizeof description->version, "%s",
             version == VERSION_2_0   ? "2.0"
             : version == VERSION_0_1 ? "0.1"
                                      : "0");
    const uint8_t *footer = input->bytes + file.log.end;
    const size_t footer_size = input->size - file.log.end;
    if (starts_with(footer, footer_size, tags_signature))
        tags_add_footer(description, footer + 2, footer_size - 2);
    return capture_open(input, &file.log, sizeof file, NULL);
}

static bool has_content(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, signature);
}

const media_format media_dro = {has_content, {".dro"}, open_dro};
