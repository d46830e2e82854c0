/* Turns settings into sound, a block of frames at a time. */
#ifndef CORE_OPLL_BLOCK_H
#define CORE_OPLL_BLOCK_H

#include "core/opll/settings.h"

/* Renders the chip's next frames, in which no operator's settings change. `gains` may be NULL. */
void opll_render_steady(opll_chip *chip, const opll_settings settings[OPLL_OPERATORS],
                        const uint16_t *gains, int16_t *samples, size_t frames);

#endif
