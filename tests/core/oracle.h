/* The YMF262 and YM3812, one slot at a time, exactly as docs/chips.md tells it. It is slow, and
 * shares no code or table with core/, which is tested against it. */
#ifndef TESTS_CORE_ORACLE_H
#define TESTS_CORE_ORACLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/chip.h"

/* Runs a chip from power-on for `frames` frames. The writes must keep the chip's waits.
 * Unless it is NULL, `flags` gets bits 7-5 of the status for every slot: 36 or 18 for each frame.
 */
void oracle_run(bool ymf262, const chip_write *writes, size_t write_count, size_t frames,
                int16_t *samples, uint8_t *flags);

#endif
