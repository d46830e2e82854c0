/* From the chip's frames to the card's:
 *
 *     chip -> DC remover -> low-pass -> 5 Hz high-pass -> x gain x mixer x fade x gate -> 16 bits
 *
 * The gains come last, where turning one down also hides whatever the filters still hold. */
#ifndef SRC_CARD_AUDIO_SHAPER_H
#define SRC_CARD_AUDIO_SHAPER_H

#include "src/card/audio/filter.h"
#include "src/card/audio/settings.h"

/* What is fixed when a card is made. */
typedef struct shaper_design {
    low_pass low_pass[LOW_PASS_SECTIONS];
    uint32_t low_pass_count;
    high_pass coupling, dc_remover;
    uint32_t opening_rate, gate_closing_rate, gate_hold_frames;
} shaper_design;

/* All that changes from frame to frame. It has no padding, so memcmp() can compare it. */
typedef struct shaper_state {
    high_pass_state dc_remover, coupling;
    low_pass_state low_pass[LOW_PASS_SECTIONS];
    uint32_t level[SIDES], level_target[SIDES]; /* gain and mixer together */
    uint32_t fade, gate;
    uint32_t gate_hold_frames;
    uint32_t unused;
} shaper_state;

shaper_design shaper_design_for(const analogue_section *sections, double frame_hz);

/* The state at power-on, before shaper_aim(). */
shaper_state shaper_start(void);

/* Follows a change of settings, by a glide or `at_once`. */
void shaper_aim(shaper_state *state, const uint32_t *settings, bool at_once);

/* Shapes stereo frames in place. While `fading`, the sound fades out. */
void shaper_run(shaper_state *state, const shaper_design *design, const uint32_t *settings,
                bool fading, int16_t *samples, size_t frames);

void shaper_serial(shaper_state *state, serial *stream);

#endif
