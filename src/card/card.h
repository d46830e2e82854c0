/* The inside of a card.
 *
 *     in, out --> ports.c --> timers ----------------------------------------------> status
 *                    |------> queue.c -----> sound.c: chips, output.c --> render.c --> frames
 *                    '------> mixer.c --.       ^                         (resampler)
 *     set, mute --> controls.c ---------'--> settings.c
 *
 * The left half runs at the host's present cycle, and only records what happened when. The right
 * half runs when the host renders, and applies each write and each change of setting at its time.
 */
#ifndef SRC_CARD_CARD_H
#define SRC_CARD_CARD_H

#include "core/opl/timers.h"
#include "src/card/audio/mutes.h"
#include "src/card/audio/output.h"
#include "src/card/audio/resampler.h"
#include "src/card/bus/timebase.h"
#include "src/card/models.h"
#include "src/card/options.h"

enum { WRITE_SLOTS = 12288 };

/* A chip, with its timers and the writes that wait for it. */
typedef struct chip_socket {
    uint64_t status_until; /* the cycle before which `status` holds, unless a timer is written */
    uint8_t status;
    bool written; /* since power-on */
    opl_timers timers;
    write_queue queue;
    fm_chip chip;
} chip_socket;

/* What a reset clears and a snapshot holds, apart from the resampler and the queues' slots. */
typedef struct card_state {
    timebase time;
    uint64_t frame; /* the next one that the chips render */
    chip_socket sockets[MAX_CHIPS];
    card_mixer mixer;
    card_settings settings;
    card_mutes mutes;
    output_state output;
} card_state;

struct opl388_card {
    /* Fixed when the card is made. */
    void *allocation;     /* the card lies in this, aligned more strictly than calloc() does */
    opl388_config config; /* with the defaults filled in; the clock is in state.time */
    const card_model *model;
    output_design output;

    /* The host's choices, and what follows from them. */
    option_values options;
    uint32_t muted;
    uint8_t decoded_flags; /* a mask that hides the mixer's ports while it is off */
    uint64_t read_cycles, write_cycles;
    write_waits waits;
    cpu_path path;

    /* Working memory that is too large for the stack. Nothing stays in it between calls. */
    union {
        fm_scratch chip;
        card_state snapshot; /* that is being checked */
    } scratch;
    int16_t mono_block[MAX_CHIPS][BLOCK_FRAMES]; /* from mono chips, on its way to being frames */
    int16_t block[BLOCK_FRAMES * SIDES];         /* on its way to the resampler, or being dropped */

    card_state state;
    card_resampler resampler; /* if config.rate_hz is not 0 */
    setting_change change_slots[CHANGE_SLOTS];
    chip_write write_slots[WRITE_SLOTS];
};

static inline double card_frame_hz(const opl388_card *card)
{
    return (double)card->config.chip_hz / card->model->chip->facts.frame_ticks;
}

/* The samples in one of the frames that the host gets. */
static inline uint32_t card_channels(const opl388_card *card)
{
    const opl388_model_facts *facts = &card->model->facts;
    return card->config.exact ? facts->chip_count * facts->chip->outputs : SIDES;
}

/* One chip's share of the write slots. */
static inline chip_write *card_slots(opl388_card *card, uint32_t chip)
{
    return &card->write_slots[chip * (WRITE_SLOTS / MAX_CHIPS)];
}

#endif
