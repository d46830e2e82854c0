/* Runs an operator's phase and envelope, and lays them out as its stream. Between writes the phase
 * is a ramp, and the attenuation a staircase whose steps come at frames known in advance. */
#include "core/opl/engine/engine.h"
#include "core/opl/engine/envelope.h"

/* The tremolo climbs 105 steps and comes down again. */
enum { TREMOLO_PEAK = 105, TREMOLO_STEP_FRAMES = 64, TREMOLO_FRAMES = 2 * TREMOLO_PEAK * 64 };

/* A YM3812's envelope clock does not wrap cleanly: after this many frames it goes back to 4. */
enum { YM3812_CLOCK_END = (1 << 19) + 2, YM3812_CLOCK_RESTART = 4 };

static opl_tremolo tremolo_from(const opl_block *block, uint32_t frame)
{
    const uint32_t clock =
        (uint32_t)((block->chip->frame + frame + TREMOLO_FRAMES - 1) % TREMOLO_FRAMES);
    const uint32_t step = clock / TREMOLO_STEP_FRAMES;
    const bool rising = step <= TREMOLO_PEAK;
    const uint32_t height = rising ? step : 2 * TREMOLO_PEAK - step;
    const uint32_t steps_left =
        rising ? opl_least(4 - height % 4, TREMOLO_PEAK + 2 - step) : height % 4 + 1;
    return (opl_tremolo){height / 4, frame + (step + steps_left) * TREMOLO_STEP_FRAMES - clock};
}

void opl_set_clocks(opl_block *block)
{
    const uint64_t frame = block->chip->frame;
    uint32_t clock = frame % (1 << 19), to_wrap = OPL_NO_STEP;
    if (block->chip->model == OPL_YM3812) {
        if (frame >= YM3812_CLOCK_RESTART)
            clock = YM3812_CLOCK_RESTART + (uint32_t)((frame - YM3812_CLOCK_RESTART) %
                                                      (YM3812_CLOCK_END - YM3812_CLOCK_RESTART));
        to_wrap = YM3812_CLOCK_END - clock;
    }
    block->envelope_clock = clock;
    block->clock_wrap = frame + to_wrap;
    block->tremolo = tremolo_from(block, 0);
    block->frames = opl_least(opl_least(block->frames, to_wrap),
                              OPL_VIBRATO_FRAMES - (uint32_t)(frame % OPL_VIBRATO_FRAMES));
}

static uint16_t offset_of(const opl_operator *self, uint32_t attenuation)
{
    if (opl_is_idle(self))
        return OPL_IDLE_OFFSET;
    const uint32_t total = opl_least(self->level + attenuation, OPL_QUIET_ATTENUATION);
    return (uint16_t)(total * OPL_OFFSET_SCALE);
}

/* Runs the envelope through a span in which nothing else adds to or takes from the attenuation. */
static void run_opl_envelope(opl_block *block, uint32_t op, opl_span span, uint32_t attenuation)
{
    opl_operator *self = &block->chip->operators[op];
    uint16_t *offsets = block->streams[op].offsets;
    const uint64_t first = block->chip->frame;
    bool idled = false;
    for (uint32_t frame = span.from; frame < span.to;) {
        const uint16_t offset = offset_of(self, attenuation);
        idled |= offset == OPL_IDLE_OFFSET;
        if (self->due >= first + span.to) {
            block->kernels->fill(offsets + frame, span.to - frame, offset);
            break;
        }
        /* The frame in which the level moves is still heard at the old level. */
        const uint32_t moves = self->due > first + frame ? (uint32_t)(self->due - first) : frame;
        block->kernels->fill(offsets + frame, moves + 1 - frame, offset);
        opl_step_envelope(self, block->envelope_clock + moves);
        frame = moves + 1;
        const uint32_t wait = opl_frames_to_change(self, block->envelope_clock + frame);
        const uint64_t due = first + frame + wait;
        self->due = wait == OPL_NO_STEP       ? OPL_NEVER
                    : due < block->clock_wrap ? due
                                              : block->clock_wrap;
    }
    block->progress[op].idled |= idled;
}

/* Takes an operator through the whole block at once, if it is quiet and stays so. */
static bool rests(opl_block *block, uint32_t op)
{
    opl_operator *self = &block->chip->operators[op];
    if (self->level + self->attenuation < OPL_QUIET_ATTENUATION ||
        self->due < block->chip->frame + block->frames)
        return false;
    const uint16_t offset = offset_of(self, self->attenuation);
    opl_progress *progress = &block->progress[op];
    progress->resting = true;
    progress->idled = offset == OPL_IDLE_OFFSET;
    progress->offset = offset;
    progress->phase = self->phase;
    progress->phase_step = self->phase_step;
    progress->wave = self->registers[OPL_WAVE];
    self->phase = (self->phase + block->frames * self->phase_step) & OPL_PHASE_MASK;
    return true;
}

/* The attenuation changes somewhere in the span. */
static void run_staircase(opl_block *block, uint32_t op, opl_span span, opl_tremolo tremolo)
{
    const opl_operator *self = &block->chip->operators[op];
    for (const uint32_t end = span.to; span.from < end; span.from = span.to) {
        if (span.from >= tremolo.until)
            tremolo = tremolo_from(block, span.from);
        span.to = opl_least(tremolo.until, end);
        run_opl_envelope(block, op, span,
                         self->attenuation + (tremolo.depth >> self->tremolo_shift));
    }
}

static inline void run_stream(opl_block *block, uint32_t op, opl_span span)
{
    opl_operator *self = &block->chip->operators[op];
    opl_stream *stream = &block->streams[op];
    const uint32_t count = span.to - span.from, phase = self->phase;
    const uint16_t wave = self->registers[OPL_WAVE];
    const opl_tremolo tremolo =
        self->tremolo_shift < OPL_NO_TREMOLO ? block->tremolo : (opl_tremolo){0, span.to};

    /* A trigger restarts the phase, but its own frame still uses the old one. */
    const bool steady = self->due >= block->chip->frame + span.to && tremolo.until >= span.to;
    const uint32_t start = !steady && opl_is_triggered(self) ? 0 : phase;
    self->phase = (start + count * self->phase_step) & OPL_PHASE_MASK;
    block->kernels->ramp(stream->positions + span.from, count, start, self->phase_step, wave);
    if (steady && self->level < OPL_IDLE_LEVEL) {
        const uint32_t attenuation = self->attenuation + (tremolo.depth >> self->tremolo_shift);
        block->kernels->fill(stream->offsets + span.from, count, offset_of(self, attenuation));
        return;
    }
    stream->positions[span.from] = opl_position(phase, wave);
    run_staircase(block, op, span, tremolo);
}

static inline void catch_up_operator(opl_block *block, uint32_t op, uint32_t frame)
{
    const opl_span span = {block->progress[op].frames, frame};
    if (span.from >= span.to)
        return;
    block->progress[op].frames = (uint16_t)frame;
    if (span.to - span.from < block->frames || !rests(block, op))
        run_stream(block, op, span);
}

void opl_catch_up(opl_block *block, opl_set set, uint32_t frame)
{
    for (; set; set &= set - 1)
        catch_up_operator(block, opl_lowest(set), frame);
}

void opl_wake(opl_block *block, uint32_t op)
{
    opl_progress *progress = &block->progress[op];
    if (!progress->resting)
        return;
    progress->resting = false;
    block->kernels->ramp(block->streams[op].positions, block->frames, progress->phase,
                         progress->phase_step, progress->wave);
    block->kernels->fill(block->streams[op].offsets, block->frames, progress->offset);
}
