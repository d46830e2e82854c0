/* DOSBox calls a channel's handler with its sound device locked. Outside the handler, the device's
 * thread may be walking the list of channels, so that list only ever changes by one pointer. */
#include "src/attach/dosbox/mixer.h"

#include <stdatomic.h>
#include <string.h>

enum {
    LEAST_RATE_HZ = 8000,
    MOST_RATE_HZ = 384000,
    MOST_CHANNELS = 64,
    LARGEST_CHANNEL = 256,
    RATE_STEP_ONE = 1 << 14,
    MULTIPLIER_ONE = 1 << 13,
    CHUNK_FRAMES = 256
};

static struct {
    dosbox_mixer *mixer;
    channel_layout layout;
    dosbox *host;
    mixer_channel *channel;
    void (*stock_handler)(uintptr_t frames);
    /* The channel that is added to a DOSBox without FM. */
    union {
        mixer_channel channel;
        uint8_t bytes[LARGEST_CHANNEL];
    } added;
} fm;

static void *field_of(mixer_channel *channel, size_t offset)
{
    return (uint8_t *)channel + offset;
}

static mixer_channel **next_of(mixer_channel *channel)
{
    return field_of(channel, fm.layout.next);
}

static const char **name_of(mixer_channel *channel)
{
    return field_of(channel, fm.layout.name);
}

/* ---- Finding the mixer ---------------------------------------------------------------------- */

/* DOSBox works out the last of these from the others, which no chance set of words would match. */
static bool has_mixer_settings(const dosbox_mixer *mixer)
{
    return mixer->rate_hz >= LEAST_RATE_HZ && mixer->rate_hz <= MOST_RATE_HZ &&
           mixer->block_frames > 0 && mixer->block_frames <= UINT16_MAX &&
           mixer->least_needed <= mixer->rate_hz / 10 && mixer->frames_per_ms > mixer->rate_hz &&
           mixer->most_needed == 2 * (mixer->block_frames + mixer->least_needed);
}

static bool has_channels(const host_image *image, const dosbox_mixer *mixer)
{
    mixer_channel *channel = mixer->channels;
    for (uint32_t count = 0; channel; channel = *next_of(channel), count++)
        if (count == MOST_CHANNELS || !range_holds(image->code, (uintptr_t)channel->handler) ||
            image_range_at(image->constants, (uintptr_t)*name_of(channel)).end == 0)
            return false;
    return true;
}

dosbox_mixer *dosbox_find_mixer(const host_image *image, const channel_layout *layout)
{
    fm.layout = *layout;
    fm.mixer = NULL;
    fm.channel = NULL;
    for (size_t i = 0; i < IMAGE_MOST_RANGES; i++) {
        const address_range data = image->data[i];
        for (uintptr_t at = data.start; at + sizeof *fm.mixer <= data.end; at += sizeof at)
            if (has_mixer_settings(pointer_to(at)) && has_channels(image, pointer_to(at)))
                return fm.mixer = pointer_to(at);
    }
    return NULL;
}

/* ---- Playing -------------------------------------------------------------------------------- */

static void add_frames(const int16_t samples[][SESSION_SIDES], size_t frames)
{
    const uintptr_t start = fm.mixer->position + fm.channel->done;
    const int64_t multiplier[SESSION_SIDES] = {fm.channel->multiplier[0],
                                               fm.channel->multiplier[1]};
    for (size_t i = 0; i < frames; i++) {
        int32_t *work = fm.mixer->work[(start + i) % DOSBOX_MIXER_FRAMES];
        for (size_t side = 0; side < SESSION_SIDES; side++) {
            /* At volumes over 400% the sum may not fit, and DOSBox's own would wrap round. */
            const int64_t sum = work[side] + samples[i][side] * multiplier[side];
            work[side] = sum == (int32_t)sum ? (int32_t)sum : sum > 0 ? INT32_MAX : INT32_MIN;
        }
    }
    fm.channel->done += frames;
}

/* DOSBox counts `unused` at the channel's own rate. The card plays at the mixer's instead. */
static void play(uintptr_t unused)
{
    (void)unused;
    mixer_channel *channel = fm.channel;
    if (channel->done < fm.mixer->done)
        channel->done = fm.mixer->done;
    while (channel->done < channel->needed) {
        int16_t samples[CHUNK_FRAMES][SESSION_SIDES];
        const uintptr_t left = channel->needed - channel->done;
        const size_t frames = left < CHUNK_FRAMES ? left : CHUNK_FRAMES;
        dosbox_play(fm.host, samples[0], frames);
        add_frames((const int16_t(*)[SESSION_SIDES])samples, frames);
    }
}

/* ---- Taking the channel --------------------------------------------------------------------- */

static uint32_t rate_hz(void)
{
    return fm.mixer->rate_hz;
}

static mixer_channel *add_channel(void)
{
    memset(&fm.added, 0, sizeof fm.added);
    mixer_channel *channel = &fm.added.channel;
    channel->scale = fm.layout.fm_scale;
    channel->rate_step = RATE_STEP_ONE;
    for (size_t side = 0; side < SESSION_SIDES; side++) {
        channel->volume[side] = 1;
        channel->multiplier[side] =
            (int32_t)(MULTIPLIER_ONE * channel->scale * fm.mixer->master_volume[side]);
    }
    *name_of(channel) = "FM";
    *next_of(channel) = fm.mixer->channels;
    atomic_thread_fence(memory_order_release);
    return fm.mixer->channels = channel;
}

static void take(dosbox *host)
{
    mixer_channel *channel = fm.mixer->channels;
    while (channel && strcmp(*name_of(channel), "FM") != 0)
        channel = *next_of(channel);
    fm.host = host;
    fm.channel = channel ? channel : add_channel();
    fm.stock_handler = fm.channel->handler;
    fm.channel->handler = play;
    *(bool *)field_of(fm.channel, fm.layout.enabled) = true;
}

static void release(void)
{
    mixer_channel **link = &fm.mixer->channels;
    while (*link && (*link)->handler != play)
        link = next_of(*link);
    if (*link == &fm.added.channel)
        *link = *next_of(*link);
    else if (*link)
        (*link)->handler = fm.stock_handler;
}

const dosbox_channel dosbox_mixer_channel = {.rate_hz = rate_hz, .take = take, .release = release};
