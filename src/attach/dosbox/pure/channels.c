#include "src/attach/dosbox/pure/channels.h"

#include <string.h>

enum { MOST_FRAME_FRACTION = 1 << 24, MOST_RATE_PHASE = 1 << 20 };

/* Pure's MixerChannel. */
typedef struct pure_channel {
    mixer_channel common;
    intptr_t last_frames[2][2];
    intptr_t offset[2];
    const char *name;
    bool interpolates, enabled;
    bool ever_enabled; /* until it is, Pure leaves the channel's device out of its states */
    bool was_stereo, was_silent;
    struct pure_channel *next;
} pure_channel;

static pure_channel *first_channel(const dosbox_mixer *mixer)
{
    return (pure_channel *)mixer->channels;
}

dosbox_mixer *channels_find_mixer(const host_image *image)
{
    static const channel_layout layout = {.name = offsetof(pure_channel, name),
                                          .enabled = offsetof(pure_channel, enabled),
                                          .next = offsetof(pure_channel, next),
                                          .fm_scale = 1.5F};
    return dosbox_find_mixer(image, &layout);
}

void channels_wake_fm(dosbox_mixer *mixer)
{
    for (pure_channel *channel = first_channel(mixer); channel; channel = channel->next)
        if (strcmp(channel->name, "FM") == 0)
            channel->enabled = channel->ever_enabled = true;
}

/* ---- Pending sound -------------------------------------------------------------------------- */

static uint32_t at_most(uintptr_t value, uint32_t most)
{
    return value < most ? (uint32_t)value : most;
}

static pending_channel progress_of(const pure_channel *channel)
{
    pending_channel progress = {.done = at_most(channel->common.done, PENDING_MOST_FRAMES),
                                .rate_phase = at_most(channel->common.rate_phase, MOST_RATE_PHASE)};
    memcpy(progress.name, channel->name, at_most(strlen(channel->name), PENDING_NAME_SIZE));
    for (size_t i = 0; i < 2; i++)
        for (size_t side = 0; side < SESSION_SIDES; side++)
            progress.last_frames[i][side] = (int32_t)channel->last_frames[i][side];
    return progress;
}

static void resume(pure_channel *channel, const pending_sound *sound)
{
    const pending_channel now = progress_of(channel);
    for (const pending_channel *saved = sound->channels;
         saved < &sound->channels[sound->channel_count]; saved++) {
        if (memcmp(saved->name, now.name, sizeof now.name) != 0)
            continue;
        channel->common.done = saved->done;
        channel->common.rate_phase = saved->rate_phase;
        for (size_t i = 0; i < 2; i++)
            for (size_t side = 0; side < SESSION_SIDES; side++)
                channel->last_frames[i][side] = saved->last_frames[i][side];
    }
}

void channels_get_pending(const dosbox_mixer *mixer, pending_sound *sound)
{
    sound->rate_hz = mixer->rate_hz;
    sound->done = sound->frame_count = at_most(mixer->done, PENDING_MOST_FRAMES);
    sound->needed = at_most(mixer->needed, PENDING_MOST_FRAMES);
    sound->frame_fraction = mixer->frame_fraction;
    sound->channel_count = 0;
    for (const pure_channel *channel = first_channel(mixer);
         channel && sound->channel_count < PENDING_MOST_CHANNELS; channel = channel->next) {
        const pending_channel progress = progress_of(channel);
        sound->channels[sound->channel_count++] = progress;
        /* A channel that resamples may be a few frames ahead of the mixer. */
        if (progress.done > sound->frame_count)
            sound->frame_count = progress.done;
    }
    for (size_t i = 0; i < sound->frame_count; i++)
        memcpy(sound->frames[i], mixer->work[(mixer->position + i) % DOSBOX_MIXER_FRAMES],
               sizeof *sound->frames);
}

void channels_set_pending(dosbox_mixer *mixer, const pending_sound *sound)
{
    /* Pure moves its position without clearing the ring, and would mix into the old frames. */
    memset(mixer->work, 0, sizeof mixer->work);
    if (!sound || sound->rate_hz != mixer->rate_hz)
        return;
    memcpy(mixer->work, sound->frames, sound->frame_count * sizeof *sound->frames);
    mixer->position = 0;
    mixer->done = sound->done;
    mixer->needed = sound->needed;
    mixer->frame_fraction = sound->frame_fraction;
    for (pure_channel *channel = first_channel(mixer); channel; channel = channel->next)
        resume(channel, sound);
}

static void serial_frames(int32_t frames[][SESSION_SIDES], size_t count, serial *stream)
{
    for (size_t i = 0; i < count; i++)
        for (size_t side = 0; side < SESSION_SIDES; side++)
            serial_i32(stream, &frames[i][side], INT32_MAX);
}

void channels_serial_pending(pending_sound *sound, serial *stream)
{
    serial_u32(stream, &sound->rate_hz, UINT32_MAX);
    serial_u32(stream, &sound->needed, PENDING_MOST_FRAMES);
    serial_u32(stream, &sound->done, sound->needed);
    serial_u32(stream, &sound->frame_fraction, MOST_FRAME_FRACTION);
    serial_u32(stream, &sound->channel_count, PENDING_MOST_CHANNELS);
    for (size_t i = 0; i < sound->channel_count; i++) {
        pending_channel *channel = &sound->channels[i];
        for (size_t letter = 0; letter < PENDING_NAME_SIZE; letter++)
            serial_u8(stream, &channel->name[letter], UINT8_MAX);
        serial_u32(stream, &channel->done, PENDING_MOST_FRAMES);
        serial_u32(stream, &channel->rate_phase, MOST_RATE_PHASE);
        serial_frames(channel->last_frames, 2, stream);
    }
    serial_u32(stream, &sound->frame_count, PENDING_MOST_FRAMES);
    serial_frames(sound->frames, sound->frame_count, stream);
}
