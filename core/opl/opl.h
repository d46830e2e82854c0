/* The sound of the YM3812 (OPL2, mono, 72 ticks a frame) and YMF262 (OPL3, stereo, 288). */
#ifndef CORE_OPL_OPL_H
#define CORE_OPL_OPL_H

#include "core/cpu.h"
#include "core/opl/state.h"

/* The most frames that the engine computes at a time. It is a multiple of 16, and does not
 * change the samples. A smaller number is slower, and needs less working memory. */
#ifndef OPL_BLOCK_FRAMES
#define OPL_BLOCK_FRAMES 64
#endif

/* Working memory for opl_render(), which keeps nothing in it between calls. */
typedef struct opl_scratch {
    uint64_t words[(OPL_OPERATORS * (6 * OPL_BLOCK_FRAMES + 129) + 220) / 8];
} opl_scratch;

void opl_reset(opl_chip *chip, opl_model model);

/* Does a job on a path that this processor has, and returns the number of writes taken. Give it
 * every write, those to the timers too. */
size_t opl_render(opl_chip *chip, opl_scratch *scratch, cpu_path path, const chip_job *job);

/* Skips any number of frames at once. The chip must have had no write for CHIP_SETTLED_FRAMES. It
 * then ends up as if the frames had been rendered, except for the few past outputs that it
 * remembers, such as those in its feedback queues. */
void opl_leap(opl_chip *chip, uint64_t frames);

/* Describes a channel that the model has, or a drum. */
chip_voice opl_voice(const opl_chip *chip, uint32_t index);

/* Saves or loads a chip that has been reset to the right model. Saving does not write to it. */
void opl_serial(opl_chip *chip, serial *stream);

#endif
