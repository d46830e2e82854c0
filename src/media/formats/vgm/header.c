#include "src/media/formats/vgm/header.h"

#include <math.h>

#include "src/common/bytes.h"
#include "src/media/chips.h"
#include "src/media/formats/capture.h"
#include "src/media/formats/tags.h"

/* The bytes that are a header. A field past them counts as 0. */
typedef struct header_bytes {
    const uint8_t *bytes;
    uint64_t size;
} header_bytes;

static uint32_t field(header_bytes header, uint64_t at)
{
    uint8_t bytes[4] = {0};
    for (uint32_t i = 0; i < sizeof bytes && at + i < header.size; i++)
        bytes[i] = header.bytes[at + i];
    return get_u32(bytes);
}

/* Where a field points, or 0. */
static uint64_t offset_field(header_bytes header, uint64_t at)
{
    return field(header, at) ? at + field(header, at) : 0;
}

static header_bytes cut_at(header_bytes header, uint64_t offset)
{
    if (offset != 0 && offset < header.size)
        header.size = offset;
    return header;
}

static uint32_t size_of_version(uint32_t version)
{
    return version < 0x151   ? VGM_SHORTEST_HEADER
           : version < 0x161 ? 0x80
           : version < 0x170 ? 0xb8
                             : 0x100;
}

/* ---- Clocks and volumes --------------------------------------------------------------------- */

/* A YMF278B takes 684 ticks of a 33.87 MHz crystal for a frame. So does the OPL3-L (YMF289B), which
 * files declare as a YMF262 with that clock. */
uint32_t vgm_card_clock(vgm_fm_kind kind, uint32_t hz)
{
    enum { OPL4_HZ = 33868800, OPL4_FRAME_TICKS = 684, NEAR = OPL4_HZ / 10 };
    const bool is_opl3l = kind == VGM_FM_YMF262 && hz > OPL4_HZ - NEAR && hz < OPL4_HZ + NEAR;
    if (kind != VGM_FM_YMF278B && !is_opl3l)
        return hz;
    return (uint32_t)llround((double)hz * chip_of(OPL388_SB16)->frame_ticks / OPL4_FRAME_TICKS);
}

bool vgm_clock_is_usable(vgm_fm_kind kind, uint32_t hz)
{
    enum { RANGE = 4 };
    const uint64_t standard = chip_of(vgm_fm_chips[kind].model)->standard_hz;
    const uint64_t card_hz = vgm_card_clock(kind, hz);
    return card_hz <= standard * RANGE && card_hz * RANGE >= standard;
}

/* Some files have a clock that their version does not define. It counts if it is believable. */
static void read_clocks(vgm_header *header, header_bytes defined, header_bytes present)
{
    for (vgm_fm_kind kind = 0; kind < VGM_FM_KINDS; kind++) {
        const uint32_t at = vgm_fm_chips[kind].at_clock, clock = field(present, at);
        const vgm_chip_setup setup = {.hz = clock & ~(VGM_TWO_CHIPS | VGM_VARIANT),
                                      .is_variant = clock & VGM_VARIANT};
        if (at >= defined.size && !vgm_clock_is_usable(kind, setup.hz))
            continue;
        header->chips[kind][0] = setup;
        if (clock & VGM_TWO_CHIPS)
            header->chips[kind][1] = setup;
    }
}

/* Each list of the extra header is a count, then entries that start with a chip's ID. */
static uint64_t find_list(header_bytes file, uint64_t extra, uint32_t at, uint32_t *count)
{
    const uint64_t list = field(file, extra) >= at + 4 ? offset_field(file, extra + at) : 0;
    *count = list ? (uint8_t)field(file, list) : 0;
    return list + 1;
}

static void read_second_clocks(vgm_header *header, header_bytes file, uint64_t extra)
{
    enum { AT_LIST = 4, ENTRY_SIZE = 5 };
    uint32_t count;
    for (uint64_t at = find_list(file, extra, AT_LIST, &count); count-- > 0; at += ENTRY_SIZE) {
        const uint32_t hz = field(file, at + 1) & ~(VGM_TWO_CHIPS | VGM_VARIANT);
        for (vgm_fm_kind kind = 0; kind < VGM_FM_KINDS; kind++)
            if (vgm_fm_chips[kind].id == (uint8_t)field(file, at) && header->chips[kind][1].hz &&
                hz)
                header->chips[kind][1].hz = hz;
    }
}

/* A volume is a factor in 256ths, or else replaces the usual volume, which two chips share. */
static int32_t volume_gain(const vgm_header *header, vgm_fm_kind kind, uint32_t volume)
{
    enum { RELATIVE = 0x8000, UNITY = 0x100 };
    const uint32_t shared = vgm_fm_chips[kind].usual_volume / (header->chips[kind][1].hz ? 2U : 1U);
    const double factor = (double)(volume % RELATIVE) / (volume & RELATIVE ? UNITY : shared);
    return factor > 0 ? (int32_t)lround(TRACE_GAIN_DOUBLING * log2(factor)) : TRACE_LEAST_GAIN;
}

/* A YMF278B may have two entries: the one with the PAIRED bit is for its FM half alone. */
static void read_volumes(vgm_header *header, header_bytes file, uint64_t extra)
{
    enum { AT_LIST = 8, ENTRY_SIZE = 4, PAIRED = 0x80 };
    bool has_paired[VGM_CHIPS_OF_A_KIND] = {false};
    uint32_t count;
    for (uint64_t at = find_list(file, extra, AT_LIST, &count); count-- > 0; at += ENTRY_SIZE) {
        const uint32_t entry = field(file, at), id = entry & UINT8_MAX, which = entry >> 8 & 1;
        for (vgm_fm_kind kind = 0; kind < VGM_FM_KINDS; kind++) {
            const bool is_opl4 = kind == VGM_FM_YMF278B;
            if (is_opl4 && id == (vgm_fm_chips[kind].id | (uint32_t)PAIRED))
                has_paired[which] = true;
            else if (id != vgm_fm_chips[kind].id || (is_opl4 && has_paired[which]))
                continue;
            header->chips[kind][which].gain = volume_gain(header, kind, entry >> 16);
        }
    }
}

/* ---- The rest ------------------------------------------------------------------------------- */

/* Returns whether there are tags at `start`. */
static bool read_tags(const media_input *input, uint64_t start)
{
    if (start == 0)
        return false;
    if (start + VGM_TAGS_HEADER_SIZE > input->size) {
        media_warn(input->description, "offset 0x%lx: cut short before its tags",
                   (unsigned long)input->size);
        return false;
    }
    const uint8_t *tags = input->bytes + start;
    if (!starts_with(tags, VGM_TAGS_HEADER_SIZE, VGM_TAGS_SIGNATURE)) {
        media_warn(input->description, "offset 0x%lx: the tags are not where the header says",
                   (unsigned long)start);
        return false;
    }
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
    return true;
}

static bool find_data(vgm_header *header, header_bytes file, const media_input *input)
{
    enum { LEAST_SIZE = VGM_AT_DATA + 4 };
    if (!capture_check_header(input, VGM_SIGNATURE, LEAST_SIZE))
        return false;
    header->version = field(file, VGM_AT_VERSION);
    uint64_t data = header->version >= 0x150 ? offset_field(file, VGM_AT_DATA) : 0;
    data = data ? data : VGM_SHORTEST_HEADER;
    if (data > file.size || data < LEAST_SIZE)
        return media_refuse(input->why, "offset 0x%x: the data would start at 0x%llx, %s",
                            VGM_AT_DATA, (unsigned long long)data,
                            data > file.size ? "but the file is cut short before it"
                                             : "inside this field");
    header->data_start = (uint32_t)data;
    header->data_end = (uint32_t)file.size;
    return true;
}

bool vgm_read_header(vgm_header *header, const media_input *input)
{
    const header_bytes file = {input->bytes, input->size};
    *header = (vgm_header){0};
    if (!find_data(header, file, input))
        return false;

    /* The header ends at the data, the tags or the extra header, whichever comes first. */
    header_bytes present = cut_at(file, header->data_start);
    const uint64_t tags = offset_field(file, VGM_AT_TAGS);
    if (read_tags(input, tags)) {
        present = cut_at(present, tags);
        header->data_end = tags >= header->data_start ? (uint32_t)tags : header->data_end;
    }
    const uint64_t extra =
        header->version >= 0x170 ? offset_field(present, VGM_AT_EXTRA_HEADER) : 0;
    present = cut_at(present, extra);
    const header_bytes defined = cut_at(present, size_of_version(header->version));

    const uint64_t loop = offset_field(defined, VGM_AT_LOOP);
    const int32_t gain = (uint8_t)field(defined, VGM_AT_GAIN);
    header->loop_offset = loop < header->data_end ? (uint32_t)loop : 0;
    header->loop_scale = (uint8_t)field(defined, VGM_AT_LOOP_SCALE);
    header->loop_base = (uint8_t)field(defined, VGM_AT_LOOP_BASE);
    header->gain = gain > VGM_MOST_GAIN ? gain - 0x100 : gain;
    header->has_sn76489 = field(defined, VGM_AT_SN76489) != 0;
    read_clocks(header, defined, present);
    if (extra != 0) {
        read_second_clocks(header, file, extra);
        read_volumes(header, file, extra);
    }
    return true;
}
