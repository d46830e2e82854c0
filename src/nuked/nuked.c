/* The OPL3_* calls: OPL3 mode as that interface has it, and output at the caller's rate. */
#include "src/nuked/opl388-nuked.h"

#include "src/nuked/driver.h"

#include <assert.h>
#include <stdalign.h>
#include <string.h>

enum { CHIP_RATE_HZ = 49716, CHUNK_FRAMES = 256 };
enum { FOUR_OP_REGISTER = 0x104, MODE_REGISTER = 0x105, BOTH_SIDES = 0x30 };

#define ONE_FRAME (UINT64_C(1) << 32)

/* What is in an opl3_chip's opaque bytes. */
typedef struct nuked_state {
    chip_driver source;
    uint64_t step;      /* chip frames for each frame of output, in units of 1 / ONE_FRAME */
    uint32_t fraction;  /* how far the output is from the first of the next two to the second */
    int16_t pair[2][2]; /* the last two frames taken from the chip */
    uint8_t four_op;    /* register 104 as the caller wrote it */
} nuked_state;

static_assert(sizeof(nuked_state) <= sizeof((opl3_chip *)NULL)->opaque, "the state must fit");
static_assert(alignof(nuked_state) <= alignof(opl3_chip), "the state must be aligned");

static nuked_state *state_of(opl3_chip *chip)
{
    return (nuked_state *)(void *)&chip->opaque;
}

void OPL3_Reset(opl3_chip *chip, uint32_t samplerate)
{
    nuked_state *self = state_of(chip);
    memset(chip, 0, sizeof *chip);
    driver_reset(&self->source);
    self->step = samplerate ? CHIP_RATE_HZ * ONE_FRAME / samplerate : ONE_FRAME;
}

/* The die ignores its second bank outside OPL3 mode, but these callers decode the bank themselves,
 * and play dual-OPL2 songs on it. So the chip stays in OPL3 mode, and this function applies the
 * limits of OPL2 mode (four waves, both sides, no four-operator voices) to each write. */
static driver_write translate(opl3_chip *chip, uint16_t reg, uint8_t value)
{
    nuked_state *self = state_of(chip);
    reg &= 0x1ff;
    if (reg == MODE_REGISTER)
        chip->newm = value & 1;
    if (reg == FOUR_OP_REGISTER)
        self->four_op = value;
    if (reg == MODE_REGISTER || reg == FOUR_OP_REGISTER)
        return (driver_write){FOUR_OP_REGISTER, chip->newm ? self->four_op : 0};
    if (!chip->newm && (reg & 0xe0) == 0xe0)
        value &= 3;
    if (!chip->newm && (reg & 0xf0) == 0xc0)
        value |= BOTH_SIDES;
    return (driver_write){reg, value};
}

void OPL3_WriteReg(opl3_chip *chip, uint16_t reg, uint8_t v)
{
    driver_write_now(&state_of(chip)->source, translate(chip, reg, v));
}

void OPL3_WriteRegBuffered(opl3_chip *chip, uint16_t reg, uint8_t v)
{
    driver_write_queued(&state_of(chip)->source, translate(chip, reg, v));
}

void OPL3_WritePan(opl3_chip *chip, uint16_t reg, uint8_t v)
{
    const uint32_t bank = reg >> 8 & 1, channel = reg & 0x0f;
    if (channel < OPL_BANK_CHANNELS)
        driver_pan(&state_of(chip)->source, bank * OPL_BANK_CHANNELS + channel, v & 0x7f);
}

static int16_t interpolate(int32_t from, int32_t to, uint32_t fraction)
{
    return (int16_t)(from + ((to - from) * (int32_t)(fraction >> 17) >> 15));
}

/* Linear interpolation, which needs no memory of its own and is what these callers are used to. It
 * takes from the chip only the frames that it needs, so that a later write is not held up. */
static void resample(nuked_state *self, int16_t *samples, uint32_t frames)
{
    int16_t source[2 + CHUNK_FRAMES][2];
    const uint64_t step = self->step;
    uint64_t position = self->fraction;
    while (frames > 0) {
        const uint64_t needed = (position + step * (frames < CHUNK_FRAMES ? frames : CHUNK_FRAMES));
        const size_t taken = needed >> 32 < CHUNK_FRAMES ? (size_t)(needed >> 32) : CHUNK_FRAMES;
        memcpy(source, self->pair, sizeof self->pair);
        driver_render(&self->source, source[2], taken);
        for (; frames > 0 && (position + step) >> 32 <= taken; frames--) {
            position += step;
            const int16_t *from = source[position >> 32], *to = source[(position >> 32) + 1];
            *samples++ = interpolate(from[0], to[0], (uint32_t)position);
            *samples++ = interpolate(from[1], to[1], (uint32_t)position);
        }
        memcpy(self->pair, source[taken], sizeof self->pair);
        position -= taken * ONE_FRAME; /* may wrap below 0, until the next step is added */
    }
    self->fraction = (uint32_t)position;
}

/* The same for one frame, with less to set up. */
static void resample_one(nuked_state *self, int16_t *frame)
{
    const uint64_t position = self->fraction + self->step;
    if (position >> 32 != 1) {
        resample(self, frame, 1);
        return;
    }
    memcpy(self->pair[0], self->pair[1], sizeof self->pair[0]);
    driver_render(&self->source, self->pair[1], 1);
    self->fraction = (uint32_t)position;
    frame[0] = interpolate(self->pair[0][0], self->pair[1][0], self->fraction);
    frame[1] = interpolate(self->pair[0][1], self->pair[1][1], self->fraction);
}

static void generate(opl3_chip *chip, int16_t *samples, uint32_t frames)
{
    nuked_state *self = state_of(chip);
    if (self->step == ONE_FRAME)
        driver_render(&self->source, samples, frames);
    else if (frames == 1)
        resample_one(self, samples);
    else
        resample(self, samples, frames);
}

void OPL3_Generate(opl3_chip *chip, int16_t *buf)
{
    driver_render(&state_of(chip)->source, buf, 1);
}

void OPL3_GenerateResampled(opl3_chip *chip, int16_t *buf)
{
    generate(chip, buf, 1);
}

void OPL3_GenerateStream(opl3_chip *chip, int16_t *sndptr, uint32_t numsamples)
{
    generate(chip, sndptr, numsamples);
}

void OPL3_Generate4Ch(opl3_chip *chip, int16_t *buf4)
{
    driver_render(&state_of(chip)->source, buf4, 1);
    buf4[2] = buf4[3] = 0;
}

void OPL3_Generate4ChResampled(opl3_chip *chip, int16_t *buf4)
{
    generate(chip, buf4, 1);
    buf4[2] = buf4[3] = 0;
}

void OPL3_Generate4ChStream(opl3_chip *chip, int16_t *sndptr1, int16_t *sndptr2,
                            uint32_t numsamples)
{
    generate(chip, sndptr1, numsamples);
    for (size_t i = 0; i < numsamples; i++)
        sndptr2[2 * i] = sndptr2[2 * i + 1] = 0;
}
