/* Each channel fills a buffer of its own for the current millisecond, at the mixer's rate. DOSBox-X
 * asks for more at each write to an FM register, and at the millisecond's end. Only the emulation
 * thread touches the channels. */
#include "sdlpatch/hosts/dosbox_x/mixer.h"

#include <string.h>

#include "src/common/invariant.h"

enum {
    LEAST_RATE_HZ = 8000,
    MOST_RATE_HZ = 384000,
    MOST_CHANNELS = 64,
    BUFFER_FRAMES = 2048,
    MULTIPLIER_ONE = 1 << 13,
    MS_IN_SECOND = 1000
};

static const float fm_scale = 1.5F;

/* DOSBox-X's MixerChannel. The card has no use for its filter or its resampler. */
typedef struct x_channel {
    void (*handler)(uintptr_t frames);
    float volume[2], scale[2];
    int32_t multiplier[2]; /* volume and scale together */
    int32_t filter_history[8][2], filter_alpha;
    uintptr_t filter_hz;
    uint32_t filter_order;
    bool filter_stages[2];
    uint32_t resampler_phases[4];
    uint32_t needed, needed_fraction; /* frames from the start of the millisecond */
    uint32_t mixed, mixed_fraction;
    uint32_t rate_numerator, rate_denominator, given_denominator;
    bool resampler_is_loaded;
    int32_t resampler_samples[7];
    int32_t buffer[BUFFER_FRAMES][SESSION_SIDES];
    intptr_t last_added;
    uintptr_t done, used; /* frames of the buffer */
    const char *name;
    bool enabled;
    struct x_channel *next;
} x_channel;

typedef struct mixed_number {
    uint32_t whole, numerator, denominator;
} mixed_number;

/* The end of DOSBox-X's static `mixer`. */
struct x_mixer {
    x_channel *channels;
    uint32_t rate_hz, block_frames;
    mixed_number frames_in_ms, frames_in_this_ms;
};

static struct {
    x_mixer *mixer;
    dosbox *host;
    x_channel *channel;
    void (*stock_handler)(uintptr_t frames);
    x_channel added; /* to a DOSBox-X without FM */
} fm;

/* ---- Finding the mixer ---------------------------------------------------------------------- */

/* DOSBox-X works out the later of these from the rate, which no chance set of words would match. */
static bool has_mixer_settings(const x_mixer *mixer)
{
    return mixer->rate_hz >= LEAST_RATE_HZ && mixer->rate_hz <= MOST_RATE_HZ &&
           mixer->frames_in_ms.whole == mixer->rate_hz / MS_IN_SECOND &&
           mixer->frames_in_ms.numerator == mixer->rate_hz % MS_IN_SECOND &&
           mixer->frames_in_ms.denominator == MS_IN_SECOND &&
           mixer->frames_in_this_ms.denominator == MS_IN_SECOND;
}

static bool has_channels(const host_image *image, const x_mixer *mixer)
{
    const x_channel *channel = mixer->channels;
    for (uint32_t count = 0; channel; channel = channel->next, count++)
        if (count == MOST_CHANNELS || !range_holds(image->code, (uintptr_t)channel->handler) ||
            channel->rate_denominator != channel->given_denominator * mixer->rate_hz ||
            channel->done > BUFFER_FRAMES || !channel->name || !*channel->name)
            return false;
    return true;
}

x_mixer *x_mixer_find(const host_image *image)
{
    for (size_t i = 0; i < IMAGE_MOST_RANGES; i++) {
        const address_range data = image->data[i];
        for (uintptr_t at = data.start; at + sizeof(x_mixer) <= data.end; at += sizeof at)
            if (has_mixer_settings(pointer_to(at)) && has_channels(image, pointer_to(at)))
                return pointer_to(at);
    }
    return NULL;
}

/* ---- Playing -------------------------------------------------------------------------------- */

/* At volumes over 500% the product may not fit, and DOSBox-X's own would wrap round. */
static int32_t scaled(int16_t sample, int32_t multiplier)
{
    const int64_t product = (int64_t)sample * multiplier;
    return product > INT32_MAX ? INT32_MAX : product < INT32_MIN ? INT32_MIN : (int32_t)product;
}

/* DOSBox-X counts `unused` at the channel's own rate. The card plays at the mixer's instead. */
static void play(uintptr_t unused)
{
    (void)unused;
    x_channel *channel = fm.channel;
    INVARIANT(channel->done < channel->needed && channel->needed <= BUFFER_FRAMES);
    int16_t samples[BUFFER_FRAMES][SESSION_SIDES];
    const size_t frames = channel->needed - channel->done;
    dosbox_play(fm.host, samples[0], frames);
    for (size_t i = 0; i < frames; i++, channel->done++)
        for (size_t side = 0; side < SESSION_SIDES; side++)
            channel->buffer[channel->done][side] =
                scaled(samples[i][side], channel->multiplier[side]);
}

/* ---- Taking the channel --------------------------------------------------------------------- */

static uint32_t rate_hz(void)
{
    return fm.mixer->rate_hz;
}

static x_channel *add_channel(void)
{
    const int32_t multiplier = (int32_t)(MULTIPLIER_ONE * fm_scale);
    fm.added = (x_channel){.volume = {1, 1},
                           .scale = {fm_scale, fm_scale},
                           .multiplier = {multiplier, multiplier},
                           .rate_numerator = rate_hz(),
                           .rate_denominator = rate_hz(),
                           .given_denominator = 1,
                           .name = "FM",
                           .next = fm.mixer->channels};
    return fm.mixer->channels = &fm.added;
}

static void take(dosbox *host)
{
    x_channel *channel = fm.mixer->channels;
    while (channel && strcmp(channel->name, "FM") != 0)
        channel = channel->next;
    fm.host = host;
    fm.channel = channel ? channel : add_channel();
    fm.stock_handler = fm.channel->handler;
    fm.channel->handler = play;
    x_mixer_wake_channel();
}

static void release(void)
{
    x_channel **link = &fm.mixer->channels;
    while (*link && (*link)->handler != play)
        link = &(*link)->next;
    if (*link == &fm.added)
        *link = fm.added.next;
    else if (*link)
        (*link)->handler = fm.stock_handler;
}

const dosbox_channel *x_mixer_channel(x_mixer *mixer)
{
    static const dosbox_channel channel = {
        .rate_hz = rate_hz, .take = take, .release = release, .keeps_other_chips = true};
    fm.mixer = mixer;
    return &channel;
}

const void *x_mixer_wake_channel(void)
{
    fm.channel->enabled = true;
    return fm.channel;
}
