/* Arbitrary sequences of library calls. Besides surviving them, a card must load every snapshot
 * that it saves, and have frames ready at the cycle for which it promised them. */
#include <stdlib.h>
#include <string.h>

#include "opl388.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MOST_FRAMES = 1024, MOST_CALLS = 400, SNAPSHOT_BYTES = 1 << 18 };

typedef struct session {
    const uint8_t *data;
    size_t size;
    opl388_card *card;
    uint16_t base;
    uint64_t cycle, clock_hz;
    bool leapt; /* crossing a long gap takes a while, so an input gets only one */
} session;

static void require(bool holds)
{
    if (!holds)
        abort();
}

static uint64_t take(session *run, size_t bytes)
{
    uint64_t value = 0;
    for (; bytes > 0 && run->size > 0; bytes--, run->size--)
        value = value << 8 | *run->data++;
    return value;
}

/* A number of any length, often close to the largest. */
static uint64_t take_wide(session *run)
{
    const uint64_t form = take(run, 1), value = take(run, form % 9);
    return form & 0x80 ? ~value : value;
}

static uint16_t take_port(session *run)
{
    const uint16_t firsts[] = {0x388, run->base, 0x7c, 0xf0};
    const uint64_t choice = take(run, 1);
    return (uint16_t)(firsts[choice % 4] + choice / 4 % 10);
}

static void pass_time(session *run)
{
    const uint64_t choice = take(run, 1), cycles = run->clock_hz / 65536 * choice;
    if (choice == 0xa5 && !run->leapt && take(run, 2) == 0x0388) {
        run->leapt = true;
        run->cycle = take_wide(run);
    } else if (run->cycle <= UINT64_MAX - cycles) {
        run->cycle += cycles;
    }
}

static void write_register(session *run)
{
    const uint16_t port = take_port(run);
    opl388_out(run->card, run->cycle, port, (uint8_t)take(run, 1));
    opl388_out(run->card, run->cycle, (uint16_t)(port + 1), (uint8_t)take(run, 1));
}

static void flood(session *run)
{
    const uint16_t port = take_port(run);
    const uint64_t count = 32 * take(run, 1), stride = take(run, 1);
    const uint64_t cycles = run->clock_hz >> 16 >> take(run, 1) % 48;
    for (uint64_t i = 0; i < count && run->cycle <= UINT64_MAX - cycles; i++)
        opl388_out(run->card, run->cycle += cycles, port, (uint8_t)(i * stride));
}

static void read_port(session *run)
{
    opl388_in(run->card, run->cycle, take_port(run));
}

static void render(session *run)
{
    const size_t room = (size_t)take(run, 2) % MOST_FRAMES + 1;
    int16_t *samples = malloc(room * opl388_channels(run->card) * sizeof *samples);
    require(opl388_render(run->card, run->cycle, samples, room) <= room);
    free(samples);
}

static void skip(session *run)
{
    opl388_render(run->card, run->cycle, NULL, (size_t)take_wide(run));
}

static void pull(session *run)
{
    const size_t frames = (size_t)take(run, 1);
    const uint64_t cycle = opl388_cycle_for(run->card, frames);
    if (cycle != UINT64_MAX && run->clock_hz >= 1000) {
        run->cycle = cycle;
        require(opl388_render(run->card, cycle, NULL, frames) == frames);
    }
}

static void set_clock(session *run)
{
    const uint64_t clock_hz = take_wide(run);
    if (opl388_set_clock(run->card, run->cycle, clock_hz) == OPL388_OK)
        run->clock_hz = clock_hz;
}

static void set_option(session *run)
{
    const opl388_option *option = opl388_option_at((size_t)take(run, 1) % 32);
    if (!option)
        return;
    char text[9] = {0};
    for (size_t i = 0, length = (size_t)take(run, 1) % sizeof text; i < length; i++)
        text[i] = (char)take(run, 1);
    double value = option->min + option->step * (double)take(run, 1);
    opl388_parse(option->name, text, &value);
    opl388_set(run->card, option->name, value);
}

static void mute(session *run)
{
    opl388_mute(run->card, (uint32_t)take(run, 4));
}

static void reset(session *run)
{
    run->cycle = take_wide(run);
    opl388_reset(run->card, run->cycle);
}

static void look(session *run)
{
    const uint32_t index = (uint32_t)take(run, 1);
    opl388_voice voice = {0};
    opl388_view_voice(run->card, index, &voice);
    require(voice.level >= 0 && voice.level <= 1);
    opl388_view_timer(run->card, index % 8, &(opl388_timer){0});
    const uint64_t flag = opl388_next_flag(run->card);
    require(flag == OPL388_NEVER || flag > opl388_cycle_for(run->card, 0));
}

static void save_and_load(session *run)
{
    static uint8_t first[SNAPSHOT_BYTES], second[SNAPSHOT_BYTES];
    const size_t size = opl388_save(run->card, first, opl388_snapshot_size(run->card));
    require(opl388_load(run->card, first, size) == OPL388_OK);
    require(opl388_save(run->card, second, size) == size && memcmp(first, second, size) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const calls[])(session *) = {
        write_register, write_register, write_register, pass_time,    pass_time, flood,
        read_port,      render,         skip,           pull,         set_clock, set_option,
        mute,           reset,          look,           save_and_load};
    session run = {.data = data, .size = size};
    const uint64_t choices = take(&run, 1);
    opl388_config config = {.model = (opl388_model)(choices % 8), .exact = choices & 8};
    config.clock_hz = run.clock_hz = choices & 16 ? take_wide(&run) : 14318180;
    config.rate_hz = choices & 32 ? (uint32_t)take(&run, 2) * 6 : 0;
    config.chip_hz = choices & 64 ? (uint32_t)take(&run, 3) * 4 : 0;
    config.base = run.base = choices & 128 ? (uint16_t)take(&run, 2) : 0x220;
    if (opl388_create(&config, &run.card) != OPL388_OK)
        return 0;
    for (int i = 0; i < MOST_CALLS && run.size > 0; i++)
        calls[take(&run, 1) % (sizeof calls / sizeof *calls)](&run);
    opl388_destroy(run.card);
    return 0;
}
