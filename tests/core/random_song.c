#include "tests/core/random_song.h"

#include "tests/support/random.h"

typedef struct song {
    opl_model model;
    uint64_t seed, tick;
    chip_write *writes;
    size_t count;
    uint32_t first_channel, channels, slack;
    bool dies_away;
} song;

static uint32_t pick(song *s, uint32_t limit)
{
    return random_below(&s->seed, limit);
}

static void put(song *s, uint32_t port, uint32_t value)
{
    s->writes[s->count++] = (chip_write){s->tick, (uint8_t)port, (uint8_t)value};
    s->tick += (s->model == OPL_YMF262 ? 32 : port % 2 ? 84 : 16) + pick(s, s->slack);
}

static void set(song *s, uint32_t address, uint32_t value)
{
    if (pick(s, 24)) /* sometimes the data goes to the address before */
        put(s, s->model == OPL_YMF262 ? address >> 8 << 1 : 0, address);
    if (pick(s, 24))
        put(s, 1, value);
}

static uint32_t operator_value(song *s, uint32_t group)
{
    const uint32_t value = pick(s, 256);
    if (group == 0x40 && pick(s, 4))
        return value & 0xcf;
    if (group == 0x60 && pick(s, 4))
        return value | (s->dies_away ? 0xcc : 0x80);
    if (group == 0x80 && s->dies_away && pick(s, 8))
        return value | 0x0e;
    if (group == 0xe0 && pick(s, 2))
        return 0;
    return value;
}

static void write_something(song *s)
{
    static const uint32_t groups[] = {0x20, 0x40, 0x60, 0x80, 0xe0};
    const uint32_t bank = 256 * pick(s, opl_banks(s->model));
    const uint32_t channel = (s->first_channel + pick(s, s->channels)) % OPL_BANK_CHANNELS;
    const uint32_t op = bank + channel / 3 * 8 + channel % 3;
    const uint32_t kind = pick(s, 32), group = groups[pick(s, 5)];
    if (kind < 3) {
        for (uint32_t i = 0; i < 10; i++)
            set(s, groups[i / 2] + op + i % 2 * 3, operator_value(s, groups[i / 2]));
        set(s, bank + 0xc0 + channel, pick(s, 256) | 0x10U << pick(s, 2));
    } else if (kind < 8) {
        set(s, group + op + 3 * pick(s, 2), operator_value(s, group));
    } else if (kind < 11) {
        set(s, bank + 0xa0 + channel, pick(s, 4) ? pick(s, 256) : 0);
    } else if (kind < 19) {
        set(s, bank + 0xb0 + channel, pick(s, 5) ? pick(s, 64) : 0);
    } else if (kind < 21) {
        set(s, bank + 0xc0 + channel, pick(s, 256));
    } else if (kind < 25) {
        set(s, 0xbd, pick(s, 256) & (s->dies_away && pick(s, 2) ? 0xe0 : 0xff));
    } else if (kind < 26) {
        set(s, s->model == OPL_YMF262 ? 0x104 : 0x008, pick(s, 256));
    } else if (kind < 27) {
        set(s, s->model == OPL_YMF262 ? 0x105 : 0x001, pick(s, 4) ? 0x21 : 0);
    } else if (kind < 28) {
        set(s, 0x002 + pick(s, 2), 255 - pick(s, pick(s, 2) ? 4 : 256));
    } else if (kind < 30) {
        set(s, 0x004, pick(s, 2) ? pick(s, 256) : pick(s, 4));
    } else {
        set(s, bank + pick(s, kind == 30 ? 9 : 256), pick(s, 256));
    }
}

size_t random_song(opl_model model, uint64_t seed, size_t frames, chip_write *writes)
{
    song s = {.model = model, .seed = seed, .writes = writes};
    s.first_channel = pick(&s, 2) ? 6 : pick(&s, 9);
    s.channels = pick(&s, 2) ? 9 : 1 + pick(&s, 3);
    s.slack = pick(&s, 2) ? 9 : 300;
    s.dies_away = pick(&s, 2);
    const uint32_t frame_ticks = opl_operators(model) << opl_slot_shift(model);
    const uint32_t pause_odds = 2U << pick(&s, 7);

    set(&s, model == OPL_YMF262 ? 0x105 : 0x001, 0x21);
    while (s.count + 32 < RANDOM_SONG_WRITES && s.tick < frames * frame_ticks) {
        write_something(&s);
        if (s.count > 200 && pick(&s, pause_odds) == 0)
            s.tick += pick(&s, frame_ticks << pick(&s, 12));
    }
    return s.count;
}
