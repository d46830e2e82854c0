#include "tests/media/files.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/bytes.h"
#include "src/media/formats/vgm/writer.h"
#include "src/trace/writer.h"

static void add_bytes(void *context, const uint8_t *bytes, size_t size)
{
    file *to = context;
    assert_true(size <= sizeof to->bytes - to->size);
    memcpy(to->bytes + to->size, bytes, size);
    to->size += size;
}

void add(file *to, const char *hex)
{
    for (hex += strspn(hex, " "); *hex; hex += strspn(hex, " ")) {
        if (*hex == '\'') {
            const size_t length = strcspn(hex + 1, "'");
            add_bytes(to, (const uint8_t *)hex + 1, length);
            hex += length + 2;
        } else {
            char *end;
            const uint8_t byte = (uint8_t)strtoul(hex, &end, 16);
            assert_ptr_equal(end, hex + 2);
            add_bytes(to, &byte, 1);
            hex = end;
        }
    }
}

file *make_file(const char *name, const char *hex)
{
    static file pool[10];
    static size_t made;
    file *next = &pool[made++ % 10];
    *next = (file){.name = name};
    add(next, hex);
    return next;
}

file *make_text(const char *text)
{
    file *made = make_file("typed.trace", "");
    add_bytes(made, (const uint8_t *)text, strlen(text));
    return made;
}

void set_field(file *vgm, uint32_t at, uint32_t value)
{
    put_u32(vgm->bytes + at, value);
}

file *make_dro(uint8_t hardware, const char *commands)
{
    file *dro = make_file(NULL, "'DBRAWOPL' 00 00 01 00");
    dro->bytes[0x14] = hardware;
    dro->size = 0x18;
    add(dro, commands);
    set_field(dro, 0x10, (uint32_t)dro->size - 0x18);
    return dro;
}

file *make_vgm(uint32_t at_clock, uint32_t clock, const char *commands)
{
    file *vgm = make_file(NULL, "'Vgm ' 00 00 00 00 71 01");
    set_field(vgm, VGM_AT_DATA, VGM_DATA - VGM_AT_DATA);
    set_field(vgm, at_clock, clock);
    vgm->size = VGM_DATA;
    add(vgm, commands);
    return vgm;
}

media_player *open_file(const file *from, media_settings settings)
{
    media_message why;
    media_player *player = media_open(from->bytes, from->size, from->name, &settings, &why);
    if (!player)
        fail_msg("refused: %s", why.text);
    return player;
}

void expect_refusal(const file *from, media_settings settings, const char *words)
{
    media_message why;
    assert_null(media_open(from->bytes, from->size, from->name, &settings, &why));
    if (!strstr(why.text, words))
        fail_msg("'%s' does not say '%s'", why.text, words);
}

void expect_warning(const media_player *player, const char *words)
{
    const media_description *description = media_describe(player);
    for (size_t i = 0; i < description->warning_count; i++) {
        if (!words)
            fail_msg("warned: %s", description->warnings[i].text);
        else if (strstr(description->warnings[i].text, words))
            return;
    }
    if (words)
        fail_msg("no warning says '%s'", words);
}

typedef struct write_list {
    media_player *player;
    register_decoder decoder;
    long ms;
    char text[4096];
} write_list;

static void list_write(void *context, const media_access *access)
{
    write_list *list = context;
    register_write writes[REGISTER_MOST_CHIPS];
    const uint32_t flags =
        access->is_read ? 0 : opl388_port(media_card(list->player), access->port);
    const size_t count = register_decode(&list->decoder, flags, access->value, writes);
    const double clock_hz = (double)media_describe(list->player)->card.clock_hz;
    const long ms = lround((double)(access->cycle - access->delay) * 1000 / clock_hz);
    for (size_t i = 0; i < count; i++) {
        size_t used = strlen(list->text);
        if (ms != list->ms)
            used += (size_t)snprintf(list->text + used, sizeof list->text - used, " @%ld", ms);
        list->ms = ms;
        snprintf(list->text + used, sizeof list->text - used, " %s%02x=%02x",
                 writes[i].chip ? "r:" : "", writes[i].address, writes[i].value);
    }
}

void expect_writes(media_player *player, const char *expected)
{
    write_list list = {.player = player};
    media_observe(player, list_write, &list);
    assert_false(media_run(player, INFINITY));
    assert_string_equal(list.text + (list.text[0] == ' '), expected);
    media_close(player);
}

void expect_played(const file *from, const char *card, const char *writes)
{
    media_player *player = open_file(from, (media_settings){0});
    assert_string_equal(opl388_model_name(media_describe(player)->card.model), card);
    expect_warning(player, NULL);
    expect_writes(player, writes);
}

sound render_all(media_player *player, size_t step)
{
    const size_t channels = opl388_channels(media_card(player));
    const size_t room = (size_t)(media_length(player) * opl388_rate(media_card(player))) + 2 + step;
    sound all = {calloc(room * channels, sizeof(int16_t)), 0, channels};
    assert_non_null(all.samples);
    for (size_t frames = step; frames == step; all.frames += frames) {
        assert_true(all.frames + step <= room);
        frames = media_render(player, all.samples + all.frames * channels, step);
    }
    media_close(player);
    return all;
}

int32_t peak(sound of, size_t channel, double from_seconds, double to_seconds)
{
    const double rate = OPL2_HZ / 72.0;
    int32_t most = 0;
    assert_true((size_t)(to_seconds * rate) <= of.frames + 1);
    for (size_t i = (size_t)(from_seconds * rate); i < (size_t)(to_seconds * rate) && i < of.frames;
         i++)
        if (abs(of.samples[i * of.channels + channel]) > most)
            most = abs(of.samples[i * of.channels + channel]);
    return most;
}

void expect_same_sound(sound first, sound second)
{
    assert_int_equal(first.frames, second.frames);
    assert_int_equal(first.channels, second.channels);
    assert_true(memcmp(first.samples, second.samples,
                       first.frames * first.channels * sizeof(int16_t)) == 0);
    free(first.samples);
    free(second.samples);
}

file *export_vgm(media_player *player)
{
    file *vgm = make_file(NULL, "");
    vgm_writer writer;
    vgm_writer_start(&writer, player, add_bytes, vgm);
    media_run(player, INFINITY);
    uint8_t header[VGM_WRITER_HEADER_SIZE];
    assert_true(vgm_writer_finish(&writer, header));
    memcpy(vgm->bytes, header, sizeof header);
    media_close(player);
    return vgm;
}

static void add_access(void *trace, const media_access *access)
{
    char text[TRACE_TEXT_SIZE];
    const opl388_direction direction = access->is_read ? OPL388_IN : OPL388_OUT;
    add_bytes(trace, (uint8_t *)text,
              trace_write_access(text, access->cycle, direction, access->port, access->value));
}

file *export_trace(media_player *player)
{
    file *trace = make_file(NULL, "");
    char text[TRACE_TEXT_SIZE];
    add_bytes(trace, (uint8_t *)text, trace_write_header(text, &media_describe(player)->card));
    add_bytes(trace, (uint8_t *)text, trace_write_mix(text, media_describe(player)->mix));
    media_observe(player, add_access, trace);
    media_run(player, INFINITY);
    add_bytes(trace, (uint8_t *)text, trace_write_end(text, media_end_cycle(player)));
    media_close(player);
    return trace;
}
