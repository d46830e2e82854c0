/* Writes VGM 1.51, the oldest version that has these chips. A capture's writes get back the times
 * that it gave them, but a key that flips twice at once gets a wait, so that no player misses it.
 */
#include "src/media/formats/vgm/writer.h"

#include <math.h>

#include "src/common/bytes.h"
#include "src/common/text.h"
#include "src/media/formats/tags.h"
#include "src/media/formats/vgm/layout.h"

enum {
    VERSION = 0x151,
    VERSION_WITH_GAIN = 0x160,
    TAGS_VERSION = 0x100,
    LONGEST_SHORT_WAIT = 16,
    LONG_WAIT = VGM_HZ / 10, /* adplay loses time over much longer ones */
    SMS_NOISE = 0x100009     /* the SN76489's feedback taps and register width */
};

static void emit(vgm_writer *writer, const uint8_t *bytes, size_t size)
{
    writer->sink(writer->context, bytes, size);
    writer->size += size;
}

static uint64_t to_sample(const vgm_writer *writer, uint64_t cycle)
{
    const double hz = (double)media_describe(writer->player)->card.clock_hz;
    return (uint64_t)llround((double)cycle / hz * VGM_HZ);
}

static void wait_until(vgm_writer *writer, uint64_t sample)
{
    while (writer->sample < sample) {
        const uint64_t left = sample - writer->sample;
        const uint32_t wait = left / 2 < LONG_WAIT ? (uint32_t)left : LONG_WAIT;
        if (wait <= LONGEST_SHORT_WAIT)
            emit(writer, &(uint8_t){(uint8_t)(VGM_SHORT_WAIT + wait - 1)}, 1);
        else
            emit(writer, (const uint8_t[]){VGM_WAIT, (uint8_t)wait, (uint8_t)(wait >> 8)}, 3);
        writer->sample += wait;
    }
}

static void reach_loop(vgm_writer *writer)
{
    if (writer->loop_sample == UINT64_MAX || writer->loop_offset != 0)
        return;
    wait_until(writer, writer->loop_sample);
    writer->loop_sample = writer->sample;
    writer->loop_offset = writer->size;
}

static uint8_t command_for(opl388_chip chip, register_write write)
{
    if (chip == OPL388_YMF262)
        return write.address & REGISTER_SECOND_BANK ? VGM_YMF262 + 1 : VGM_YMF262;
    if (chip == OPL388_YM2413)
        return VGM_YM2413;
    return write.chip ? VGM_YM3812 + VGM_SECOND_CHIP : VGM_YM3812;
}

static void write_register(vgm_writer *writer, uint64_t sample, register_write write)
{
    const opl388_config *card = &media_describe(writer->player)->card;
    const opl388_chip chip = chip_of(card->model)->kind;
    const uint64_t frame_samples =
        (uint64_t)chip_of(card->model)->frame_ticks * VGM_HZ / chip_clock(card) + 1;
    sample = key_guard_pass(&writer->keys, chip, write,
                            sample > writer->sample ? sample : writer->sample, frame_samples);
    wait_until(writer, sample < writer->last_sample ? sample : writer->last_sample);
    emit(writer, (const uint8_t[]){command_for(chip, write), (uint8_t)write.address, write.value},
         3);
}

static void observe(void *context, const media_access *access)
{
    vgm_writer *writer = context;
    if (access->is_read)
        return;
    if (access->in_loop)
        reach_loop(writer);
    register_write writes[REGISTER_MOST_CHIPS];
    const uint32_t flags = opl388_port(media_card(writer->player), access->port);
    const size_t count = register_decode(&writer->decoder, flags, access->value, writes);
    for (size_t i = 0; i < count; i++)
        write_register(writer, to_sample(writer, access->cycle - access->delay), writes[i]);
}

void vgm_writer_start(vgm_writer *writer, media_player *player, vgm_sink *sink, void *context)
{
    *writer =
        (vgm_writer){.player = player, .sink = sink, .context = context, .loop_sample = UINT64_MAX};
    writer->last_sample = to_sample(writer, media_end_cycle(player));

    /* The loop is kept only if exactly one pass is played. */
    const media_description *description = media_describe(player);
    const uint64_t pass = (uint64_t)llround(description->seconds * VGM_HZ);
    if (description->loop_seconds > 0 && pass == writer->last_sample)
        writer->loop_sample = pass - (uint64_t)llround(description->loop_seconds * VGM_HZ);

    emit(writer, (const uint8_t[VGM_WRITER_HEADER_SIZE]){0}, VGM_WRITER_HEADER_SIZE);
    media_observe(player, observe, writer);
}

/* Returns the size of the tags' strings, and emits them unless `only_count`. */
static uint32_t emit_strings(vgm_writer *writer, bool only_count)
{
    uint32_t total = 0;
    for (size_t i = 0; i < VGM_TAG_COUNT; i++) {
        const char *text = tags_find(media_describe(writer->player), vgm_tag_keys[i]);
        uint32_t character = 0;
        do {
            uint8_t units[TEXT_LONGEST_CHARACTER];
            if (text)
                text += text_get_utf8(text, &character);
            const size_t size = text_put_utf16(units, character);
            if (!only_count)
                emit(writer, units, size);
            total += (uint32_t)size;
        } while (character != 0);
    }
    return total;
}

static void emit_tags(vgm_writer *writer)
{
    uint8_t start[VGM_TAGS_HEADER_SIZE] = VGM_TAGS_SIGNATURE;
    put_u32(start + 4, TAGS_VERSION);
    put_u32(start + 8, emit_strings(writer, true));
    emit(writer, start, sizeof start);
    emit_strings(writer, false);
}

static void put_offset(uint8_t *header, uint32_t at, uint64_t offset)
{
    put_u32(header + at, (uint32_t)(offset - at));
}

static void put_chips(uint8_t *header, const media_description *description)
{
    static const uint8_t at_clock[] = {[OPL388_YM3812] = VGM_AT_YM3812,
                                       [OPL388_YMF262] = VGM_AT_YMF262,
                                       [OPL388_YM2413] = VGM_AT_YM2413};
    const opl388_config *card = &description->card;
    uint32_t clock = chip_clock(card);
    if (card->model == OPL388_SMS) { /* its other chip is what tells it from an MSX */
        put_u32(header + VGM_AT_SN76489, clock);
        put_u32(header + VGM_AT_SN76489_NOISE, SMS_NOISE);
    }
    if (card->model == OPL388_SBPRO1)
        clock |= VGM_TWO_CHIPS | (description->mix.centred ? 0 : VGM_VARIANT);
    put_u32(header + at_clock[chip_of(card->model)->kind], clock);
}

bool vgm_writer_finish(vgm_writer *writer, uint8_t header[VGM_WRITER_HEADER_SIZE])
{
    media_observe(writer->player, NULL, NULL);
    reach_loop(writer);
    wait_until(writer, to_sample(writer, media_end_cycle(writer->player)));
    emit(writer, &(uint8_t){VGM_END}, 1);
    const uint64_t tags_offset = writer->size;
    emit_tags(writer);

    const media_description *description = media_describe(writer->player);
    const int32_t gain = description->mix.gain - description->boost;
    memcpy(header, (const uint8_t[VGM_WRITER_HEADER_SIZE]){VGM_SIGNATURE}, VGM_WRITER_HEADER_SIZE);
    put_offset(header, VGM_AT_END, writer->size);
    put_u32(header + VGM_AT_VERSION, gain ? VERSION_WITH_GAIN : VERSION);
    put_offset(header, VGM_AT_TAGS, tags_offset);
    put_u32(header + VGM_AT_SAMPLES, (uint32_t)writer->sample);
    if (writer->loop_sample < writer->sample) {
        put_offset(header, VGM_AT_LOOP, writer->loop_offset);
        put_u32(header + VGM_AT_LOOP_SAMPLES, (uint32_t)(writer->sample - writer->loop_sample));
    }
    put_offset(header, VGM_AT_DATA, VGM_WRITER_HEADER_SIZE);
    put_chips(header, description);
    header[VGM_AT_GAIN] = (uint8_t)(gain < VGM_LEAST_GAIN ? VGM_LEAST_GAIN : gain);
    return writer->size <= UINT32_MAX;
}
