/* The parts of the engine, and the block of frames that they work on together.
 *
 * The die computes one operator in each slot. The engine gets the same samples by computing one
 * operator for many frames at a time:
 *
 *   render.c     cuts a job into blocks, and finds the slot at which each write acts
 *   registers.c  stores a write, after letting whatever it changes catch up
 *   parameters.c works out what the registers mean for an operator
 *   operator.c   runs phase and envelope, and lays them out as a stream for each operator
 *   wiring.c     follows the connections, slot by slot but only while they are changing
 *   synth.c      turns streams into outputs, with feedback.c, drums.c and quiet.c
 *   mix.c        adds the outputs up
 *
 * A write to pitch, level, envelope or wave interrupts only the streams of the operators that hear
 * it. Only a change of wiring interrupts the synthesis. */
#ifndef CORE_OPL_ENGINE_ENGINE_H
#define CORE_OPL_ENGINE_ENGINE_H

#include "core/opl/opl.h"
#include "core/opl/simd/kernels.h"

enum {
    OPL_BLOCK_FRAMES = 64,
    OPL_VIBRATO_FRAMES = 1024, /* the vibrato moves this often, and only between blocks */
    OPL_SWEEPS_TO_SETTLE = 2,  /* after its own, for a change to get through the wiring */
    OPL_STREAM_SIZE = OPL_BLOCK_FRAMES + OPL_LANES
};

/* One operator's way through a block. Any stream may be overrun by up to OPL_LANES. */
typedef struct opl_stream {
    _Alignas(64) uint16_t positions[OPL_STREAM_SIZE];
    uint16_t offsets[OPL_STREAM_SIZE];
    int16_t outputs[OPL_LANES + OPL_STREAM_SIZE]; /* room for earlier outputs comes first */
} opl_stream;

/* What is known about a stream. */
typedef struct opl_progress {
    const int16_t *outputs; /* at frame 0 of the block: in the stream, or opl_zeros */
    uint16_t frames;        /* of the block, that the operator has been run for */
    bool idled;             /* some of its offsets are OPL_IDLE_OFFSET */
    bool wave_changed;

    /* An operator that is quiet for the whole block rests: these stand in for its stream. */
    bool resting;
    uint8_t wave;
    uint16_t offset;
    uint32_t phase, phase_step;
} opl_progress;

/* The attenuation that deep tremolo adds, and a frame of the block before which that holds. */
typedef struct opl_tremolo {
    uint32_t depth, until;
} opl_tremolo;

typedef struct opl_block {
    opl_chip *chip; /* its `frame` is the block's first */
    const opl_kernels *kernels;
    const uint16_t *gains;
    int16_t *samples;
    uint32_t frames;
    uint32_t done; /* frames whose samples are finished */
    uint32_t slot; /* the wiring has been followed up to here: a change acts from this slot on */
    uint32_t envelope_clock; /* at the first frame */
    uint64_t clock_wrap;     /* the frame at which that clock next jumps back */
    opl_tremolo tremolo;     /* at the first frame */
    opl_progress progress[OPL_OPERATORS];
    opl_stream streams[OPL_OPERATORS];
} opl_block;

/* Frames `from` up to `to` of a block. */
typedef struct opl_span {
    uint32_t from, to;
} opl_span;

static inline uint32_t opl_least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static inline int16_t *opl_own_outputs(opl_block *block, uint32_t op)
{
    return block->streams[op].outputs + OPL_LANES;
}

/* An operator's FB, or 0 if it does not modulate itself. */
static inline uint32_t opl_feedback_of(const opl_chip *chip, uint32_t op)
{
    return chip->wiring.input[op] % OPL_FROM_PREVIOUS;
}

/* Whether a YM3812's sum goes without this operator for the whole block. */
static inline bool opl_is_left_out(const opl_block *block, uint32_t op)
{
    return block->progress[op].offset == OPL_IDLE_OFFSET && block->chip->model == OPL_YM3812;
}

/* Below, frames and slots count from the start of the block. */

/* registers.c: a data write to the selected address, just before a slot or, if that has gone by, at
 * once. */
void opl_store(opl_block *block, uint32_t slot, uint8_t value);
/* The operator at an address, or OPL_OPERATORS. */
uint32_t opl_operator_at(uint32_t address);

/* parameters.c: reads the registers afresh; or only the pitch, when the vibrato has moved. */
void opl_refresh(opl_chip *chip, opl_set set);
void opl_retune(opl_chip *chip, uint32_t op);

/* operator.c: sets the block's clocks, and shortens it so that it ends where one of them jumps. */
void opl_set_clocks(opl_block *block);
/* Runs operators up to a frame. A change to them may then be made, followed by a refresh. */
void opl_catch_up(opl_block *block, opl_set set, uint32_t frame);
/* Writes the stream of a resting operator after all. */
void opl_wake(opl_block *block, uint32_t op);

/* wiring.c: follows the wiring up to a slot, synthesizing the sweeps that it leaves behind. */
void opl_wire_until(opl_block *block, uint32_t slot);
/* Announces a change to the wiring. */
void opl_rewire(opl_block *block);
/* A side's sum takes this operator, and all above it, one frame late. Side 0 is left, or mono. */
static inline uint32_t opl_first_late(opl_model model, uint32_t side)
{
    return model == OPL_YMF262 && side == 0 ? 33 : 15;
}

/* synth.c: finishes the samples up to a frame, under the wiring in hand. */
void opl_synthesize(opl_block *block, uint32_t frame);

/* feedback.c: the outputs of the operators that modulate themselves; then, once all outputs are
 * known, the queues. */
void opl_run_feedback(opl_block *block, opl_span span);
void opl_fill_queues(opl_block *block, opl_span span);

/* drums.c: replaces the positions of the hi-hat, snare and cymbal. */
void opl_strike_metal(opl_block *block, opl_span span);

/* quiet.c: the outputs of a resting operator, without feedback or with. */
void opl_run_quiet(opl_block *block, uint32_t op, const int16_t *inputs, opl_span span);
void opl_run_quiet_loop(opl_block *block, uint32_t op, opl_span span);
/* The outputs of an operator that gives nothing, from frame -1 on. */
extern const int16_t *const opl_zeros;

/* mix.c */
void opl_mix(opl_block *block, opl_span span);

/* voices.c: the voice that an operator is heard as. */
uint32_t opl_voice_of(const opl_chip *chip, uint32_t op);

#endif
