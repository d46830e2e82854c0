/* Video Game Music: a log of writes to any of some forty chips, of which the FM chips are played.
 */
#include "src/media/formats/formats.h"

#include <stdio.h>

#include "src/common/bytes.h"
#include "src/common/invariant.h"
#include "src/media/chips.h"
#include "src/media/formats/capture.h"
#include "src/media/formats/vgm/cards.h"

enum { COMMAND_COUNT = 256 };

typedef struct vgm {
    capture log;
    uint32_t version;
    vgm_card card; /* the one that this source plays */
} vgm;

/* ---- Commands ------------------------------------------------------------------------------- */

/* Fits a write to the registers of our chip. Returns false if that has no use for it. */
static bool adapt_write(vgm_fm_write *write)
{
    enum { NOTE_SELECT_AND_CSM = 0xc0, FIRST_OPERATOR_REGISTER = 0x20 };
    if (write->kind != VGM_FM_YM3526 && write->kind != VGM_FM_Y8950)
        return write->port < VGM_SAMPLE_PORT;
    /* These two have only the sine. A Y8950 keeps its ADPCM and I/O in the low registers. */
    if (write->address == OPL_TEST)
        write->value &= (uint8_t)~OPL_WAVEFORM_SELECT;
    if (write->address == OPL_NOTE_SELECT)
        write->value &= NOTE_SELECT_AND_CSM;
    return write->address < OPL_NEW || write->address == OPL_NOTE_SELECT ||
           (write->address >= FIRST_OPERATOR_REGISTER && write->address < OPL_WAVEFORM);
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

    vgm_fm_write write;
    if (!vgm_read_fm_write(bytes, &write))
        return capture_wait(command, vgm_command_wait(bytes));
    const vgm_seat seat = file->card.seats[write.kind][write.which];
    if (seat == VGM_NOT_ON_CARD || !adapt_write(&write))
        return CAPTURE_UNUSED_WRITE;
    return capture_write(command, write.address, write.value,
                         seat == VGM_SECOND_SEAT || write.port == 1);
}

/* ---- What the file uses --------------------------------------------------------------------- */

typedef struct vgm_census {
    vgm_chip_uses fm;
    bool has_other_command[COMMAND_COUNT];
} vgm_census;

static bool starts_sample(const vgm_fm_write *write)
{
    enum { ADPCM_CONTROL = 0x07, FIRST_WAVE_KEY = 0x68, WAVE_CHANNELS = 24, START = 0x80 };
    const bool is_key = write->kind == VGM_FM_Y8950
                            ? write->address == ADPCM_CONTROL
                            : write->port == VGM_SAMPLE_PORT && write->address >= FIRST_WAVE_KEY &&
                                  write->address < FIRST_WAVE_KEY + WAVE_CHANNELS;
    return is_key && (write->value & START);
}

static void count_write(vgm_chip_use *use, const vgm_fm_write *write)
{
    const opl388_chip chip = chip_of(vgm_fm_chips[write->kind].model)->kind;
    use->writes++;
    use->plays_samples |= starts_sample(write);
    if (!use->has_notes && write->port < VGM_SAMPLE_PORT)
        use->has_notes = chip_keys_on(chip, (register_write){write->address, write->value, 0});
}

/* Reads the commands as far as the capture's own survey will get. */
static void take_census(const vgm *file, vgm_census *census)
{
    const uint64_t longest = media_longest(VGM_HZ);
    capture_cursor cursor = file->log.start;
    for (uint64_t time = 0; time <= longest;) {
        const uint8_t *bytes = file->log.bytes + cursor.offset;
        capture_command command = {0};
        vgm_fm_write write;
        if (decode(&file->log, &cursor, &command) >= CAPTURE_END)
            break;
        if (vgm_read_fm_write(bytes, &write))
            count_write(&census->fm.of[write.kind][write.which], &write);
        else
            census->has_other_command[bytes[0]] = true;
        time += command.wait;
    }
}

/* ---- Messages ------------------------------------------------------------------------------- */

typedef struct chip_list {
    char text[160];
} chip_list;

static void list_chip(chip_list *list, const char *name, const char *note)
{
    const size_t used = strlen(list->text);
    if (name && !strstr(list->text, name))
        snprintf(list->text + used, sizeof list->text - used, "%s%s%s", used ? ", " : "", name,
                 note);
}

static void report_left_out(const vgm_header *header, const vgm_census *census, bool has_card,
                            media_description *description)
{
    chip_list played = {""}, left_out = {""};
    for (uint32_t command = 0; command < COMMAND_COUNT; command++)
        if (census->has_other_command[command])
            list_chip(&left_out, vgm_other_chip((uint8_t)command), "");
    for (vgm_fm_kind kind = 0; kind < VGM_FM_KINDS; kind++) {
        for (size_t which = 0; which < VGM_CHIPS_OF_A_KIND; which++) {
            const vgm_chip_use *use = &census->fm.of[kind][which];
            const uint32_t hz = header->chips[kind][which].hz;
            const char *name = vgm_fm_chips[kind].name;
            if (use->writes == 0)
                continue;
            if (!vgm_clock_is_usable(kind, hz))
                list_chip(&left_out, name,
                          hz      ? " (its clock is out of range)"
                          : which ? " (the second one has no clock)"
                                  : " (it has no clock)");
            else
                list_chip(&played, name, "");
            if (use->plays_samples)
                list_chip(&left_out, name, "'s samples");
        }
    }
    if (!has_card) {
        media_warn(description, "it has no FM part for an OPL or OPLL chip, so it is silent%s%s",
                   left_out.text[0] ? "; left out: " : "", left_out.text);
        media_blame_silence(description);
    } else if (left_out.text[0]) {
        media_warn(description, "playing only its %s; left out: %s", played.text, left_out.text);
    }
    if (header->chips[VGM_FM_YM2413][0].is_variant && census->fm.of[VGM_FM_YM2413][0].writes > 0)
        media_warn(description, "it is for a VRC7, whose built-in instruments differ from "
                                "those of the YM2413 that plays it");
}

/* For a file with nothing to play: a chip whose clock is out of range is an error. */
static bool check_clocks(const vgm_header *header, const vgm_chip_uses *uses, media_message *why)
{
    for (vgm_fm_kind kind = 0; kind < VGM_FM_KINDS; kind++) {
        for (size_t which = 0; which < VGM_CHIPS_OF_A_KIND; which++) {
            const uint32_t hz = header->chips[kind][which].hz;
            if (hz != 0 && uses->of[kind][which].writes > 0)
                return media_refuse(why,
                                    "offset 0x%x: a %s cannot run at %lu Hz, only at a quarter of "
                                    "to four times its usual clock",
                                    vgm_fm_chips[kind].at_clock, vgm_fm_chips[kind].name,
                                    (unsigned long)hz);
        }
    }
    return true;
}

/* ---- Opening -------------------------------------------------------------------------------- */

/* A file may scale the number of times that its loop is played, for one that is short or long. */
static uint32_t scale_loops(const vgm_header *header, uint32_t wanted)
{
    enum { UNSCALED = 16 };
    if (wanted <= 1 || wanted == MEDIA_FOREVER)
        return 0;
    const int64_t scale = header->loop_scale ? header->loop_scale : UNSCALED;
    const int64_t base = (header->loop_base ^ 0x80) - 0x80;
    const int64_t loops = (wanted * scale + UNSCALED / 2) / UNSCALED - base;
    return loops < 1 ? 1 : loops < MEDIA_FOREVER ? (uint32_t)loops : MEDIA_FOREVER - 1;
}

static void take_card(vgm *file, const vgm_cards *cards, const media_input *input)
{
    media_description *description = input->description;
    INVARIANT(input->card_index < cards->count);
    file->card = cards->list[input->card_index];
    file->log.model = file->card.model;
    file->log.chip_hz = file->card.chip_hz;
    const int32_t gain = description->mix.gain + file->card.mix.gain;
    description->mix.gain = gain < TRACE_LEAST_GAIN  ? TRACE_LEAST_GAIN
                            : gain > TRACE_MOST_GAIN ? TRACE_MOST_GAIN
                                                     : gain;
    description->mix.centred = file->card.mix.centred;
    if (input->settings->exact) {
        if (cards->count > 1)
            media_warn(description, "it needs %lu cards, and exact frames are only the first's",
                       (unsigned long)cards->count);
        return;
    }
    description->card_count = cards->count;
    if (description->card.rate_hz == 0)
        description->card.rate_hz = vgm_common_rate(cards);
}

static media_source *open_vgm(const media_input *input)
{
    media_description *description = input->description;
    const media_settings *settings = input->settings;
    vgm_header header;
    if (!vgm_read_header(&header, input))
        return NULL;
    description->format = "vgm";
    snprintf(description->version, sizeof description->version, "%lx.%02lx",
             (unsigned long)(header.version >> 8), (unsigned long)(header.version & 0xff));
    description->mix.gain = header.gain;
    vgm file = {.log = {.decode = decode,
                        .bytes = input->bytes,
                        .start = {header.data_start, 0, false},
                        .end = header.data_end,
                        .time_hz = VGM_HZ,
                        .model = settings->choose_model ? settings->model
                                 : header.has_sn76489   ? OPL388_SMS
                                                        : OPL388_ADLIB,
                        .has_loop_point = true,
                        .loop_offset = header.loop_offset,
                        .loops = scale_loops(&header, settings->loops)},
                .version = header.version};

    vgm_census census = {0};
    vgm_cards cards;
    take_census(&file, &census);
    vgm_plan_cards(&cards, &header, &census.fm, settings);
    if (cards.count > 0)
        take_card(&file, &cards, input);
    else if (!check_clocks(&header, &census.fm, input->why))
        return NULL;
    report_left_out(&header, &census, cards.count > 0, description);
    return capture_open(input, &file.log, sizeof file, NULL);
}

static bool has_content(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, VGM_SIGNATURE);
}

const media_format media_vgm = {has_content, {".vgm", ".vgz"}, open_vgm};
