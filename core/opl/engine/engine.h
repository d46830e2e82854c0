/* The parts of the engine, and the block of frames that they work on together.
 *
 * The die computes one operator in each slot. The engine gets the same samples by computing one
 * operator for many frames at a time:
 *
 *   render.c     cuts a job into blocks, and finds the slot at which each write acts
 *   registers.c  stores a write, after the operators that it changes have been run up to it
 *   parameters.c works out what the registers mean for an operator
 *   operator.c   runs each operator's phase and envelope through the block
 *   routing.c    works out which operators modulate and which are heard
 *   synth.c      computes the outputs, with feedback.c, drums.c and silent.c
 *   mix.c        adds the outputs up
 *   frame.c      does the work of the last two for a block of one frame, with less to set up
 *
 * Most operators do not change within a block, and an opl_tone describes each of those. The others
 * have their position and offset for each frame written out in an opl_track. So a write to pitch,
 * level, envelope or wave slows only its own operators. A write that changes the routing also cuts
 * the block into spans, which are synthesized one after the other. */
#ifndef CORE_OPL_ENGINE_ENGINE_H
#define CORE_OPL_ENGINE_ENGINE_H

#include "core/opl/opl.h"
#include "core/opl/simd/kernels.h"
#include "src/common/invariant.h"

enum {
    OPL_VIBRATO_FRAMES = 1024, /* the vibrato moves this often, and only between blocks */
    OPL_SWEEPS_TO_SETTLE = 2   /* a change of routing is complete this many sweeps after its own */
};

/* The attenuation that deep tremolo adds, and the frame of the block at which that next changes. */
typedef struct opl_tremolo {
    uint32_t depth, until;
} opl_tremolo;

typedef struct opl_block {
    opl_stream streams[OPL_OPERATORS];
    uint8_t frames_run[OPL_OPERATORS]; /* how far each track has been written */

    opl_set started;      /* operators whose tracks have been written for some frames */
    opl_set steady;       /* operators that their tone describes for the whole block */
    opl_set silent;       /* those of them whose outputs are only 0 or -1 */
    opl_set idled;        /* a YM3812's operators that are idle for some of the block */
    opl_set left_out;     /* and those that are idle for all of it, so that the sum skips them */
    opl_set wave_changed; /* operators whose tracks may have more than one wave */
    opl_set sounding;     /* operators that have outputs for the present span; the rest give 0 */

    opl_chip *chip; /* its `frame` is the block's first */
    const opl_kernels *kernels;
    const uint16_t *gains[2]; /* left and right; both NULL for the plain chip */
    int16_t *samples;
    uint32_t frames;
    uint32_t done; /* frames whose samples are finished */
    uint32_t slot; /* the routing has been followed up to here: a change acts from this slot on */
    uint32_t envelope_clock; /* at the first frame */
    uint64_t clock_wrap;     /* the frame at which that clock next jumps back */
    opl_tremolo tremolo;     /* at the first frame */
} opl_block;

static inline uint32_t opl_least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* silent.c: the outputs of an operator that gives nothing. */
extern const int16_t *const opl_zeros;

/* An operator's outputs, indexed by the frame of the block. */
static inline const int16_t *opl_outputs_of(opl_block *block, uint32_t op)
{
    return opl_has(block->sounding, op) ? opl_outputs(&block->streams[op]) : opl_zeros;
}

/* An operator's FB, or 0 if it does not modulate itself. */
static inline uint32_t opl_feedback_of(const opl_chip *chip, uint32_t op)
{
    return chip->routing.input[op] % OPL_FROM_PREVIOUS;
}

/* A side's sum takes this operator, and all above it, one frame late. Side 0 is left, or mono. */
static inline uint32_t opl_first_late(opl_model model, uint32_t side)
{
    return model == OPL_YMF262 && side == 0 ? 33 : 15;
}

/* Below, frames and slots count from the start of the block. */

/* registers.c: writes data to the selected register just before a slot, or at once if that slot has
 * gone by. */
void opl_store(opl_block *block, uint32_t slot, uint8_t value);
/* The operator at a register address, or OPL_OPERATORS. */
uint32_t opl_operator_at(uint32_t address);

/* What follows from an operator's registers, in the parts that can be worked out separately. */
enum opl_part {
    OPL_OFFSET_ONLY = 0,    /* the tone's offset is worked out with every part */
    OPL_PART_TONE = 1 << 0, /* pitch and wave, with vibrato and tremolo */
    OPL_PART_LEVEL = 1 << 1,
    OPL_PART_KEY = 1 << 2,
    OPL_PART_RATES = 1 << 3,
    OPL_ALL_PARTS = (1 << 4) - 1
};

/* parameters.c: works some parts out afresh. */
void opl_refresh(opl_chip *chip, opl_set set, uint32_t parts);
/* The operators whose rates depend on NTS. */
opl_set opl_heeding_nts(const opl_chip *chip);

/* operator.c: sets the block's clocks, and shortens it so that it ends where one of them jumps. */
void opl_set_clocks(opl_block *block);
/* Runs operators up to a frame. The caller may then change their registers, and refresh them. */
void opl_catch_up(opl_block *block, opl_set set, uint32_t frame);
/* Finds the steady operators, which need no catching up. */
void opl_find_tones(opl_block *block);
/* Moves their phases to the end of the block, once their tones have been played. */
void opl_advance_tones(opl_block *block);

/* routing.c: follows the routing up to a slot, and synthesizes the sweeps that it leaves behind. */
void opl_route_until(opl_block *block, uint32_t slot);
/* Must be called before a register that the routing depends on is changed. */
void opl_reroute(opl_block *block);

/* synth.c: finishes the samples up to a frame, with the present routing. */
void opl_synthesize(opl_block *block, uint32_t frame);

/* frame.c: the same, for a YMF262's block of one frame. */
void opl_synthesize_frame(opl_block *block);

/* feedback.c: computes the outputs of the operators that modulate themselves. */
void opl_run_feedback(opl_block *block, opl_span span);
/* Stores the last outputs of the span in the feedback queues, once all outputs are known. */
void opl_fill_queues(opl_block *block, opl_span span);

/* drums.c: replaces the positions of the hi-hat, snare and cymbal. */
void opl_run_noise_drums(opl_block *block, opl_span span);

/* silent.c: false if a silent operator without feedback gives only 0, or nothing takes its outputs.
 */
bool opl_needs_signs(const opl_block *block, uint32_t op, bool has_input);
/* Computes the outputs of a silent operator with feedback. */
void opl_run_silent_feedback(opl_block *block, uint32_t op, opl_span span);

/* mix.c: adds the outputs up into samples. */
void opl_mix(opl_block *block, opl_span span);

#endif
