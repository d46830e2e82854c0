/* The output stage, which turns the chips' frames into the card's:
 *
 *     chip -> DC remover -> low-pass -> 5 Hz high-pass -> x gain x mixer x fade x gate -> 16 bits
 *
 * The gains come last, where turning one down also hides whatever the filters still hold. */
#ifndef SRC_CARD_AUDIO_OUTPUT_H
#define SRC_CARD_AUDIO_OUTPUT_H

#include "src/card/audio/filter.h"
#include "src/card/audio/frames.h"
#include "src/card/audio/settings.h"

/* What is fixed when a card is made. */
typedef struct output_design {
    bool mono; /* both sides carry the same samples, so only the left is filtered */
    low_pass low_pass[LOW_PASS_SECTIONS];
    uint32_t low_pass_count;
    high_pass coupling, dc_remover;
    uint32_t opening_rate, gate_closing_rate, gate_hold_frames;
} output_design;

/* One side's filters. */
typedef struct output_filters {
    high_pass_state dc_remover, coupling;
    low_pass_state low_pass[LOW_PASS_SECTIONS];
} output_filters;

/* All that changes from frame to frame. It has no padding, so memcmp() can compare it. */
typedef struct output_state {
    output_filters filters[SIDES];
    uint32_t level[SIDES], level_target[SIDES]; /* gain and mixer together */
    uint32_t fade, gate;
    uint32_t gate_hold_frames;
    uint32_t unused;
} output_state;

output_design output_design_for(const analogue_section *sections, bool mono, double frame_hz);

/* The state at power-on. output_follow_settings() must come next. */
output_state output_start(void);

/* Follows a change of settings, by a glide or `at_once`. */
void output_follow_settings(output_state *state, const uint32_t *settings, bool at_once);

/* Processes one or more stereo frames in place. While `fading`, the sound fades out. */
void output_run(output_state *state, const output_design *design, const uint32_t *settings,
                bool fading, int16_t *samples, size_t frames);

void output_serial(output_state *state, serial *stream);

#endif
