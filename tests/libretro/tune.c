#include "tests/libretro/tune.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { TICK_US = 20600, TICKS_A_STEP = 6, STEPS_A_BAR = 16, REST = 0, HOLD = 1, KEY_ON = 0x20 };

typedef struct score {
    FILE *to;
    long microseconds;
    bool is_opl3, is_opll;
    int channels, first_port;
    int pitch_high[18];
} score;

static void put(score *s, int bank, int reg, int value)
{
    const int port = s->first_port + 2 * bank;
    fprintf(s->to, "%ld out %02x %02x\n", s->microseconds, port, reg);
    fprintf(s->to, "%ld out %02x %02x\n", s->microseconds + 5, port + 1, value);
    s->microseconds += 32;
}

/* Registers 20, 40, 60, 80 and e0 of the modulator, then the carrier; then c0. */
static const int lead[] = {0x61, 0x19, 0x92, 0x36, 0, 0x61, 0x08, 0x92, 0x26, 0, 0x0a};
static const int bass[] = {0x01, 0x10, 0xf4, 0x57, 0, 0x01, 0x04, 0xf3, 0x48, 0, 0x08};
static const int pluck[] = {0x03, 0x1e, 0xf5, 0x66, 0, 0x01, 0x10, 0xf5, 0x55, 0, 0x04};
static const int strings[] = {0x21, 0x1d, 0x62, 0x14, 1, 0x21, 0x16, 0x52, 0x15, 0, 0x0c};
static const int kick[] = {0x00, 0x0b, 0xa8, 0x4c, 0, 0x00, 0x02, 0xd6, 0x47, 0, 0x00};
static const int skins[] = {0x01, 0x10, 0xf8, 0xb8, 0, 0x01, 0x08, 0xf7, 0x96, 0, 0x00};
static const int metal[] = {0x02, 0x08, 0xf6, 0x95, 0, 0x01, 0x12, 0xf5, 0x54, 0, 0x00};

static void set_voice(score *s, int channel, const int *patch, int sides, int opll_instrument)
{
    static const int registers[] = {0x20, 0x40, 0x60, 0x80, 0xe0};
    const int bank = channel / 9, number = channel % 9;
    if (channel >= s->channels)
        return;
    if (s->is_opll) {
        put(s, 0, 0x30 + number, opll_instrument << 4 | 2);
        return;
    }
    for (int i = 0; i < 10; i++)
        put(s, bank, registers[i % 5] + number / 3 * 8 + number % 3 + i / 5 * 3, patch[i]);
    put(s, bank, 0xc0 + number, patch[10] | sides << 4);
}

static void play(score *s, int channel, int key)
{
    const int bank = channel / 9, number = channel % 9, high = (s->is_opll ? 0x20 : 0xb0) + number;
    if (channel >= s->channels || key == HOLD)
        return;
    put(s, bank, high, s->pitch_high[channel]);
    if (key == REST)
        return;
    const int f_number = (int)lround(345 * exp2(key % 12 / 12.0)) >> s->is_opll;
    s->pitch_high[channel] = (key / 12 - 1) << (2 - s->is_opll) | f_number >> 8;
    put(s, bank, (s->is_opll ? 0x10 : 0xa0) + number, f_number & 0xff);
    if (channel < 6 || channel > 8)
        put(s, bank, high, s->pitch_high[channel] | KEY_ON >> s->is_opll);
    else
        put(s, bank, high, s->pitch_high[channel]);
}

static void set_up(score *s)
{
    enum { LEFT = 1, RIGHT = 2, BOTH = 3 };
    if (s->is_opl3) {
        put(s, 1, 0x05, 0x01);
        put(s, 1, 0x04, 0x01); /* channels 9 and 12 stay apart; 0 and 3 are a pair */
    }
    set_voice(s, 0, lead, BOTH, 7);
    set_voice(s, 1, bass, BOTH, 13);
    set_voice(s, 2, pluck, BOTH, 11);
    set_voice(s, 3, s->is_opl3 ? lead : strings, BOTH, 1);
    set_voice(s, 4, strings, BOTH, 4);
    set_voice(s, 5, strings, BOTH, 8);
    set_voice(s, 6, kick, BOTH, 0);
    set_voice(s, 7, skins, BOTH, 3);
    set_voice(s, 8, metal, BOTH, 3);
    for (int channel = 9; channel < 18; channel++)
        set_voice(s, channel, channel < 12 ? strings : pluck, channel % 2 ? LEFT : RIGHT, 0);
    if (s->is_opl3)
        put(s, 0, 0xc3, 0x31);
    play(s, 6, 36);
    play(s, 7, 55);
    play(s, 8, 48);
    if (!s->is_opll) {
        put(s, 0, 0x02, 0x00);
        put(s, 0, 0x03, 0x10);
        put(s, 0, 0x04, 0x03);
    }
}

static void play_step(score *s, int step)
{
    /* clang-format off */
    static const int chords[4][3] = {{57, 60, 64}, {53, 57, 60}, {55, 60, 64}, {55, 59, 62}};
    static const int roots[4] = {33, 29, 36, 31};
    static const int melody[4][STEPS_A_BAR] = {
        {76, 1, 1, 72, 1, 1, 69, 1, 71, 72, 76, 1, 79, 1, 76, 0},
        {77, 1, 1,  1, 76, 1, 72, 1, 69, 1,  1, 0, 72, 1, 74, 1},
        {76, 1, 1, 79, 1, 1, 84, 1, 83, 1, 79, 1, 76, 1, 72, 0},
        {74, 1, 1,  1, 1, 0, 71, 74, 79, 1, 77, 1, 74, 1, 71, 0}};
    static const int drums[STEPS_A_BAR] = {
        0x11, 0, 0x01, 0, 0x09, 0, 0x01, 0x10, 0x11, 0, 0x11, 0, 0x09, 0, 0x05, 0x04};
    /* clang-format on */
    const int bar = step / STEPS_A_BAR % 4, beat = step % STEPS_A_BAR, *chord = chords[bar];
    const int rhythm = s->is_opll ? 0x0e : 0xbd, crash = beat == 0 && bar % 2 == 0 ? 0x02 : 0;
    put(s, 0, rhythm, 0x20);
    play(s, 0, melody[bar][beat]);
    play(s, 1, beat % 2 ? REST : roots[bar] + (beat % 8 == 6 ? 12 : beat % 8 == 4 ? 7 : 0));
    play(s, 2, beat % 2 ? REST : chord[beat / 2 % 3] + 12);
    for (int i = 0; i < 3 && (beat == 0 || beat == STEPS_A_BAR - 1); i++) {
        if (i > 0 || !s->is_opl3)
            play(s, 3 + i, beat ? REST : chord[i]);
        play(s, 9 + i, beat ? REST : chord[i] - 12);
    }
    const int rung = beat % 8 < 5 ? beat % 8 : 8 - beat % 8;
    play(s, 12 + step % 6, chord[rung % 3] + 24 + rung / 3 * 12);
    play(s, 12 + (step + 4) % 6, REST);
    put(s, 0, rhythm, 0x20 | drums[beat] | crash);
}

/* Clears the timers' flags, and reads the status until the next tick. */
static void wait_for_tick(score *s, long until)
{
    if (!s->is_opll)
        put(s, 0, 0x04, 0x80);
    for (; !s->is_opll && s->microseconds < until; s->microseconds += 2500)
        fprintf(s->to, "%ld in %02x\n", s->microseconds, s->first_port);
    s->microseconds = until;
}

void tune_write(FILE *to, const char *card, int bars)
{
    const bool is_dual = strcmp(card, "sbpro1") == 0;
    score s = {.to = to, .is_opl3 = strcmp(card, "sb16") == 0, .is_opll = strcmp(card, "msx") == 0};
    s.channels = s.is_opl3 || is_dual ? 18 : 9;
    s.first_port = s.is_opll ? 0x7c : is_dual ? 0x220 : 0x388;
    fprintf(to, "opl388-trace 1\ncard %s\nclock 1000000\n", card);
    set_up(&s);
    for (int tick = 0; tick < bars * STEPS_A_BAR * TICKS_A_STEP; tick++) {
        if (tick % TICKS_A_STEP == 0)
            play_step(&s, tick / TICKS_A_STEP);
        wait_for_tick(&s, (tick + 1L) * TICK_US);
    }
    fprintf(to, "%ld end\n", s.microseconds);
}
