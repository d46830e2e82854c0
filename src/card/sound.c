#include "src/card/sound.h"

#include "src/common/invariant.h"
#include "src/common/wide.h"

/* This many frames are rendered after a skip, so that the filters have settled when sound resumes.
 */
enum { WARM_UP_FRAMES = 1 << 17 };

static uint64_t frame_ticks(const opl388_card *card)
{
    return card->model->chip->facts.frame_ticks;
}

uint64_t sound_tick(const opl388_card *card, const card_state *state)
{
    return greater(timebase_tick(&state->time), state->frame * frame_ticks(card));
}

void sound_release(opl388_card *card, uint64_t tick)
{
    for (uint32_t i = 0; i < card->model->facts.chip_count; i++)
        queue_release(&card->state.sockets[i].queue, card_slots(card, i), &card->waits, tick);
}

/* The last write to any chip before a tick, and the next. */
static write_gap gap_at(opl388_card *card, uint64_t tick)
{
    write_gap gap = {.next_tick = UINT64_MAX};
    for (uint32_t i = 0; i < card->model->facts.chip_count; i++) {
        const write_gap own =
            queue_gap_at(&card->state.sockets[i].queue, card_slots(card, i), tick);
        gap.last_tick = greater(gap.last_tick, own.last_tick);
        gap.next_tick = lesser(gap.next_tick, own.next_tick);
    }
    return gap;
}

static void run_chip(opl388_card *card, uint32_t index, int16_t *samples, size_t frames)
{
    const fm_type *type = card->model->chip;
    chip_socket *socket = &card->state.sockets[index];
    chip_write *slots = card_slots(card, index);
    uint16_t gains[CHIP_VOICES];
    chip_job job = {.writes = &slots[socket->queue.head],
                    .write_count = socket->queue.held - socket->queue.head,
                    .frames = frames};
    job.samples = samples;
    if (!card->config.exact)
        job.gains = mutes_for_chip(&card->state.mutes, index, type->facts.channels, gains);
    queue_take(&socket->queue, slots,
               fm_render(&socket->chip, type, &card->scratch.chip, card->path, &job));
}

/* Runs the chips for a block. If the frames are stereo and the chips mono, a single chip goes to
 * both sides, and two chips to one side each. */
static void run_chips(opl388_card *card, int16_t *samples, size_t frames)
{
    INVARIANT(frames <= BLOCK_FRAMES);
    if (card->model->chip->facts.outputs == card_channels(card)) {
        run_chip(card, 0, samples, frames);
    } else {
        const uint32_t last = card->model->facts.chip_count - 1;
        for (uint32_t i = 0; i <= last; i++)
            run_chip(card, i, card->mono_block[i], frames);
        frames_join(samples, card->mono_block[0], card->mono_block[last], frames);
    }
    card->state.frame += frames;
}

/* Whether the guest has stopped writing for long enough to fade. Brings *end_frame forward to where
 * the answer may change. */
static bool is_fading(opl388_card *card, uint64_t *end_frame)
{
    const uint32_t *settings = card->state.settings.heard;
    if (!settings[SETTING_FADE])
        return false;
    const write_gap gap = gap_at(card, (card->state.frame + 1) * frame_ticks(card));
    const uint64_t fade_frame = gap.last_tick / frame_ticks(card) + settings[SETTING_FADE_WAIT];
    const bool fading = card->state.frame >= fade_frame;
    *end_frame = lesser(*end_frame, fading ? gap.next_tick / frame_ticks(card) : fade_frame);
    return fading;
}

/* Renders up to `frames`, for as long as the settings stay the same, and returns how many. */
static size_t run_to_output(opl388_card *card, int16_t *samples, size_t frames)
{
    card_state *state = &card->state;
    const uint32_t *settings = state->settings.heard;
    if (settings_reach(&state->settings, card->change_slots, state->frame))
        output_follow_settings(&state->output, settings, false);

    uint64_t end_frame =
        lesser(state->frame + frames, settings_next_frame(&state->settings, card->change_slots));
    const bool fading = is_fading(card, &end_frame);
    /* A chip's gains hold for a whole job, so a mute glides through jobs of one frame. */
    const bool muting =
        mutes_step(&state->mutes, settings[SETTING_MUTES], settings[SETTING_GLIDE_RATE]);
    frames = muting ? 1 : (size_t)(end_frame - state->frame);

    run_chips(card, samples, frames);
    output_run(&state->output, &card->output, settings, fading, samples, frames);
    return frames;
}

void sound_render(opl388_card *card, int16_t *samples, size_t frames)
{
    sound_release(card, (card->state.frame + frames) * frame_ticks(card));
    while (frames > 0) {
        size_t done = (size_t)lesser(frames, BLOCK_FRAMES);
        if (card->config.exact)
            run_chips(card, samples, done);
        else
            done = run_to_output(card, samples, done);
        samples += done * card_channels(card);
        frames -= done;
    }
}

void sound_take_writes(opl388_card *card, uint32_t chip, size_t count)
{
    chip_socket *socket = &card->state.sockets[chip];
    chip_write *slots = card_slots(card, chip);
    INVARIANT(count <= socket->queue.held - socket->queue.head);
    const chip_job job = {.writes = &slots[socket->queue.head], .write_count = count};
    queue_take(&socket->queue, slots,
               fm_render(&socket->chip, card->model->chip, &card->scratch.chip, card->path, &job));
}

static void run_unheard(opl388_card *card, uint64_t frames)
{
    while (frames > 0) {
        const size_t count = (size_t)lesser(frames, BLOCK_FRAMES);
        sound_render(card, card->block, count);
        frames -= count;
    }
}

static void leap(opl388_card *card, uint64_t frames)
{
    for (uint32_t i = 0; i < card->model->facts.chip_count; i++)
        fm_leap(&card->state.sockets[i].chip, card->model->chip, &card->scratch.chip, frames);
    card->state.frame += frames;
}

void sound_drop_until(opl388_card *card, uint64_t frame)
{
    card_state *state = &card->state;
    sound_release(card, frame * frame_ticks(card));
    while (state->frame < frame) {
        const uint64_t next_write = gap_at(card, 0).next_tick / frame_ticks(card);
        const uint64_t next_change = settings_next_frame(&state->settings, card->change_slots);
        const uint64_t quiet_until = lesser(frame, lesser(next_write, next_change));
        if (quiet_until > state->frame + CHIP_SETTLED_FRAMES + WARM_UP_FRAMES) {
            run_unheard(card, CHIP_SETTLED_FRAMES);
            leap(card, quiet_until - WARM_UP_FRAMES - state->frame);
        }
        run_unheard(card, lesser(frame - state->frame, BLOCK_FRAMES));
    }
}
