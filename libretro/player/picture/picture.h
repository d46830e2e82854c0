/* The picture, which is drawn afresh from a scene for each video frame. */
#ifndef LIBRETRO_PLAYER_PICTURE_PICTURE_H
#define LIBRETRO_PLAYER_PICTURE_PICTURE_H

#include "libretro/player/picture/canvas.h"
#include "libretro/player/picture/history.h"
#include "src/pc/pc.h"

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
    opl388_model model;
    uint8_t status[MOST_CHIPS];
    const history *past;
    uint32_t muted;    /* a bit for each voice */
    uint32_t selected; /* a voice, or NO_VOICE */
} scene;

void draw_visualiser(canvas *to, const scene *shown);

void draw_text_screen(canvas *to, const scene *shown, const pc_screen *screen);

/* Lists the voices that are in use, in the order in which they are drawn, and counts them. */
size_t list_voices(const opl388_card *card, const history *past, uint32_t voices[OPL388_VOICES]);

#endif
