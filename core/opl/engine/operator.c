/* Runs each operator's phase and envelope through a block. Between writes the phase is a ramp, and
 * the attenuation a staircase whose steps come at frames that are known in advance. */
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
    if (block->chip->tremolo != block->tremolo.depth) {
        block->chip->tremolo = block->tremolo.depth;
        opl_refresh(block->chip, block->chip->with_tremolo, OPL_OFFSET_ONLY);
    }
    block->frames = opl_least(opl_least(block->frames, to_wrap),
                              OPL_VIBRATO_FRAMES - (uint32_t)(frame % OPL_VIBRATO_FRAMES));
}

/* Like a kernel, this may write past the end of the span. */
static inline void fill_offsets(opl_stream *stream, opl_span span, uint16_t offset)
{
    for (size_t i = span.from; i < span.to; i += OPL_LANES)
        for (size_t lane = 0; lane < OPL_LANES; lane++)
            stream->track.offsets[i + lane] = offset;
}

/* Takes the envelope's step in a frame of the block, and works out when the next is due. */
static ALWAYS_INLINE void step_envelope(const opl_block *block, opl_operator *self, uint32_t frame)
{
    opl_step_envelope(self, block->envelope_clock + frame);
    self->tone.offset = opl_offset_of(self, block->tremolo.depth);
    const uint32_t wait = opl_frames_to_change(self, block->envelope_clock + frame + 1);
    const uint64_t due = block->chip->frame + frame + 1 + wait;
    self->due = wait == OPL_NO_STEP ? OPL_NEVER : due < block->clock_wrap ? due : block->clock_wrap;
}

/* Runs the envelope through a span in which the rest of the attenuation stays the same. */
static void run_opl_envelope(opl_block *block, uint32_t op, opl_span span, uint32_t tremolo)
{
    opl_operator *self = &block->chip->operators[op];
    opl_stream *stream = &block->streams[op];
    const uint64_t first = block->chip->frame;
    for (uint32_t frame = span.from; frame < span.to;) {
        const uint16_t offset =
            tremolo == block->tremolo.depth ? self->tone.offset : opl_offset_of(self, tremolo);
        if (offset == OPL_IDLE_OFFSET && block->chip->model == OPL_YM3812)
            block->idled |= opl_bit(op);
        if (self->due >= first + span.to) {
            fill_offsets(stream, (opl_span){frame, span.to}, offset);
            break;
        }
        /* The frame in which the level moves is still heard at the old level. */
        const uint32_t moves = self->due > first + frame ? (uint32_t)(self->due - first) : frame;
        fill_offsets(stream, (opl_span){frame, moves + 1}, offset);
        step_envelope(block, self, moves);
        frame = moves + 1;
    }
}

/* Writes an operator's positions and offsets, from where it is up to a frame. */
static void run_track(opl_block *block, uint32_t op, uint32_t end)
{
    opl_operator *self = &block->chip->operators[op];
    opl_stream *stream = &block->streams[op];
    opl_span span = {block->frames_run[op], end};

    /* A key-on restarts the phase, but its own frame still uses the old one. */
    const uint16_t wave = self->registers[OPL_WAVE], first = opl_position(self->tone.phase, wave);
    const uint32_t start = opl_is_triggered(self) ? 0 : self->tone.phase;
    const uint32_t step = self->tone.phase_step;
    const opl_tone tone = {.phase = start - span.from * step, .phase_step = step, .wave = wave};
    INVARIANT(span.from < span.to);
    block->kernels->lay_out(&stream->track, &tone, span);
    stream->track.positions[span.from] = first;
    self->tone.phase = (tone.phase + end * step) & OPL_PHASE_MASK;

    opl_tremolo tremolo =
        self->tremolo_shift < OPL_NO_TREMOLO ? block->tremolo : (opl_tremolo){0, end};
    for (; span.from < end; span.from = span.to) {
        if (span.from >= tremolo.until)
            tremolo = tremolo_from(block, span.from);
        span.to = opl_least(tremolo.until, end);
        run_opl_envelope(block, op, span, tremolo.depth);
    }
}

/* The same for only the first frame of the block, which is all that frame.c ever needs. */
static inline void run_first_frame(opl_block *block, uint32_t op)
{
    opl_operator *self = &block->chip->operators[op];
    opl_track *track = &block->streams[op].track;
    track->positions[0] = opl_position_at(&self->tone, 0);
    track->offsets[0] = self->tone.offset;
    if (self->tone.offset == OPL_IDLE_OFFSET && block->chip->model == OPL_YM3812)
        block->idled |= opl_bit(op);
    self->tone.phase =
        ((opl_is_triggered(self) ? 0 : self->tone.phase) + self->tone.phase_step) & OPL_PHASE_MASK;
    if (self->due <= block->chip->frame)
        step_envelope(block, self, 0);
}

void opl_catch_up(opl_block *block, opl_set set, uint32_t frame)
{
    INVARIANT(!set || frame <= block->frames);
    INVARIANT(!(set & block->steady));
    for (; set && frame > 0; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        if (block->frames_run[op] >= frame)
            continue;
        if (frame == 1)
            run_first_frame(block, op);
        else
            run_track(block, op, frame);
        block->frames_run[op] = (uint8_t)frame;
        block->started |= opl_bit(op);
    }
}

/* Takes a set of silent operators whose envelope or tremolo moves in the block. Returns those that
 * stay silent whatever it does, and runs their envelopes to the end of the block. */
static opl_set fade_unheard(const opl_block *block, opl_set set)
{
    const uint64_t first = block->chip->frame;
    opl_set faded = 0;
    for (; set; set &= set - 1) {
        opl_operator *self = &block->chip->operators[opl_lowest(set)];
        if (self->stage == OPL_ATTACK || opl_is_triggered(self) ||
            self->level + self->attenuation < OPL_SILENT_ATTENUATION)
            continue;
        /* A YM3812's sum needs the very frame at which an operator goes idle. */
        if (block->chip->model == OPL_YM3812 && self->due < first + block->frames)
            continue;
        while (self->due < first + block->frames)
            step_envelope(block, self, self->due > first ? (uint32_t)(self->due - first) : 0);
        faded |= opl_bit(opl_lowest(set));
    }
    return faded;
}

void opl_find_tones(opl_block *block)
{
    opl_chip *chip = block->chip;
    const uint64_t end = chip->frame + block->frames;
    const opl_set candidates = chip->live & ~block->started;
    if (!candidates)
        return;

    /* This loop has no branches, because the processor could not foresee them. */
    opl_set moving = 0, audible = 0;
    for (size_t op = opl_highest(candidates) + 1; op-- > 0;) {
        const opl_operator *self = &chip->operators[op];
        moving = 2 * moving + (self->due < end);
        audible = 2 * audible + (self->tone.offset < OPL_SILENT_OFFSET);
    }
    if (block->tremolo.until < block->frames)
        moving |= chip->with_tremolo;
    moving &= ~fade_unheard(block, candidates & moving & ~audible);
    block->steady = candidates & ~moving;
    block->silent = block->steady & ~audible;

    for (opl_set set = chip->model == OPL_YM3812 ? block->silent : 0; set; set &= set - 1)
        if (chip->operators[opl_lowest(set)].tone.offset == OPL_IDLE_OFFSET)
            block->left_out |= opl_bit(opl_lowest(set));
}

void opl_advance_tones(opl_block *block)
{
    opl_operator *operators = block->chip->operators;
    const uint32_t frames = block->frames;
    for (opl_set set = block->steady; set; set &= set - 1) {
        opl_tone *tone = &operators[opl_lowest(set)].tone;
        tone->phase = (tone->phase + frames * tone->phase_step) & OPL_PHASE_MASK;
    }
}
