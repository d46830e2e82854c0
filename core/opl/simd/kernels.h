/* The loops that run over many frames at once. Each instruction set has its own set of them.
 *
 * A kernel works in groups of up to OPL_LANES frames, so it may read and write past `count` to the
 * end of a group. What it reads there can be anything. */
#ifndef CORE_OPL_SIMD_KERNELS_H
#define CORE_OPL_SIMD_KERNELS_H

#include "core/opl/opl.h"
#include "core/opl/waves.h"

enum {
    OPL_LANES = 16,
    OPL_STREAM_SIZE = OPL_BLOCK_FRAMES + OPL_LANES,
    OPL_TERM_GROUP = 8 /* this many outputs can be added in 16 bits */
};

/* Frames `from` up to `to` of a block. */
typedef struct opl_span {
    uint32_t from, to;
} opl_span;

/* What an operator plays in each frame of a block. */
typedef struct opl_track {
    uint16_t positions[OPL_STREAM_SIZE];
    uint16_t offsets[OPL_STREAM_SIZE];
} opl_track;

typedef struct opl_stream {
    opl_track track;
    int16_t outputs[OPL_LANES + OPL_STREAM_SIZE]; /* it starts with room for earlier outputs */
} opl_stream;

static inline int16_t *opl_outputs(opl_stream *stream)
{
    return stream->outputs + OPL_LANES;
}

/* One operator's share of a kernel's work. */
typedef struct opl_task {
    opl_stream *stream;
    const opl_tone *tone;  /* or NULL, to play the stream's track, which must have one wave */
    const int16_t *inputs; /* the modulation, for each frame of the block */
} opl_task;

/* Below, i runs through the span. */
typedef struct opl_kernels {
    /* positions[i] = opl_position_at(tone, i), and offsets[i] = tone->offset */
    void (*lay_out)(opl_track *track, const opl_tone *tone, opl_span span);
    /* outputs[i] = opl_output(positions[i], inputs[i], offsets[i]), as if a tone were laid out. No
     * task's inputs may be the outputs of another. */
    void (*play)(const opl_task *tasks, size_t count, opl_span span);
    /* Plays a silent tone with no modulation. Returns false if a modulation of -1 would have given
     * the same outputs. */
    bool (*play_signs)(opl_stream *stream, const opl_tone *tone, opl_span span);
    /* Adds up `count` arrays of OPL_BLOCK_FRAMES outputs, and clamps the sums to 16 bits. */
    void (*add)(int16_t *sums, const int16_t *const *terms, size_t count);
} opl_kernels;

/* A path takes the kernels of a simpler one wherever it has nothing quicker. */
void opl_portable_lay_out(opl_track *track, const opl_tone *tone, opl_span span);
void opl_portable_play(const opl_task *tasks, size_t count, opl_span span);
bool opl_portable_play_signs(opl_stream *stream, const opl_tone *tone, opl_span span);
void opl_portable_add(int16_t *sums, const int16_t *const *terms, size_t count);
#ifdef CPU_BUILDS_AVX2
void opl_avx2_lay_out(opl_track *track, const opl_tone *tone, opl_span span);
void opl_avx2_play(const opl_task *tasks, size_t count, opl_span span);
bool opl_avx2_play_signs(opl_stream *stream, const opl_tone *tone, opl_span span);
void opl_avx2_add(int16_t *sums, const int16_t *const *terms, size_t count);
#endif
#ifdef CPU_BUILDS_AVX512
void opl_avx512_play(const opl_task *tasks, size_t count, opl_span span);
#endif
#ifdef CPU_BUILDS_NEON
void opl_neon_play(const opl_task *tasks, size_t count, opl_span span);
#endif

/* The part of opl_log_wave that a tone plays or, if that is NULL, the stream's track. */
static inline const uint16_t *opl_wave_of(const opl_stream *stream, const opl_tone *tone,
                                          opl_span span)
{
    return &opl_log_wave[tone ? opl_position(0, tone->wave)
                              : opl_with_phase(stream->track.positions[span.from], 0)];
}

/* True for a task whose outputs are only 0 or -1, and so need no table. */
static inline bool opl_is_silent_task(const opl_task *task)
{
    return task->tone && task->tone->offset >= OPL_SILENT_OFFSET;
}

#endif
