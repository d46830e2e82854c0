/* A YM2413 on the bench, playing the custom instrument on one channel, a frame at a time. */
#ifndef TESTS_OPLL_RIG_H
#define TESTS_OPLL_RIG_H

#include "core/opll/opll.h"

static opll_scratch scratch;

/* Channel 7: both its operators see a write in the frame in which rig_write() makes it. */
enum { RIG_CHANNEL = 7, RIG_MODULATOR = 13, RIG_CARRIER = 16 };
enum { RIG_PITCH = 0x17, RIG_CONTROL = 0x27, RIG_VOLUME = 0x37 };
enum { RIG_KEY = 0x10, RIG_PEDAL = 0x20 };

/* Runs one frame, and returns the converter's code for it: -256 to 255. */
static inline int rig_frame(opll_chip *chip)
{
    int16_t sample;
    opll_render(chip, &scratch, &(chip_job){.samples = &sample, .frames = 1});
    return sample / 8;
}

static inline void rig_run(opll_chip *chip, size_t frames)
{
    int16_t samples[256];
    for (size_t part; frames; frames -= part) {
        part = frames < 256 ? frames : 256;
        opll_render(chip, &scratch, &(chip_job){.samples = samples, .frames = part});
    }
}

/* Runs two frames: one to keep the chip's wait, and the first with the new value. */
static inline void rig_write(opll_chip *chip, int address, int value)
{
    const uint64_t tick = (chip->frame + 1) * OPLL_FRAME_TICKS;
    const chip_write writes[] = {{tick, 0, (uint8_t)address}, {tick + 12, 1, (uint8_t)value}};
    int16_t samples[2];
    opll_render(chip, &scratch, &(chip_job){writes, 2, NULL, samples, 2, NULL});
}

/* Resets the chip and sets an instrument and a pitch, with the key off. */
static inline opll_chip rig_with(const uint8_t instrument[8], int fnum_low)
{
    opll_chip chip;
    opll_reset(&chip);
    for (int address = 0; address < 8; address++)
        rig_write(&chip, address, instrument[address]);
    rig_write(&chip, RIG_PITCH, fnum_low);
    return chip;
}

static inline int rig_level(const opll_chip *chip, size_t n)
{
    return chip->envelopes[n].level;
}

/* Runs until an operator is in a stage, and returns the frames taken; -1 if it takes a minute. */
static inline int rig_frames_to_stage(opll_chip *chip, size_t n, opll_stage stage)
{
    for (int frames = 0; frames < 3000000; frames++, rig_frame(chip)) {
        if (chip->envelopes[n].stage == stage)
            return frames;
    }
    return -1;
}

#endif
