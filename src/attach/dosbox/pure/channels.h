/* DOSBox Pure's mixer channels, and the sound that they have mixed but Pure has not yet handed to
 * the front end. That is about one video frame, which Pure's own states leave out. */
#ifndef SRC_ATTACH_DOSBOX_PURE_CHANNELS_H
#define SRC_ATTACH_DOSBOX_PURE_CHANNELS_H

#include "src/attach/dosbox/mixer.h"
#include "src/common/serial.h"

enum { PENDING_MOST_FRAMES = 8192, PENDING_MOST_CHANNELS = 16, PENDING_NAME_SIZE = 8 };

/* How far one channel has got. */
typedef struct pending_channel {
    uint8_t name[PENDING_NAME_SIZE]; /* padded with zeros */
    uint32_t done;
    uint32_t rate_phase;
    int32_t last_frames[2][2]; /* between which it interpolates */
} pending_channel;

/* The counts are those of dosbox_mixer. */
typedef struct pending_sound {
    uint32_t rate_hz;
    uint32_t done, needed, frame_fraction;
    uint32_t channel_count;
    pending_channel channels[PENDING_MOST_CHANNELS];
    uint32_t frame_count;
    int32_t frames[PENDING_MOST_FRAMES][2];
} pending_sound;

/* Returns NULL if there is no mixer with Pure's kind of channel. */
dosbox_mixer *channels_find_mixer(const host_image *image);

/* Makes the FM channel play. Pure turns it off after a silence, and so may a state. */
void channels_wake_fm(dosbox_mixer *mixer);

void channels_get_pending(const dosbox_mixer *mixer, pending_sound *sound);

/* Call it after Pure has loaded a state. With NULL, or sound at another rate, the mixer is left
 * empty. */
void channels_set_pending(dosbox_mixer *mixer, const pending_sound *sound);

/* It takes sizeof(pending_sound) bytes at most. */
void channels_serial_pending(pending_sound *sound, serial *stream);

#endif
