/* The mixer of DOSBox 0.74 and DOSBox Pure, and the card as its FM channel. The Sound Blaster's
 * mixer, the MIXER command and DOSBox's captures then apply to the card as to DOSBox's own FM. */
#ifndef SRC_ATTACH_DOSBOX_MIXER_H
#define SRC_ATTACH_DOSBOX_MIXER_H

#include "src/attach/dosbox/takeover.h"

enum { DOSBOX_MIXER_FRAMES = 16384 };

/* The fields that open a MixerChannel in every version. */
typedef struct mixer_channel {
    void (*handler)(uintptr_t frames);
    float volume[2], scale;
    int32_t multiplier[2]; /* volume, scale and master volume together; 8192 is 1 */
    uintptr_t rate_step, rate_phase;
    uintptr_t done, needed; /* frames from the mixer's `position` */
} mixer_channel;

/* What differs between versions: the byte offsets of three later fields, and the FM's `scale`. */
typedef struct channel_layout {
    size_t name, enabled, next;
    float fm_scale;
} channel_layout;

/* DOSBox's static `mixer`. Counts are in frames. */
typedef struct dosbox_mixer {
    int32_t work[DOSBOX_MIXER_FRAMES][2]; /* a ring, to which each channel adds */
    uintptr_t position;                   /* of the next frame to be played */
    uintptr_t done, needed, least_needed, most_needed;
    uint32_t frames_per_ms, frame_fraction; /* fixed point */
    float master_volume[2];
    mixer_channel *channels;
    bool no_sound;
    uint32_t rate_hz, block_frames;
} dosbox_mixer;

/* Finds a mixer that has been set up, and whose channels have this layout, or returns NULL.
 * dosbox_mixer_channel then works on it. */
dosbox_mixer *dosbox_find_mixer(const host_image *image, const channel_layout *layout);

/* If DOSBox has no FM, this adds a channel of that name to its mixer. */
extern const dosbox_channel dosbox_mixer_channel;

#endif
