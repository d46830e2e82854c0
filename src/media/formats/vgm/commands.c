/* The commands of a VGM, most of which are for chips that are not here. */
#include "src/media/formats/vgm/layout.h"

#include <stddef.h>

const char *const vgm_tag_keys[VGM_TAG_COUNT] = {
    "title",  "title_jp",  "game", "game_jp", "system", "system_jp",
    "author", "author_jp", "date", "ripper",  "notes",
};

uint32_t vgm_command_size(uint8_t command, uint32_t version)
{
    static const uint8_t rows[16] = {0, 0, 0, 2, 3, 3, 0, 1, 1, 0, 3, 3, 4, 4, 5, 5};
    static const uint8_t row_6[16] = {0, 3, 1, 1, 0, 0, 1, 7, 12};
    static const uint8_t row_9[16] = {5, 5, 6, 11, 2, 5};
    const uint32_t row = command >> 4, column = command & 0xfU;
    if (command == 0x4f || command == 0x50 || (row == 4 && version < 0x161))
        return 2;
    return row == 6 ? row_6[column] : row == 9 ? row_9[column] : rows[row];
}

const char *vgm_command_chip(uint8_t command)
{
    static const char *const row_5[16] = {
        "SN76489", "YM2413", "YM2612", "YM2612", "YM2151", "YM2203",  "YM2608", "YM2608",
        "YM2610",  "YM2610", "YM3812", "YM3526", "Y8950",  "YMZ280B", "YMF262", "YMF262"};
    static const char *const from_b0[] = {
        "RF5C68",   "RF5C164",    "PWM",      "Game Boy DMG", "NES APU", "MultiPCM",   "uPD7759",
        "OKIM6258", "OKIM6295",   "HuC6280",  "K053260",      "Pokey",   "WonderSwan", "SAA1099",
        "ES5506",   "GA20",       "Sega PCM", "RF5C68",       "RF5C164", "MultiPCM",   "QSound",
        "SCSP",     "WonderSwan", "VSU",      "X1-010"};
    static const char *const from_d0[] = {"YMF278B", "YMF271", "SCC",   "K054539",
                                          "C140",    "ES5503", "ES5506"};

    if (command == 0x30 || command == 0x3f || command == 0x4f)
        return "SN76489";
    if (command == 0xa0)
        return "AY-3-8910";
    if (command == 0xe1)
        return "C352";
    if (command >> 4 == 0x5 || command >> 4 == 0xa)
        return row_5[command & 0xf];
    if (command >> 4 == 0x8)
        return "YM2612";
    if (command - 0xb0U < sizeof from_b0 / sizeof from_b0[0])
        return from_b0[command - 0xb0];
    if (command - 0xd0U < sizeof from_d0 / sizeof from_d0[0])
        return from_d0[command - 0xd0];
    return NULL;
}
