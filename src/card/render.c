/* Handing frames to the host, at the chips' own rate or through the resampler. */
#include "src/card/render.h"

#include "src/card/sound.h"
#include "src/common/wide.h"

static bool is_resampled(const opl388_card *card)
{
    return card->config.rate_hz != 0;
}

/* The host's frames since power-on that it has had or lost. */
static uint64_t frames_done(const opl388_card *card)
{
    return is_resampled(card) ? card->resampler.output_frame : card->state.frame;
}

/* The host's frames since power-on that are complete now. */
static uint64_t frames_complete(const opl388_card *card)
{
    const uint64_t tick = timebase_tick(&card->state.time);
    return is_resampled(card) ? wide_scale_down(tick, card->config.rate_hz, card->config.chip_hz)
                              : tick / card->model->chip->facts.frame_ticks;
}

/* Drops the host's frames up to `end`. The resampler still takes its last input frames, so that
 * no later sample changes. */
static void skip_resampled(opl388_card *card, uint64_t end)
{
    card_resampler *resampler = &card->resampler;
    const uint64_t input_end = resampler_input_end(resampler, end);
    if (input_end - card->state.frame > resampler->table.taps)
        sound_drop_until(card, input_end - resampler->table.taps);
    while (card->state.frame < input_end) {
        const size_t count = (size_t)lesser(input_end - card->state.frame, BLOCK_FRAMES);
        sound_render(card, card->block, count);
        resampler_feed(resampler, card->block, count);
    }
    resampler->output_frame = end;
}

void render_drop_until(opl388_card *card, uint64_t frame)
{
    /* A host that takes all it can is still behind by one of its own frames: up to 25 of these. */
    enum { PROMPT_HOST_LAG = 32 };
    const uint64_t complete =
        timebase_tick(&card->state.time) / card->model->chip->facts.frame_ticks;
    if (complete <= card->state.frame + PROMPT_HOST_LAG)
        return;
    const uint64_t end = lesser(frame, complete);
    if (is_resampled(card))
        skip_resampled(
            card, lesser(resampler_first_output(&card->resampler, end), frames_complete(card)));
    else
        sound_drop_until(card, end);
}

static void render_resampled(opl388_card *card, int16_t *samples, size_t frames)
{
    card_resampler *resampler = &card->resampler;
    while (frames > 0) {
        const size_t count = (size_t)lesser(frames, resampler_room(resampler));
        const uint64_t input_end = resampler_input_end(resampler, resampler->output_frame + count);
        const size_t input_count = (size_t)(input_end - card->state.frame);
        sound_render(card, card->block, input_count);
        resampler_run(resampler, card->path, card->block, input_count, samples, count);
        samples += count * SIDES;
        frames -= count;
    }
}

size_t opl388_render(opl388_card *card, uint64_t cycle, int16_t *samples, size_t room)
{
    timebase_advance(&card->state.time, cycle);
    const uint64_t complete = frames_complete(card), done = frames_done(card);
    if (complete <= done)
        return 0;
    const size_t frames = (size_t)lesser(complete - done, room);
    if (is_resampled(card) && samples)
        render_resampled(card, samples, frames);
    else if (is_resampled(card))
        skip_resampled(card, done + frames);
    else if (samples)
        sound_render(card, samples, frames);
    else
        sound_drop_until(card, done + frames);
    return frames;
}

uint64_t opl388_cycle_for(const opl388_card *card, size_t frames)
{
    if (frames == 0)
        return card->state.time.now;
    const uint64_t end = saturating_sum(frames_done(card), frames);
    const uint64_t tick = is_resampled(card)
                              ? wide_scale_up(end, card->config.chip_hz, card->config.rate_hz)
                              : wide_scale_up(end, card->model->chip->facts.frame_ticks, 1);
    return timebase_cycle_of(&card->state.time, tick);
}

double opl388_rate(const opl388_card *card)
{
    return is_resampled(card) ? card->config.rate_hz : card_frame_hz(card);
}

uint32_t opl388_channels(const opl388_card *card)
{
    return card_channels(card);
}
