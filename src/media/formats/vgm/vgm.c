/* Video Game Music: a log of writes to any of some forty chips, of which one FM part is played. */
#include "src/media/formats/formats.h"

#include <stdio.h>

#include "src/common/bytes.h"
#include "src/media/chips.h"
#include "src/media/formats/capture.h"
#include "src/media/formats/tags.h"
#include "src/media/formats/vgm/layout.h"

typedef struct fm_part {
    uint8_t command; /* for its first chip and bank */
    uint8_t second;  /* for its second bank or chip, or 0 if no card has one */
    uint8_t at_clock;
    opl388_model model;
} fm_part;

static const fm_part parts[] = {
    {VGM_YMF262, VGM_YMF262 + 1, VGM_AT_YMF262, OPL388_SB16},
    {VGM_YM3812, VGM_YM3812 + VGM_SECOND_CHIP, VGM_AT_YM3812, OPL388_ADLIB},
    {VGM_YM3526, VGM_YM3526 + VGM_SECOND_CHIP, VGM_AT_YM3526, OPL388_ADLIB},
    {VGM_YM2413, 0, VGM_AT_YM2413, OPL388_MSX},
};

enum { PART_COUNT = sizeof parts / sizeof parts[0], COMMAND_COUNT = 256, CLOCK_RANGE = 4 };

typedef struct vgm {
    capture log;
    uint32_t version;
    uint32_t header_size; /* the fields past it count as 0 */
    const fm_part *part;  /* NULL if there is none */
} vgm;

/* ---- Commands ------------------------------------------------------------------------------- */

static bool is_fm_write(uint8_t command)
{
    const uint8_t first = command > 0xa0 && command <= 0xaf ? command - VGM_SECOND_CHIP : command;
    return first == VGM_YM2413 || first == VGM_YM3812 || first == VGM_YM3526 ||
           first == VGM_YMF262 || first == VGM_YMF262 + 1;
}

static bool is_played(const vgm *file, uint8_t command)
{
    return file->part && (command == file->part->command || command == file->part->second);
}

static uint32_t wait_of(const uint8_t *command)
{
    switch (command[0] & 0xf0) {
    case VGM_SHORT_WAIT:
        return (command[0] & 0xfU) + 1;
    case VGM_SAMPLE_AND_WAIT:
        return command[0] & 0xfU;
    default:
        if (command[0] == VGM_WAIT)
            return get_u16(command + 1);
        return command[0] == VGM_WAIT_60TH   ? VGM_HZ / 60
               : command[0] == VGM_WAIT_50TH ? VGM_HZ / 50
                                             : 0;
    }
}

static capture_step decode(const capture *log, capture_cursor *cursor, capture_command *command)
{
    const vgm *file = (const vgm *)log;
    const uint8_t *bytes = log->bytes + cursor->offset;
    const uint32_t left = log->end - cursor->offset;
    if (left == 0)
        return CAPTURE_CUT;
    if (bytes[0] == VGM_END)
        return CAPTURE_END;
    uint32_t size = vgm_command_size(bytes[0], file->version);
    if (size == 0)
        return capture_fault(command, "a VGM command");
    if (bytes[0] == VGM_BLOCK && size <= left)
        size += get_u32(bytes + 3) & INT32_MAX;
    if (size > left)
        return CAPTURE_CUT;
    cursor->offset += size;
    if (!is_fm_write(bytes[0]))
        return capture_wait(command, wait_of(bytes));
    if (!is_played(file, bytes[0]))
        return CAPTURE_UNUSED_WRITE;
    return capture_write(command, bytes[1], bytes[2], bytes[0] != file->part->command);
}

/* Counts each command, as far as the capture's own scan will get. */
static void count_commands(const vgm *file, uint32_t counts[COMMAND_COUNT])
{
    const uint64_t longest = media_longest(VGM_HZ);
    capture_cursor cursor = file->log.start;
    for (uint64_t time = 0; time <= longest;) {
        const uint32_t offset = cursor.offset;
        capture_command command = {0};
        if (decode(&file->log, &cursor, &command) >= CAPTURE_END)
            break;
        counts[file->log.bytes[offset]]++;
        time += command.wait;
    }
}

/* ---- The header ----------------------------------------------------------------------------- */

static uint32_t field(const vgm *file, uint32_t at)
{
    uint8_t bytes[4] = {0};
    for (uint32_t i = 0; i < sizeof bytes && at + i < file->header_size; i++)
        bytes[i] = file->log.bytes[at + i];
    return get_u32(bytes);
}

static uint8_t byte_field(const vgm *file, uint32_t at)
{
    return (uint8_t)field(file, at);
}

/* Where a field points, or 0. */
static uint64_t offset_field(const vgm *file, uint32_t at)
{
    return field(file, at) ? (uint64_t)at + field(file, at) : 0;
}

static uint32_t clock_of(const vgm *file, const fm_part *part)
{
    return field(file, part->at_clock) & ~(VGM_TWO_CHIPS | VGM_VARIANT);
}

static bool find_data(vgm *file, const media_input *input)
{
    if (!capture_check_header(input, VGM_SIGNATURE, VGM_AT_DATA + 4))
        return false;
    file->header_size = VGM_AT_DATA + 4;
    file->version = field(file, VGM_AT_VERSION);
    uint64_t data = file->version >= 0x150 ? offset_field(file, VGM_AT_DATA) : 0;
    data = data ? data : VGM_SHORTEST_HEADER;
    if (data > input->size || data < file->header_size)
        return media_refuse(input->why, "offset 0x%x: the data would start at 0x%llx, %s",
                            VGM_AT_DATA, (unsigned long long)data,
                            data > input->size ? "but the file is cut short before it"
                                               : "inside this field");
    file->header_size = file->log.start.offset = (uint32_t)data;
    const uint64_t extra = file->version >= 0x170 ? offset_field(file, VGM_AT_EXTRA_HEADER) : 0;
    if (extra != 0 && extra < data)
        file->header_size = (uint32_t)extra;
    return true;
}

static void read_tags(vgm *file, const media_input *input)
{
    const uint64_t start = offset_field(file, VGM_AT_TAGS);
    if (start == 0)
        return;
    if (start + VGM_TAGS_HEADER_SIZE > input->size) {
        media_warn(input->description, "offset 0x%lx: cut short before its tags",
                   (unsigned long)input->size);
        return;
    }
    const uint8_t *tags = input->bytes + start;
    if (!starts_with(tags, VGM_TAGS_HEADER_SIZE, VGM_TAGS_SIGNATURE)) {
        media_warn(input->description, "offset 0x%lx: the tags are not where the header says",
                   (unsigned long)start);
        return;
    }
    if (start >= file->log.start.offset)
        file->log.end = (uint32_t)start;

    size_t left = input->size - (size_t)start - VGM_TAGS_HEADER_SIZE;
    if (get_u32(tags + 8) <= left)
        left = get_u32(tags + 8);
    else
        media_warn(input->description, "offset 0x%lx: cut short inside its tags",
                   (unsigned long)input->size);
    tags += VGM_TAGS_HEADER_SIZE;
    for (size_t i = 0; i < VGM_TAG_COUNT; i++) {
        const size_t size = tags_add(input->description, vgm_tag_keys[i], TAG_UTF16LE, tags, left);
        tags += size;
        left -= size;
    }
}

/* A file may scale the number of times that its loop is played, for one that is short or long. */
static void read_loop(vgm *file, uint32_t wanted)
{
    enum { UNSCALED = 16 };
    const uint64_t loop = offset_field(file, VGM_AT_LOOP);
    file->log.has_loop_point = true;
    file->log.loop_offset = loop < file->log.end ? (uint32_t)loop : 0;
    if (wanted <= 1 || wanted == MEDIA_FOREVER)
        return;
    const int64_t scale = byte_field(file, VGM_AT_LOOP_SCALE);
    const int64_t base = (byte_field(file, VGM_AT_LOOP_BASE) ^ 0x80) - 0x80;
    const int64_t loops = (wanted * (scale ? scale : UNSCALED) + UNSCALED / 2) / UNSCALED - base;
    file->log.loops = loops < 1 ? 1 : loops < MEDIA_FOREVER ? (uint32_t)loops : MEDIA_FOREVER - 1;
}

static int32_t read_gain(const vgm *file)
{
    const int32_t gain = byte_field(file, VGM_AT_GAIN);
    return gain > 0xc0 ? gain - 0x100 : gain;
}

/* ---- Choosing the part ---------------------------------------------------------------------- */

/* Of the FM chips that have a clock, the one with the most writes. Going by the writes also passes
 * over the oldest files' use of the YM2413's clock field for other chips. */
static const fm_part *busiest_part(const vgm *file, const uint32_t counts[COMMAND_COUNT])
{
    const fm_part *busiest = NULL;
    uint32_t most = 0;
    for (const fm_part *part = parts; part < parts + PART_COUNT; part++) {
        const uint32_t writes = counts[part->command] + counts[part->second];
        if (clock_of(file, part) != 0 && writes > most) {
            busiest = part;
            most = writes;
        }
    }
    return busiest;
}

static bool choose_card(vgm *file, const media_input *input)
{
    const fm_part *part = file->part;
    const bool is_sms = field(file, VGM_AT_SN76489) != 0;
    if (!part) {
        const media_settings *settings = input->settings;
        file->log.model = settings->choose_model ? settings->model
                          : is_sms               ? OPL388_SMS
                                                 : OPL388_ADLIB;
        return true;
    }
    const opl388_chip_facts *facts = chip_of(part->model);
    const uint32_t hz = clock_of(file, part), flags = field(file, part->at_clock);
    if (hz > facts->standard_hz * CLOCK_RANGE || hz * CLOCK_RANGE < facts->standard_hz)
        return media_refuse(input->why,
                            "offset 0x%x: a %s cannot run at %lu Hz, only at a quarter "
                            "of to four times %lu",
                            part->at_clock, vgm_command_chip(part->command), (unsigned long)hz,
                            (unsigned long)facts->standard_hz);
    file->log.chip_hz = hz;
    file->log.model = part->model == OPL388_MSX && is_sms ? OPL388_SMS : part->model;
    file->log.lacks_waveforms = part->command == VGM_YM3526;
    if (part->model == OPL388_ADLIB && (flags & VGM_TWO_CHIPS)) {
        file->log.model = OPL388_SBPRO1;
        input->description->mix.centred = !(flags & VGM_VARIANT);
    }
    if (part->command == VGM_YM2413 && (flags & VGM_VARIANT))
        media_warn(input->description, "it is for a VRC7, whose built-in instruments differ from "
                                       "those of the YM2413 that plays it");
    return true;
}

static void report_left_out(const vgm *file, const uint32_t counts[COMMAND_COUNT],
                            media_description *description)
{
    char list[160] = "";
    for (uint32_t command = 0; command < COMMAND_COUNT; command++) {
        const char *chip = counts[command] ? vgm_command_chip((uint8_t)command) : NULL;
        if (!chip || is_played(file, (uint8_t)command) || strstr(list, chip))
            continue;
        const char *note = "";
        if (file->part && strcmp(chip, vgm_command_chip(file->part->command)) == 0)
            note = " (the second one)";
        else if (!file->part && is_fm_write((uint8_t)command))
            note = " (it has no clock)";
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s%s", used ? ", " : "", chip, note);
    }
    if (!file->part)
        media_warn(description,
                   "it has no FM part for a YM2413, YM3526, YM3812 or YMF262, so it is silent%s%s",
                   list[0] ? "; left out: " : "", list);
    else if (list[0])
        media_warn(description, "playing only its %s; left out: %s",
                   vgm_command_chip(file->part->command), list);
}

static media_source *open_vgm(const media_input *input)
{
    media_description *description = input->description;
    vgm file = {.log = {.decode = decode,
                        .bytes = input->bytes,
                        .end = (uint32_t)input->size,
                        .time_hz = VGM_HZ}};
    if (!find_data(&file, input))
        return NULL;
    description->format = "vgm";
    snprintf(description->version, sizeof description->version, "%lx.%02lx",
             (unsigned long)(file.version >> 8), (unsigned long)(file.version & 0xff));
    description->mix.gain = read_gain(&file);
    read_tags(&file, input);
    read_loop(&file, input->settings->loops);

    uint32_t counts[COMMAND_COUNT] = {0};
    count_commands(&file, counts);
    file.part = busiest_part(&file, counts);
    if (!choose_card(&file, input))
        return NULL;
    report_left_out(&file, counts, description);
    return capture_open(input, &file.log, sizeof file, NULL);
}

static bool has_content(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, VGM_SIGNATURE);
}

const media_format media_vgm = {has_content, {".vgm", ".vgz"}, open_vgm};
