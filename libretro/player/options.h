/* The core options: the library's table, and a few of the core's own. */
#ifndef LIBRETRO_PLAYER_OPTIONS_H
#define LIBRETRO_PLAYER_OPTIONS_H

#include "libretro/common/menu.h"
#include "src/media/media.h"

enum { MOST_CPU_MHZ = 1000 };

/* What a song is opened with, and cannot change without opening it again. 0 is automatic. */
typedef struct setup {
    uint32_t card; /* an opl388_model plus one */
    uint32_t loops;
    uint32_t tick_hz;
    uint32_t cpu_mhz;
} setup;

typedef struct options {
    setup opening;
    bool repeat;
    bool dos_visualiser;
    media_option card[MENU_MOST_ROWS];
    size_t card_count;
} options;

/* Tells the front end what there is, in the newest form that it knows. */
void options_announce(void);

/* An option that is unset, or has a value that this version does not know, takes its default. */
void options_read(options *chosen);

#endif
