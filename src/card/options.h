/* The one table of options, from which front ends make their flags, variables and menus. */
#ifndef SRC_CARD_OPTIONS_H
#define SRC_CARD_OPTIONS_H

#include "opl388.h"

typedef enum option_id {
    OPTION_GAIN,
    OPTION_MIXER,
    OPTION_FILTER,
    OPTION_GLIDE_TIME,
    OPTION_SMOOTHNESS,
    OPTION_READ_COST,
    OPTION_WRITE_COST,
    OPTION_NOTE_PACING,
    OPTION_DEFAULT_VOICE,
    OPTION_DC_REMOVER,
    OPTION_GATE,
    OPTION_FADE,
    OPTION_FADE_WAIT,
    OPTION_FADE_TIME,
    OPTION_SIMD,
    OPTIONS
} option_id;

/* The first choice of OPTION_SIMD. The others follow in the order of cpu_path. */
enum { SIMD_AUTO = 0 };

/* The option with this name, or OPTIONS. */
option_id option_named(const char *name);

bool option_allows(option_id id, double value);

#endif
