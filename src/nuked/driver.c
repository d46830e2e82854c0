#include "src/nuked/driver.h"

#include "src/common/invariant.h"

#include <string.h>

enum {
    FRAME_TICKS = 288,
    LAST_SLOT_TICK = FRAME_TICKS - 26, /* a write at this tick reaches all of the next frame */
    PACE_FRAMES = 2,                   /* between queued writes */
    JOB_WRITES = OPL_BLOCK_FRAMES / PACE_FRAMES,
    PAN_RIGHT = 127
};

static void enqueue(driver_queue *queue, driver_write write)
{
    INVARIANT(queue->count < DRIVER_QUEUE_SIZE);
    const uint32_t at = (queue->oldest + queue->count++) % DRIVER_QUEUE_SIZE, bit = 1U << at % 8;
    queue->addresses[at] = (uint8_t)write.reg;
    queue->values[at] = write.value;
    queue->banks[at / 8] = (uint8_t)((queue->banks[at / 8] & ~bit) | (write.reg >> 8 ? bit : 0));
}

static driver_write dequeue(driver_queue *queue)
{
    INVARIANT(queue->count > 0);
    const uint32_t at = queue->oldest, bank = queue->banks[at / 8] >> at % 8 & 1;
    queue->oldest = (at + 1) % DRIVER_QUEUE_SIZE;
    queue->count--;
    return (driver_write){(uint16_t)(bank << 8 | queue->addresses[at]), queue->values[at]};
}

/* Stores the port writes for the address and the data, and returns the place after them. */
static chip_write *to_ports(chip_write *next, uint64_t tick, driver_write write)
{
    *next++ = (chip_write){tick, write.reg >> 8 ? 2 : 0, (uint8_t)write.reg};
    *next++ = (chip_write){tick, 1, write.value};
    return next;
}

void driver_render(chip_driver *self, int16_t *samples, size_t frames)
{
    driver_queue *queue = &self->queue;
    const cpu_path path = cpu_best_path(); /* not kept: a copy may go to another processor */
    while (frames > 0) {
        chip_write writes[2 * JOB_WRITES], *end = writes;
        const size_t part = queue->count && frames > OPL_BLOCK_FRAMES ? OPL_BLOCK_FRAMES : frames;
        for (; queue->count && queue->due < self->chip.frame + part; queue->due += PACE_FRAMES) {
            INVARIANT(end < writes + 2 * JOB_WRITES);
            end = to_ports(end, queue->due * FRAME_TICKS + LAST_SLOT_TICK, dequeue(queue));
        }
        chip_job job = {.writes = writes,
                        .write_count = (size_t)(end - writes),
                        .gains = self->panned ? self->gains[0] : NULL,
                        .right_gains = self->gains[1],
                        .frames = part};
        job.samples = samples;
        opl_render(&self->chip, &self->scratch, path, &job);
        samples += 2 * part;
        frames -= part;
    }
}

void driver_write_now(chip_driver *self, driver_write write)
{
    chip_write writes[2];
    to_ports(writes, 0, write);
    opl_render(&self->chip, &self->scratch, CPU_PORTABLE,
               &(chip_job){.writes = writes, .write_count = 2});
}

void driver_reset(chip_driver *self)
{
    memset(self, 0, sizeof *self);
    opl_reset(&self->chip, OPL_YMF262);
    for (uint32_t voice = 0; voice < CHIP_VOICES; voice++)
        self->gains[0][voice] = self->gains[1][voice] = CHIP_UNITY_GAIN;
    driver_write_now(self, (driver_write){0x105, 1});
}

/* Has the oldest write act at once. If it may be a key, the chip runs one unheard frame to see it.
 */
static void free_queue_slot(chip_driver *self)
{
    const driver_write write = dequeue(&self->queue);
    driver_write_now(self, write);
    if ((write.reg & 0xf0) == 0xb0) {
        int16_t unheard[2];
        self->queue.due++;
        driver_render(self, unheard, 1);
    }
}

void driver_write_queued(chip_driver *self, driver_write write)
{
    if (self->queue.count == DRIVER_QUEUE_SIZE)
        free_queue_slot(self);
    if (self->queue.due < self->chip.frame)
        self->queue.due = self->chip.frame;
    enqueue(&self->queue, write);
}

/* A quarter of a sine, from 0 to unity. It comes from the chip's own, so that -lm is not needed. */
static uint16_t pan_gain(uint32_t pan)
{
    const int32_t peak = opl_output(OPL_PHASES / 4, 0, 0);
    const int32_t sine = opl_output((uint16_t)(pan * (OPL_PHASES / 4) / PAN_RIGHT), 0, 0);
    return (uint16_t)(pan ? sine * CHIP_UNITY_GAIN / peak : 0);
}

static void pan_voice(chip_driver *self, uint32_t voice, uint32_t pan)
{
    self->gains[0][voice] = pan_gain(PAN_RIGHT - pan);
    self->gains[1][voice] = pan_gain(pan);
}

void driver_pan(chip_driver *self, uint32_t channel, uint32_t pan)
{
    INVARIANT(channel < OPL_CHANNELS && pan <= PAN_RIGHT);
    self->panned = true;
    pan_voice(self, channel, pan);
    pan_voice(self, opl_note_channel(&self->chip, channel), pan);
    for (uint32_t op = OPL_BASS_DRUM_1; op <= OPL_CYMBAL; op++)
        if (opl_channel_of(op) == channel)
            pan_voice(self, opl_drum_voice(op), pan);
}
