/* The inside of a card.
 *
 *     in, out --> ports.c --> timers ----------------------------------------------> status
 *                    |------> queue.c -----> sound.c: chips, shaper.c --> render.c --> frames
 *                    '------> mixer.c --.       ^                         (resampler)
 *     set, mute --> controls.c ---------'--> settings.c
 *
 * The left half runs at the host's "now" and only takes notes. The right half follows when the host
 * renders, and finds each write and each change of setting waiting at its own time. */
#ifndef SRC_CARD_CARD_H
#define SRC_CARD_CARD_H

#include "core/opl/timers.h"
#include "src/card/audio/mutes.h"
#include "src/card/audio/resampler.h"
#include "src/card/audio/shaper.h"
#include "src/card/bus/timebase.h"
#include "src/card/early.h"
#include "src/card/models.h"
#include "src/card/options.h"

enum { WRITE_SLOTS = 12288 };

/* A chip, and what stands between it and the ports. */
typedef struct chip_socket {
    uint64_t status_until; /* the cycle before which `status` holds, unless a timer is written */
    uint8_t status;
    bool written; /* since power-on */
    opl_timers timers;
    write_queue queue;
    fm_chip chip;
} chip_socket;

/* What a reset clears and a snapshot holds, along with the slots. It is plain data. */
typedef struct card_state {
    timebase time;
    uint64_t frame; /* the next one that the chips render */
    chip_socket sockets[MAX_CHIPS];
    card_mixer mixer;
    card_settings settings;
    card_mutes mutes;
    shaper_state shaper;
    early_frames early;
} card_state;

struct opl388_card {
    /* Fixed when the card is made. */
    opl388_config config; /* with the defaults filled in; the clock is in state.time */
    const card_model *model;
    shaper_design shaper;

    /* The host's choices, and what follows from them. */
    double options[OPTIONS];
    uint32_t muted;
    uint8_t decoded_flags; /* all of a port's flags, or all but the mixer's */
    uint64_t read_cycles, write_cycles;
    write_waits waits;
    cpu_path path;
    fm_scratch scratch;

    card_state state;
    card_resampler resampler; /* if config.rate_hz is not 0 */
    setting_change change_slots[CHANGE_SLOTS];
    chip_write write_slots[WRITE_SLOTS];
};

static inline double card_frame_hz(const opl388_card *card)
{
    return (double)card->config.chip_hz / card->model->chip->facts.frame_ticks;
}

/* One chip's share of the write slots. */
static inline chip_write *card_slots(opl388_card *card, uint32_t chip)
{
    return &card->write_slots[chip * (WRITE_SLOTS / MAX_CHIPS)];
}

/* card.c: fills in the state at power-on, but for the settings. */
void card_power_on(const opl388_card *card, card_state *state, uint64_t clock_hz, uint64_t cycle);

/* controls.c: brings all that follows from the options, mutes, mixer and clock up to date. Changes
 * to the sound glide from now on, or with `at_once` hold for all sound that is not yet rendered. */
void controls_apply(opl388_card *card, bool at_once);

/* controls.c: the same, for a change to the mixer alone. */
void controls_apply_mixer(opl388_card *card);

#endif
