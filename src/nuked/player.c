/* A YMF262 that is driven by registers and clocked by the frames taken from it. */
#include "src/nuked/player.h"

#include <string.h>

enum {
    FRAME_TICKS = 288,
    LAST_SLOT_TICK = FRAME_TICKS - 26, /* a write at this tick reaches all of the next frame */
    PACE_FRAMES = 2,                   /* between queued writes */
    JOB_WRITES = 128,
    FIRST_GUESS_FRAMES = 32, /* these cost about as much as starting a job at all */
    FRAME_BYTES = 2 * sizeof(int16_t)
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static player_write dequeue(player *self)
{
    player_moment *now = &self->latest;
    const player_write write = self->queue[now->oldest];
    now->oldest = (now->oldest + 1) % PLAYER_QUEUE_SIZE;
    now->queued--;
    return write;
}

/* Stores the address and the data, and returns the place after them. */
static chip_write *to_ports(chip_write *next, uint64_t tick, player_write write)
{
    *next++ = (chip_write){tick, write.reg >> 8 ? 2 : 0, (uint8_t)write.reg};
    *next++ = (chip_write){tick, 1, write.value};
    return next;
}

/* Renders from the latest moment on, with the writes that fall due. */
static void render(player *self, int16_t *samples, size_t frames)
{
    player_moment *now = &self->latest;
    const cpu_path path = cpu_best_path(); /* not kept: a copy may go to another processor */
    opl_scratch scratch;
    chip_write writes[2 * (PLAYER_REGISTERS + JOB_WRITES)];
    while (frames > 0) {
        const size_t part = now->queued ? least(frames, JOB_WRITES * PACE_FRAMES) : frames;
        chip_write *end = writes;
        for (uint32_t i = 0; i < now->urgent_count; i++)
            end = to_ports(end, 0, self->urgent[i]); /* a tick in the past acts at once */
        now->urgent_count = 0;
        for (; now->queued && now->due < now->chip.frame + part; now->due += PACE_FRAMES)
            end = to_ports(end, now->due * FRAME_TICKS + LAST_SLOT_TICK, dequeue(self));
        opl_render(&now->chip, &scratch, path,
                   &(chip_job){writes, (size_t)(end - writes), NULL, samples, part});
        samples += 2 * part;
        frames -= part;
    }
}

/* Gives up the frames that were rendered ahead, as a write is about to make them wrong. */
static void return_to_present(player *self)
{
    if (self->ahead_taken < self->ahead_frames) {
        self->latest = self->earlier;
        render(self, self->ahead, self->ahead_taken);
    }
    if (self->calm_frames > 0)
        self->last_calm_frames = self->calm_frames;
    self->ahead_frames = self->ahead_taken = 0;
    self->calm_frames = 0;
}

void player_reset(player *self)
{
    memset(self, 0, sizeof *self);
    opl_reset(&self->latest.chip, OPL_YMF262);
    player_write_now(self, (player_write){0x105, 1});
}

void player_write_now(player *self, player_write write)
{
    return_to_present(self);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < self->latest.urgent_count; i++) {
        if (self->urgent[i].reg != write.reg)
            self->urgent[kept++] = self->urgent[i];
    }
    self->urgent[kept] = write;
    self->latest.urgent_count = kept + 1;
}

/* The oldest write acts at once. If it may be a key, the chip runs one unheard frame to see it. */
static void make_room(player *self)
{
    const player_write write = dequeue(self);
    player_write_now(self, write);
    if ((write.reg & 0xf0) == 0xb0) {
        self->latest.due++;
        render(self, self->ahead, 1);
    }
}

void player_write_queued(player *self, player_write write)
{
    player_moment *now = &self->latest;
    return_to_present(self);
    if (now->queued == PLAYER_QUEUE_SIZE)
        make_room(self);
    if (now->due < now->chip.frame)
        now->due = now->chip.frame;
    self->queue[(now->oldest + now->queued++) % PLAYER_QUEUE_SIZE] = write;
}

static size_t take_ahead(player *self, int16_t *samples, size_t frames)
{
    const size_t count = least(frames, self->ahead_frames - self->ahead_taken);
    memcpy(samples, &self->ahead[2 * self->ahead_taken], count * FRAME_BYTES);
    self->ahead_taken += (uint32_t)count;
    self->calm_frames += count;
    return count;
}

/* How many frames to render ahead. Drivers write on a timer, so this stops where the next write
 * would come at the last interval. Otherwise it dares more the longer there has been none. */
static uint32_t guess_calm_frames(const player *self)
{
    uint64_t frames = FIRST_GUESS_FRAMES + 2 * self->calm_frames;
    if (self->calm_frames < self->last_calm_frames &&
        self->last_calm_frames - self->calm_frames < frames)
        frames = self->last_calm_frames - self->calm_frames;
    return frames < PLAYER_AHEAD_FRAMES ? (uint32_t)frames : PLAYER_AHEAD_FRAMES;
}

/* Takes frames when none is left of those rendered ahead. */
static void take_new(player *self, int16_t *samples, size_t frames)
{
    const uint32_t guess = guess_calm_frames(self);
    if (frames >= guess || frames >= FIRST_GUESS_FRAMES) {
        render(self, samples, frames);
        self->calm_frames += frames;
        return;
    }
    self->earlier = self->latest;
    render(self, self->ahead, guess);
    self->ahead_frames = guess;
    self->ahead_taken = 0;
    take_ahead(self, samples, frames);
}

void player_take(player *self, int16_t *samples, size_t frames)
{
    const size_t ready = take_ahead(self, samples, frames);
    if (ready < frames)
        take_new(self, samples + 2 * ready, frames - ready);
}
