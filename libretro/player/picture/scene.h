/* All that one video frame shows, and the colours that it is drawn in. */
#ifndef LIBRETRO_PLAYER_PICTURE_SCENE_H
#define LIBRETRO_PLAYER_PICTURE_SCENE_H

#include "libretro/player/picture/canvas.h"
#include "libretro/player/picture/history.h"

typedef enum activity { PLAYING, PAUSED, SEEKING, FINISHED } activity;

enum { NO_VOICE = OPL388_VOICES, MOST_CHIPS = 2, CREDITS = 3 };

/* Text is UTF-8. The credits and the problem may be NULL. */
typedef struct scene {
    const char *title, *credits[CREDITS];
    const char *format;
    const char *problem; /* shown across the picture */
    size_t track, tracks;
    activity doing;
    double seconds, length_seconds, loop_seconds; /* no length is 0, and no loop point is 0 */
    bool is_program;

    const opl388_card *card;
    const opl388_model_facts *model;
    uint8_t status[MOST_CHIPS];
    const history *past;
    uint32_t muted;    /* a bit for each voice */
    uint32_t selected; /* a voice, or NO_VOICE */
} scene;

enum colours {
    BACKDROP = 0x080a12,
    PANEL = 0x111524,
    WELL = 0x0b0e19, /* sunk into a panel */
    RULE = 0x222941,
    FAINT_INK = 0x5a668e,
    DIM_INK = 0x93a0c6,
    INK = 0xc9d2ec,
    WHITE = 0xffffff,
    AMBER = 0xffb340,
    CYAN = 0x3fd8f2,
    GREEN = 0x5fe88a,
    PINK = 0xff5f9e,
    RED = 0xff5a5a
};

static inline bool is_muted(const scene *shown, uint32_t voice)
{
    return shown->muted >> voice & 1;
}

/* Semitones above the C that is five octaves below middle C. */
static inline int key_of(int pitch)
{
    return (pitch + SEMITONE / 2) / SEMITONE;
}

static inline bool is_black_key(int key)
{
    return "-#-#--#-#-#-"[key % 12] == '#';
}

#endif
