#include "src/card/audio/output.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/chip.h"
#include "src/card/audio/glide.h"
#include "src/card/audio/mixer.h"
#include "src/common/attributes.h"
#include "src/common/invariant.h"

static const double coupling_hz = 5;
/* This corner removes a step about as fast as subtracting the average of 80 frames does. */
static const double dc_remover_hz = 200;

static const double opening_seconds = 0.001;
static const double gate_closing_seconds = 0.1;
/* Long enough that the gate does not flutter between the peaks of a quiet, low note. */
static const double gate_hold_seconds = 0.02;
/* -65 dB: the most that a YMF262's eighteen finished voices add up to. */
enum { GATE_THRESHOLD = 18 };

output_design output_design_for(const analogue_section *sections, bool mono, double frame_hz)
{
    output_design design = {
        .mono = mono,
        .coupling = high_pass_design(coupling_hz, frame_hz),
        .dc_remover = high_pass_design(dc_remover_hz, frame_hz),
        .opening_rate = glide_rate(opening_seconds * frame_hz, 1),
        .gate_closing_rate = glide_rate(gate_closing_seconds * frame_hz, 1),
        .gate_hold_frames = (uint32_t)lround(gate_hold_seconds * frame_hz),
    };
    for (size_t i = 0; i < LOW_PASS_SECTIONS && sections[i].corner_hz > 0; i++)
        design.low_pass[design.low_pass_count++] = low_pass_design(sections[i], frame_hz);
    return design;
}

output_state output_start(void)
{
    return (output_state){.fade = UNITY_GAIN, .gate = UNITY_GAIN};
}

void output_follow_settings(output_state *state, const uint32_t *settings, bool at_once)
{
    for (card_side side = SIDE_LEFT; side < SIDES; side++) {
        const uint8_t db = (uint8_t)(settings[SETTING_MIXER] >> (8 * side));
        const uint32_t mixer_gain = db == MIXER_SILENT ? 0 : gain_from_db(-db);
        state->level_target[side] = gain_product(settings[SETTING_GAIN], mixer_gain);
        if (at_once)
            state->level[side] = state->level_target[side];

        /* A filter that is switched on again must not start with old sound in it. */
        output_filters *filters = &state->filters[side];
        if (!settings[SETTING_DC_REMOVER])
            filters->dc_remover = (high_pass_state){0};
        if (!settings[SETTING_FILTER])
            *filters = (output_filters){.dc_remover = filters->dc_remover};
    }
}

/* The arguments of one output_run(). */
typedef struct output_job {
    output_state *state;
    const output_design *design;
    const uint32_t *settings;
    uint32_t fade_target, fade_rate;
} output_job;

/* ---- Gains ---------------------------------------------------------------------------------- */

/* The gate measures the chip's own samples, so no volume control moves its threshold. */
static bool gate_opens(const output_job *run, const int16_t *chip_frame)
{
    uint32_t *hold_frames = &run->state->gate_hold_frames;
    if (!run->settings[SETTING_GATE])
        return true;
    if (abs(chip_frame[SIDE_LEFT]) > GATE_THRESHOLD || abs(chip_frame[SIDE_RIGHT]) > GATE_THRESHOLD)
        *hold_frames = run->design->gate_hold_frames;
    else if (*hold_frames > 0)
        --*hold_frames;
    return *hold_frames > 0;
}

static void step_gains(const output_job *run, const int16_t *chip_frame)
{
    output_state *state = run->state;
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        state->level[side] = glide_step(state->level[side], state->level_target[side],
                                        run->settings[SETTING_GLIDE_RATE]);
    state->fade = glide_step(state->fade, run->fade_target, run->fade_rate);
    state->gate = gate_opens(run, chip_frame)
                      ? glide_step(state->gate, UNITY_GAIN, run->design->opening_rate)
                      : glide_step(state->gate, 0, run->design->gate_closing_rate);
}

static bool gains_are_steady(const output_job *run)
{
    const output_state *state = run->state;
    return state->level[SIDE_LEFT] == state->level_target[SIDE_LEFT] &&
           state->level[SIDE_RIGHT] == state->level_target[SIDE_RIGHT] &&
           state->fade == run->fade_target && state->gate == UNITY_GAIN &&
           !run->settings[SETTING_GATE];
}

static uint32_t gain_of(const output_state *state, card_side side)
{
    return gain_product(state->level[side], gain_product(state->fade, state->gate));
}

static inline int16_t to_sample(int64_t fine, uint32_t gain)
{
    enum { SHIFT = FINE_BITS + GAIN_BITS };
    if (gain == UNITY_GAIN)
        return chip_clamp((fine + (1 << (FINE_BITS - 1))) >> FINE_BITS);
    return chip_clamp((fine * gain + (INT64_C(1) << (SHIFT - 1))) >> SHIFT);
}

/* ---- Filters -------------------------------------------------------------------------------- */

/* What a run of the stage has to do. All of it is in one loop, so that the filters' delays overlap.
 */
typedef struct filter_chain {
    bool mono, dc_remover, coupling;
    uint32_t low_pass_count;
    bool gliding; /* a gain changes from frame to frame */
    uint32_t gains[SIDES];
} filter_chain;

static ALWAYS_INLINE int64_t filter_sample(const output_design *design, filter_chain chain,
                                           output_filters *filters, int16_t sample)
{
    int64_t fine = sample * (INT64_C(1) << FINE_BITS);
    if (chain.dc_remover)
        fine = high_pass_step(design->dc_remover, &filters->dc_remover, fine);
    if (chain.low_pass_count > 0)
        fine = low_pass_step(&design->low_pass[0], &filters->low_pass[0], (int32_t)fine);
    if (chain.low_pass_count > 1)
        fine = low_pass_step(&design->low_pass[1], &filters->low_pass[1], (int32_t)fine);
    return chain.coupling ? high_pass_step(design->coupling, &filters->coupling, fine) : fine;
}

static ALWAYS_INLINE void run_chain(const output_job *run, filter_chain chain, int16_t *samples,
                                    size_t count)
{
    output_state *state = run->state;
    const output_design copy = *run->design, *design = &copy;
    output_filters left = state->filters[SIDE_LEFT], right = state->filters[SIDE_RIGHT];
    for (int16_t *frame = samples; frame < samples + SIDES * count; frame += SIDES) {
        if (chain.gliding) {
            step_gains(run, frame);
            chain.gains[SIDE_LEFT] = gain_of(state, SIDE_LEFT);
            chain.gains[SIDE_RIGHT] = gain_of(state, SIDE_RIGHT);
        }
        const int16_t first = to_sample(filter_sample(design, chain, &left, frame[SIDE_LEFT]),
                                        chain.gains[SIDE_LEFT]);
        const int16_t second =
            chain.mono ? first
                       : to_sample(filter_sample(design, chain, &right, frame[SIDE_RIGHT]),
                                   chain.gains[SIDE_RIGHT]);
        chip_store_two(frame, first, second);
    }
    state->filters[SIDE_LEFT] = left;
    state->filters[SIDE_RIGHT] = chain.mono ? left : right;
}

/* The chain of a card with its filters on, no DC remover and steady gains. */
static inline filter_chain usual_chain(bool mono, uint32_t sections, uint32_t left, uint32_t right)
{
    return (filter_chain){
        .mono = mono, .coupling = true, .low_pass_count = sections, .gains = {left, right}};
}

static void run_stage(const output_job *run, int16_t *samples, size_t count)
{
    const bool filtered = run->settings[SETTING_FILTER];
    const filter_chain chain = {
        .mono = run->design->mono,
        .dc_remover = run->settings[SETTING_DC_REMOVER],
        .coupling = filtered,
        .low_pass_count = filtered ? run->design->low_pass_count : 0,
        .gliding = !gains_are_steady(run),
        .gains = {gain_of(run->state, SIDE_LEFT), gain_of(run->state, SIDE_RIGHT)}};

    /* The usual chains each get a copy of the loop, in which all that they leave out is constant.
     */
    const uint32_t left = chain.gains[SIDE_LEFT], right = chain.gains[SIDE_RIGHT];
    const uint32_t sections = chain.low_pass_count;
    if (!chain.coupling || chain.dc_remover || chain.gliding)
        run_chain(run, chain, samples, count);
    else if (chain.mono)
        run_chain(run, usual_chain(true, sections, left, right), samples, count);
    else if (sections > 0 || left != UNITY_GAIN || right != UNITY_GAIN)
        run_chain(run, usual_chain(false, sections, left, right), samples, count);
    else
        run_chain(run, usual_chain(false, 0, UNITY_GAIN, UNITY_GAIN), samples, count);
}

static bool all_frames_equal(const int16_t *samples, size_t frames)
{
    return memcmp(samples, samples + SIDES, (frames - 1) * SIDES * sizeof *samples) == 0;
}

void output_run(output_state *state, const output_design *design, const uint32_t *settings,
                bool fading, int16_t *samples, size_t frames)
{
    const output_job run = {.state = state,
                            .design = design,
                            .settings = settings,
                            .fade_target = fading ? 0 : UNITY_GAIN,
                            .fade_rate =
                                fading ? settings[SETTING_FADE_RATE] : design->opening_rate};
    INVARIANT(frames > 0);
    if (!all_frames_equal(samples, frames)) {
        run_stage(&run, samples, frames);
        return;
    }
    /* If a frame leaves the state as it was, its repeats will too, so silence is only copied. */
    const output_state before = *state;
    run_stage(&run, samples, 1);
    if (memcmp(&before, state, sizeof before) != 0) {
        run_stage(&run, samples + SIDES, frames - 1);
        return;
    }
    for (size_t done = 1; done < frames; done *= 2) {
        const size_t count = done < frames - done ? done : frames - done;
        memcpy(&samples[SIDES * done], samples, count * SIDES * sizeof *samples);
    }
}

void output_serial(output_state *state, serial *stream)
{
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        high_pass_serial(&state->filters[side].dc_remover, stream);
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        high_pass_serial(&state->filters[side].coupling, stream);
    for (size_t i = 0; i < LOW_PASS_SECTIONS; i++)
        for (card_side side = SIDE_LEFT; side < SIDES; side++)
            low_pass_serial(&state->filters[side].low_pass[i], stream);
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        serial_u32(stream, &state->level[side], MOST_GAIN);
    serial_u32(stream, &state->fade, UNITY_GAIN);
    serial_u32(stream, &state->gate, UNITY_GAIN);
    serial_u32(stream, &state->gate_hold_frames, UINT16_MAX);
}
