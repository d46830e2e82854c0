/* The layout of a VGM, for its reader and its writer. */
#ifndef SRC_MEDIA_FORMATS_VGM_LAYOUT_H
#define SRC_MEDIA_FORMATS_VGM_LAYOUT_H

#include "opl388.h"

#define VGM_SIGNATURE "Vgm "
#define VGM_TAGS_SIGNATURE "Gd3 "

/* The header's fields. One that holds an offset counts it from itself, and 0 is none. */
enum {
    VGM_AT_END = 0x04,
    VGM_AT_VERSION = 0x08,
    VGM_AT_SN76489 = 0x0c,
    VGM_AT_YM2413 = 0x10,
    VGM_AT_TAGS = 0x14,
    VGM_AT_SAMPLES = 0x18,
    VGM_AT_LOOP = 0x1c,
    VGM_AT_LOOP_SAMPLES = 0x20,
    VGM_AT_SN76489_NOISE = 0x28,
    VGM_AT_DATA = 0x34,
    VGM_SHORTEST_HEADER = 0x40,
    VGM_AT_YM3812 = 0x50,
    VGM_AT_YM3526 = 0x54,
    VGM_AT_Y8950 = 0x58,
    VGM_AT_YMF262 = 0x5c,
    VGM_AT_YMF278B = 0x60,
    VGM_AT_GAIN = 0x7c, /* these three are bytes */
    VGM_AT_LOOP_BASE = 0x7e,
    VGM_AT_LOOP_SCALE = 0x7f,
    VGM_AT_EXTRA_HEADER = 0xbc
};

/* The top bits of a clock field. */
#define VGM_TWO_CHIPS UINT32_C(0x40000000)
#define VGM_VARIANT UINT32_C(0x80000000) /* two YM3812s are panned apart; a YM2413 is a VRC7 */

enum {
    VGM_YM2413 = 0x51,
    VGM_YM3812 = 0x5a,
    VGM_YM3526 = 0x5b,
    VGM_Y8950 = 0x5c,
    VGM_YMF262 = 0x5e,      /* and the next for its second bank */
    VGM_SECOND_CHIP = 0x50, /* added to any of those */
    VGM_YMF278B = 0xd0,     /* its first operand is the port, plus 80 for the second chip */
    VGM_NOTHING = 0x00,
    VGM_WAIT = 0x61,
    VGM_WAIT_60TH = 0x62,
    VGM_WAIT_50TH = 0x63,
    VGM_END = 0x66,
    VGM_BLOCK = 0x67,
    VGM_SHORT_WAIT = 0x70,     /* to 7f: 1 to 16 samples */
    VGM_SAMPLE_AND_WAIT = 0x80 /* to 8f: a YM2612's write, then 0 to 15 samples */
};

enum { VGM_HZ = 44100, VGM_TAGS_HEADER_SIZE = 12, VGM_TAG_COUNT = 11 };
enum { VGM_LEAST_GAIN = -0x3f, VGM_MOST_GAIN = 0xc0 };

/* The tags' keys, in the order of their strings. */
extern const char *const vgm_tag_keys[VGM_TAG_COUNT];

/* The bytes in a command, its own included but not a block's data, or 0 if it is not defined. */
uint32_t vgm_command_size(uint8_t command, uint32_t version);

/* The samples that a whole command waits for. */
uint32_t vgm_command_wait(const uint8_t *command);

/* The name of the chip that a command writes to, if that is not one of those below; or NULL. */
const char *vgm_other_chip(uint8_t command);

/* ---- The chips that are played -------------------------------------------------------------- */

typedef enum vgm_fm_kind {
    VGM_FM_YMF262,
    VGM_FM_YMF278B, /* OPL4: ports 0 and 1 are a YMF262, and port 2 plays samples */
    VGM_FM_YM3812,
    VGM_FM_YM3526, /* OPL: a YM3812 that has only the sine */
    VGM_FM_Y8950,  /* MSX-AUDIO: a YM3526, and a channel of ADPCM samples */
    VGM_FM_YM2413,
    VGM_FM_KINDS
} vgm_fm_kind;

enum { VGM_CHIPS_OF_A_KIND = 2, VGM_SAMPLE_PORT = 2 };

typedef struct vgm_fm_chip {
    const char *name;
    opl388_model model; /* the card that plays one */
    uint8_t at_clock;
    uint8_t id;            /* in the extra header */
    uint16_t usual_volume; /* what an absolute volume in the extra header replaces */
} vgm_fm_chip;

extern const vgm_fm_chip vgm_fm_chips[VGM_FM_KINDS];

typedef struct vgm_fm_write {
    vgm_fm_kind kind;
    uint8_t which; /* 1 for the second chip of its kind */
    uint8_t port;  /* 1 for a YMF262's second bank */
    uint8_t address, value;
} vgm_fm_write;

/* Decodes a whole command, if it is a write to one of these chips. */
bool vgm_read_fm_write(const uint8_t *command, vgm_fm_write *write);

#endif
