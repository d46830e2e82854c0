/* The kernels in plain C. The inner loops have a fixed length of one 128-bit vector, so that
 * compilers vectorize them even at -O2. */
#include "core/opl/simd/kernels.h"

#include "src/common/attributes.h"

#include <string.h>

enum { PORTABLE_LANES = 8 };

/* The top 16 bits of the phase counter, for one vector of frames. The low three bits come back to
 * where they were every eight frames, so they never carry from one vector to the next. */
typedef struct portable_ramp {
    uint16_t phases[PORTABLE_LANES];
    uint16_t stride;
} portable_ramp;

static inline portable_ramp portable_ramp_from(const opl_tone *tone, uint32_t frame)
{
    static const uint16_t lanes[PORTABLE_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    const uint32_t step = tone->phase_step, phase = tone->phase + frame * step;
    const uint16_t high = (uint16_t)(phase / 8), high_step = (uint16_t)(step / 8);
    const uint16_t low = phase % 8, low_step = step % 8;
    portable_ramp ramp = {.stride = (uint16_t)step};
    for (size_t lane = 0; lane < PORTABLE_LANES; lane++)
        ramp.phases[lane] = (uint16_t)(high + lanes[lane] * high_step +
                                       (uint16_t)(low + lanes[lane] * low_step) / 8);
    return ramp;
}

/* Returns a lane's 10-bit phase, and moves the lane on by one vector. */
static inline uint16_t portable_next_phase(portable_ramp *ramp, size_t lane)
{
    const uint16_t phase = ramp->phases[lane] >> 6;
    ramp->phases[lane] = (uint16_t)(ramp->phases[lane] + ramp->stride);
    return phase;
}

void opl_portable_lay_out(opl_track *track, const opl_tone *tone, opl_span span)
{
    portable_ramp ramp = portable_ramp_from(tone, span.from);
    const uint16_t wave = opl_position(0, tone->wave), offset = tone->offset;
    for (size_t i = span.from; i < span.to; i += PORTABLE_LANES) {
        for (size_t lane = 0; lane < PORTABLE_LANES; lane++) {
            track->positions[i + lane] = wave | portable_next_phase(&ramp, lane);
            track->offsets[i + lane] = offset;
        }
    }
}

/* These two leave the modulated phases in the outputs, for portable_look_up(). */
static void portable_modulate_track(opl_stream *restrict stream, const int16_t *restrict inputs,
                                    opl_span span)
{
    for (size_t i = span.from; i < span.to; i += PORTABLE_LANES)
        for (size_t lane = 0; lane < PORTABLE_LANES; lane++)
            opl_outputs(stream)[i + lane] =
                (int16_t)((stream->track.positions[i + lane] + inputs[i + lane]) &
                          (OPL_PHASES - 1));
}

static void portable_modulate_tone(opl_stream *restrict stream, const opl_tone *tone,
                                   const int16_t *restrict inputs, opl_span span)
{
    portable_ramp ramp = portable_ramp_from(tone, span.from);
    for (size_t i = span.from; i < span.to; i += PORTABLE_LANES)
        for (size_t lane = 0; lane < PORTABLE_LANES; lane++)
            opl_outputs(stream)[i + lane] =
                (int16_t)((portable_next_phase(&ramp, lane) + inputs[i + lane]) & (OPL_PHASES - 1));
}

static ALWAYS_INLINE void portable_look_up(opl_stream *stream, const opl_tone *tone, opl_span span)
{
    const uint16_t *wave = opl_wave_of(stream, tone, span), *offsets = stream->track.offsets;
    const int16_t *linear = opl_linear + (tone ? tone->offset : 0);
    int16_t *outputs = opl_outputs(stream);
    const uint16_t *phases = (const uint16_t *)outputs;
    size_t i = span.from;
    for (; i + PORTABLE_LANES <= span.to; i += PORTABLE_LANES) {
        int16_t group[PORTABLE_LANES];
        UNROLLED
        for (size_t lane = 0; lane < PORTABLE_LANES; lane++)
            group[lane] = linear[(size_t)wave[phases[i + lane]] + (tone ? 0 : offsets[i + lane])];
        memcpy(&outputs[i], group, sizeof group);
    }
    for (; i < span.to; i++)
        outputs[i] = linear[(size_t)wave[phases[i]] + (tone ? 0 : offsets[i])];
}

static void portable_modulate_signs(opl_stream *restrict stream, const opl_tone *tone,
                                    const int16_t *restrict inputs, opl_span span)
{
    const opl_wave_shape shape = opl_wave_shapes[tone->wave];
    const uint16_t mask = shape.zero_mask | shape.sign_mask;
    const uint16_t negative = opl_negative_bits(shape);
    portable_ramp ramp = portable_ramp_from(tone, span.from);
    int16_t *outputs = opl_outputs(stream);
    for (size_t i = span.from; i < span.to; i += PORTABLE_LANES) {
        for (size_t lane = 0; lane < PORTABLE_LANES; lane++) {
            const uint16_t phase = (uint16_t)(portable_next_phase(&ramp, lane) + inputs[i + lane]);
            outputs[i + lane] = (uint16_t)(phase & mask) == negative ? -1 : 0;
        }
    }
}

/* All tasks are modulated before any is looked up, because a processor is slow to load single lanes
 * of a vector that it has only just stored. */
void opl_portable_play(const opl_task *tasks, size_t count, opl_span span)
{
    for (const opl_task *task = tasks; task < tasks + count; task++) {
        if (opl_is_silent_task(task))
            portable_modulate_signs(task->stream, task->tone, task->inputs, span);
        else if (task->tone)
            portable_modulate_tone(task->stream, task->tone, task->inputs, span);
        else
            portable_modulate_track(task->stream, task->inputs, span);
    }
    for (const opl_task *task = tasks; task < tasks + count; task++) {
        if (!task->tone)
            portable_look_up(task->stream, NULL, span);
        else if (!opl_is_silent_task(task))
            portable_look_up(task->stream, task->tone, span);
    }
}

bool opl_portable_play_signs(opl_stream *restrict stream, const opl_tone *tone, opl_span span)
{
    const opl_wave_shape shape = opl_wave_shapes[tone->wave];
    const uint16_t mask = shape.zero_mask | shape.sign_mask, negative = opl_negative_bits(shape);
    portable_ramp ramp = portable_ramp_from(tone, span.from);
    uint16_t flips[PORTABLE_LANES] = {0};
    for (size_t i = span.from; i < span.to; i += PORTABLE_LANES) {
        for (size_t lane = 0; lane < PORTABLE_LANES; lane++) {
            const uint16_t phase = portable_next_phase(&ramp, lane);
            opl_outputs(stream)[i + lane] = (uint16_t)(phase & mask) == negative ? -1 : 0;
            flips[lane] |= (uint16_t)((phase ^ (phase - 1)) & mask);
        }
    }
    uint64_t halves[2];
    memcpy(halves, flips, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

static inline void portable_add_group(int16_t *restrict sums, const int16_t *const *terms,
                                      size_t count)
{
    memset(sums, 0, OPL_BLOCK_FRAMES * sizeof *sums);
    for (size_t term = 0; term < count; term++) {
        UNROLLED
        for (size_t i = 0; i < OPL_BLOCK_FRAMES; i += PORTABLE_LANES)
            for (size_t lane = 0; lane < PORTABLE_LANES; lane++)
                sums[i + lane] = (int16_t)(sums[i + lane] + terms[term][i + lane]);
    }
}

void opl_portable_add(int16_t *restrict sums, const int16_t *const *terms, size_t count)
{
    if (count <= OPL_TERM_GROUP) {
        portable_add_group(sums, terms, count);
        return;
    }
    int32_t wide[OPL_BLOCK_FRAMES] = {0};
    for (size_t first = 0; first < count; first += OPL_TERM_GROUP) {
        portable_add_group(sums, terms + first,
                           count - first < OPL_TERM_GROUP ? count - first : OPL_TERM_GROUP);
        for (size_t i = 0; i < OPL_BLOCK_FRAMES; i++)
            wide[i] += sums[i];
    }
    for (size_t i = 0; i < OPL_BLOCK_FRAMES; i++) {
        const int32_t floored = wide[i] < INT16_MIN ? INT16_MIN : wide[i];
        sums[i] = (int16_t)(floored > INT16_MAX ? INT16_MAX : floored);
    }
}
