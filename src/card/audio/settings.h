/* The settings that shape the sound, and the changes to them that rendering has yet to reach.
 *
 * Rendering lags behind the host by any amount. So the guest's mixer levels and the host's options
 * are queued, like writes to the chip, and each change acts at the frame in which it was made. */
#ifndef SRC_CARD_AUDIO_SETTINGS_H
#define SRC_CARD_AUDIO_SETTINGS_H

#include "src/common/serial.h"

/* Snapshots store these numbers. */
typedef enum card_setting {
    SETTING_MIXER,      /* the attenuation in dB: left in the low byte, right in the next */
    SETTING_GAIN,       /* see glide.h */
    SETTING_GLIDE_RATE, /* of the mixer, the gain and the mutes */
    SETTING_MUTES,      /* a bit for each voice */
    SETTING_FILTER,     /* 0 or 1, like the next three */
    SETTING_DC_REMOVER,
    SETTING_GATE,
    SETTING_FADE,
    SETTING_FADE_WAIT, /* frames */
    SETTING_FADE_RATE,
    SETTINGS
} card_setting;

typedef struct setting_change {
    uint64_t frame;
    uint32_t value;
    uint8_t setting;
} setting_change;

/* The changes are a ring, whose slots are kept by the caller. */
enum { CHANGE_SLOTS = 2048 };

typedef struct card_settings {
    uint32_t heard[SETTINGS];  /* as of the frame being rendered */
    uint32_t latest[SETTINGS]; /* once every change has been reached */
    uint32_t first, count;
} card_settings;

/* True if settings_reach() must take a change before settings_post() can add another. */
static inline bool settings_are_full(const card_settings *settings)
{
    return settings->count == CHANGE_SLOTS;
}

/* Adds a change, at a frame no earlier than the last one's. */
void settings_post(card_settings *settings, setting_change *slots, setting_change change);

/* Gives a setting a value at once, and forgets any changes to it. */
void settings_force(card_settings *settings, setting_change *slots, card_setting setting,
                    uint32_t value);

/* The frame of the oldest change, or UINT64_MAX. */
uint64_t settings_next_frame(const card_settings *settings, const setting_change *slots);

/* Applies the changes up to `frame` to `heard`. Returns false if there were none. */
bool settings_reach(card_settings *settings, const setting_change *slots, uint64_t frame);

/* Saves or loads settings whose changes come no later than `last_frame`. With `slots` NULL, a load
 * checks the changes without keeping them. */
void settings_serial(card_settings *settings, setting_change *slots, uint64_t last_frame,
                     serial *stream);

/* The bytes that each change adds to a snapshot. */
enum { SETTING_CHANGE_BYTES = 13 };

#endif
