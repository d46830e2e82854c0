/* The sound of the YM2413 (OPLL, mono, 72 ticks a frame). docs/ym2413.md describes the chip.
 *
 *     writes -> bus.c -> registers -> settings.c -> envelope.c, noise.c, block.c -> frames
 *
 * Not emulated: the test register, 0f, and reads. */
#ifndef CORE_OPLL_OPLL_H
#define CORE_OPLL_OPLL_H

#include "core/opll/block.h"
#include "src/common/serial.h"

void opll_reset(opll_chip *chip);

/* Does a job, and returns the number of writes taken: all those before the end of its last frame.
 * A write from before its first frame counts as made at the start of that frame. */
size_t opll_render(opll_chip *chip, opll_scratch *scratch, const chip_job *job);

/* Skips any number of frames at once. The chip must have had no write for CHIP_SETTLED_FRAMES. It
 * then ends up as if the frames had been rendered, except for the last two outputs that each
 * feedback loop remembers. */
void opll_leap(opll_chip *chip, opll_scratch *scratch, uint64_t frames);

/* Describes a channel, 0-8, or a drum. */
chip_voice opll_voice(const opll_chip *chip, uint32_t index);

/* Saves or loads a chip. Saving does not write to it. */
void opll_serial(opll_chip *chip, serial *stream);

#endif
