#include "src/media/formats/vgm/layout.h"

#include "src/common/bytes.h"

const char *const vgm_tag_keys[VGM_TAG_COUNT] = {
    "title",  "title_jp",  "game", "game_jp", "system", "system_jp",
    "author", "author_jp", "date", "ripper",  "notes",
};

const vgm_fm_chip vgm_fm_chips[VGM_FM_KINDS] = {
    [VGM_FM_YMF262] = {"YMF262", OPL388_SB16, VGM_AT_YMF262, 0x0c, 0x100},
    [VGM_FM_YMF278B] = {"YMF278B", OPL388_SB16, VGM_AT_YMF278B, 0x0d, 0x100},
    [VGM_FM_YM3812] = {"YM3812", OPL388_ADLIB, VGM_AT_YM3812, 0x09, 0x100},
    [VGM_FM_YM3526] = {"YM3526", OPL388_ADLIB, VGM_AT_YM3526, 0x0a, 0x100},
    [VGM_FM_Y8950] = {"Y8950", OPL388_ADLIB, VGM_AT_Y8950, 0x0b, 0x100},
    [VGM_FM_YM2413] = {"YM2413", OPL388_MSX, VGM_AT_YM2413, 0x01, 0x200},
};

uint32_t vgm_command_size(uint8_t command, uint32_t version)
{
    static const uint8_t rows[16] = {0, 0, 0, 2, 3, 3, 0, 1, 1, 0, 3, 3, 4, 4, 5, 5};
    static const uint8_t row_6[16] = {0, 3, 1, 1, 0, 0, 1, 7, 12};
    static const uint8_t row_9[16] = {5, 5, 6, 11, 2, 5};
    const uint32_t row = command >> 4, column = command & 0xfU;
    if (command == VGM_NOTHING)
        return 1;
    if (command == 0x4f || command == 0x50 || (row == 4 && version < 0x161))
        return 2;
    return row == 6 ? row_6[column] : row == 9 ? row_9[column] : rows[row];
}

uint32_t vgm_command_wait(const uint8_t *command)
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

bool vgm_read_fm_write(const uint8_t *command, vgm_fm_write *write)
{
    if (command[0] == VGM_YMF278B) {
        *write = (vgm_fm_write){VGM_FM_YMF278B, command[1] >> 7, command[1] & 0x7f, command[2],
                                command[3]};
        return true;
    }
    const bool is_second = command[0] >> 4 == 0xa;
    const uint32_t first = command[0] - (is_second ? (uint32_t)VGM_SECOND_CHIP : 0);
    const vgm_fm_kind kind = first == VGM_YM3812           ? VGM_FM_YM3812
                             : first / 2 == VGM_YMF262 / 2 ? VGM_FM_YMF262
                             : first == VGM_YM2413         ? VGM_FM_YM2413
                             : first == VGM_YM3526         ? VGM_FM_YM3526
                             : first == VGM_Y8950          ? VGM_FM_Y8950
                                                           : VGM_FM_KINDS;
    if (kind == VGM_FM_KINDS)
        return false;
    *write = (vgm_fm_write){kind, is_second, first == VGM_YMF262 + 1, command[1], command[2]};
    return true;
}

const char *vgm_other_chip(uint8_t command)
{
    static const char *const row_5[16] = {"SN76489", NULL,     "YM2612", "YM2612", "YM2151",
                                          "YM2203",  "YM2608", "YM2608", "YM2610", "YM2610",
                                          NULL,      NULL,     NULL,     "YMZ280B"};
    static const char *const from_b0[] = {
        "RF5C68",   "RF5C164",    "PWM",      "Game Boy DMG", "NES APU", "MultiPCM",   "uPD7759",
        "OKIM6258", "OKIM6295",   "HuC6280",  "K053260",      "Pokey",   "WonderSwan", "SAA1099",
        "ES5506",   "GA20",       "Sega PCM", "RF5C68",       "RF5C164", "MultiPCM",   "QSound",
        "SCSP",     "WonderSwan", "VSU",      "X1-010"};
    static const char *const from_d0[] = {NULL,   "YMF271", "SCC",   "K054539",
                                          "C140", "ES5503", "ES5506"};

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
