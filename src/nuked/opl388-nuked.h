/* libopl388-nuked: the calls of Nuked-OPL3's interface, on opl388's YMF262.
 * SPDX-License-Identifier: MIT
 *
 * Include this in place of opl3.h and link with `pkg-config --libs opl388-nuked`, or preload the
 * library under a program that reaches these calls through a shared library.
 *
 * Chips share nothing, and one chip takes one call at a time. No call allocates, locks or does I/O,
 * and none uses more than 8 KB of stack. A frame is 16-bit samples, left first. */
#ifndef OPL388_NUKED_H
#define OPL388_NUKED_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* All of a chip's state. It refers to no other memory and needs no freeing, so a copy is a chip in
 * the same state. The size is fixed; the contents mean something only to the version that wrote
 * them. */
typedef struct _opl3_chip {
    uint8_t newm; /* read only: bit 0 of register 0x105, by which hosts decode the second bank */
    union {
        uint64_t alignment;
        unsigned char bytes[16376];
    } opaque;
} opl3_chip;

/* Powers the chip on; call it first. `samplerate` is for the calls that resample. 49716, or 0,
 * gives the chip's own frames. */
void OPL3_Reset(opl3_chip *chip, uint32_t samplerate);

/* Sets a register, 0x000 to 0x1ff, before the next frame and ahead of any buffered write. The chip
 * sees only the last value, so a key-off and a key-on with no frame between them do nothing. */
void OPL3_WriteReg(opl3_chip *chip, uint16_t reg, uint8_t v);

/* Queues a write. Queued writes act in order, two chip frames apart, so no note is lost. */
void OPL3_WriteRegBuffered(opl3_chip *chip, uint16_t reg, uint8_t v);

/* Not part of the chip: places a channel from 0 (left) through 64 (the middle, 3 dB down on each
 * side) to 127 (right), from the next frame on. Bit 8 of `reg` is the bank, and its low four bits
 * the channel. A channel that has never been placed plays at full level on both sides. */
void OPL3_WritePan(opl3_chip *chip, uint16_t reg, uint8_t v);

/* One stereo frame at the chip's own rate. */
void OPL3_Generate(opl3_chip *chip, int16_t *buf);

/* One stereo frame at `samplerate`. */
void OPL3_GenerateResampled(opl3_chip *chip, int16_t *buf);

/* `numsamples` stereo frames at `samplerate`. */
void OPL3_GenerateStream(opl3_chip *chip, int16_t *sndptr, uint32_t numsamples);

/* The same three with the chip's outputs C and D, which no PC card wires: here they are silent.
 * They are the last two of the four samples in `buf4`, and the stereo frames in `sndptr2`. */
void OPL3_Generate4Ch(opl3_chip *chip, int16_t *buf4);
void OPL3_Generate4ChResampled(opl3_chip *chip, int16_t *buf4);
void OPL3_Generate4ChStream(opl3_chip *chip, int16_t *sndptr1, int16_t *sndptr2,
                            uint32_t numsamples);

#ifdef __cplusplus
}
#endif

#endif
