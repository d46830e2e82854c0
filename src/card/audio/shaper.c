#include "src/card/audio/shaper.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/card/audio/glide.h"

static const double coupling_hz = 5;
/* As quick as subtracting an average of 80 frames. */
static const double dc_remover_hz = 200;

static const double opening_seconds = 0.001;
static const double gate_closing_seconds = 0.1;
/* Long enough that the gate does not flutter between the peaks of a quiet, low note. */
static const double gate_hold_seconds = 0.02;
/* -65 dB: the most that a YMF262's eighteen finished voices add up to. */
enum { GATE_THRESHOLD = 18 };

shaper_design shaper_design_for(const analogue_section *sections, double frame_hz)
{
    shaper_design design = {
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

shaper_state shaper_start(void)
{
    return (shaper_state){.fade = UNITY_GAIN, .gate = UNITY_GAIN};
}

void shaper_aim(shaper_state *state, const uint32_t *settings, bool at_once)
{
    for (card_side side = SIDE_LEFT; side < SIDES; side++) {
        const uint8_t db = (uint8_t)(settings[SETTING_MIXER] >> (8 * side));
        const uint32_t mixer_gain = db == MIXER_SILENT ? 0 : gain_from_db(-db);
        state->level_target[side] = gain_product(settings[SETTING_GAIN], mixer_gain);
        if (at_once)
            state->level[side] = state->level_target[side];
    }
    /* A filter that is switched on again must not start with old sound in it. */
    if (!settings[SETTING_DC_REMOVER])
        state->dc_remover = (high_pass_state){{0}};
    if (!settings[SETTING_FILTER]) {
        state->coupling = (high_pass_state){{0}};
        memset(state->low_pass, 0, sizeof state->low_pass);
    }
}

/* One run's worth of arguments. */
typedef struct shaping {
    shaper_state *state;
    const shaper_design *design;
    const uint32_t *settings;
    uint32_t fade_target, fade_rate;
} shaping;

static void run_filters(const shaping *run, fine_frame *frames, size_t count)
{
    const shaper_design *design = run->design;
    if (run->settings[SETTING_DC_REMOVER])
        high_pass_run(design->dc_remover, &run->state->dc_remover, frames, count);
    if (run->settings[SETTING_FILTER]) {
        for (size_t i = 0; i < design->low_pass_count; i++)
            low_pass_run(&design->low_pass[i], &run->state->low_pass[i], frames, count);
        high_pass_run(design->coupling, &run->state->coupling, frames, count);
    }
}

/* The gate listens to the chip itself, so no volume control moves its threshold. */
static bool gate_opens(const shaping *run, const int16_t *chip_frame)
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

static void step_gains(const shaping *run, const int16_t *chip_frame)
{
    shaper_state *state = run->state;
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        state->level[side] = glide_step(state->level[side], state->level_target[side],
                                        run->settings[SETTING_GLIDE_RATE]);
    state->fade = glide_step(state->fade, run->fade_target, run->fade_rate);
    state->gate = gate_opens(run, chip_frame)
                      ? glide_step(state->gate, UNITY_GAIN, run->design->opening_rate)
                      : glide_step(state->gate, 0, run->design->gate_closing_rate);
}

static bool gains_are_steady(const shaping *run)
{
    const shaper_state *state = run->state;
    return state->level[SIDE_LEFT] == state->level_target[SIDE_LEFT] &&
           state->level[SIDE_RIGHT] == state->level_target[SIDE_RIGHT] &&
           state->fade == run->fade_target && state->gate == UNITY_GAIN &&
           !run->settings[SETTING_GATE];
}

static inline int16_t to_sample(int32_t fine, uint32_t gain)
{
    enum { SHIFT = FINE_BITS + GAIN_BITS };
    const int64_t sample = ((int64_t)fine * gain + (INT64_C(1) << (SHIFT - 1))) >> SHIFT;
    return (int16_t)(sample < INT16_MIN ? INT16_MIN : sample > INT16_MAX ? INT16_MAX : sample);
}

static void apply_gains(const shaper_state *state, const fine_frame *frames, int16_t *samples,
                        size_t count)
{
    const uint32_t opening = gain_product(state->fade, state->gate);
    const uint32_t left = gain_product(state->level[SIDE_LEFT], opening);
    const uint32_t right = gain_product(state->level[SIDE_RIGHT], opening);
    for (size_t i = 0; i < count; i++) {
        samples[SIDES * i + SIDE_LEFT] = to_sample(frames[i].side[SIDE_LEFT], left);
        samples[SIDES * i + SIDE_RIGHT] = to_sample(frames[i].side[SIDE_RIGHT], right);
    }
}

static void shape(const shaping *run, int16_t *samples, size_t count)
{
    fine_frame frames[BLOCK_FRAMES];
    for (size_t i = 0; i < count; i++)
        frames[i] = (fine_frame){{samples[SIDES * i + SIDE_LEFT] * (1 << FINE_BITS),
                                  samples[SIDES * i + SIDE_RIGHT] * (1 << FINE_BITS)}};
    run_filters(run, frames, count);

    size_t done = 0;
    for (; done < count && !gains_are_steady(run); done++) {
        step_gains(run, &samples[SIDES * done]);
        apply_gains(run->state, &frames[done], &samples[SIDES * done], 1);
    }
    apply_gains(run->state, &frames[done], &samples[SIDES * done], count - done);
}

static bool all_frames_equal(const int16_t *samples, size_t frames)
{
    return memcmp(samples, samples + SIDES, (frames - 1) * SIDES * sizeof *samples) == 0;
}

void shaper_run(shaper_state *state, const shaper_design *design, const uint32_t *settings,
                bool fading, int16_t *samples, size_t frames)
{
    const shaping run = {.state = state,
                         .design = design,
                         .settings = settings,
                         .fade_target = fading ? 0 : UNITY_GAIN,
                         .fade_rate = fading ? settings[SETTING_FADE_RATE] : design->opening_rate};
    if (!all_frames_equal(samples, frames)) {
        shape(&run, samples, frames);
        return;
    }
    /* Silence is nearly free: if a frame leaves the state as it was, its repeats will too. */
    const shaper_state before = *state;
    shape(&run, samples, 1);
    if (memcmp(&before, state, sizeof before) != 0) {
        shape(&run, samples + SIDES, frames - 1);
        return;
    }
    for (size_t done = 1; done < frames; done *= 2) {
        const size_t count = done < frames - done ? done : frames - done;
        memcpy(&samples[SIDES * done], samples, count * SIDES * sizeof *samples);
    }
}

void shaper_serial(shaper_state *state, serial *stream)
{
    high_pass_serial(&state->dc_remover, stream);
    high_pass_serial(&state->coupling, stream);
    for (size_t i = 0; i < LOW_PASS_SECTIONS; i++)
        low_pass_serial(&state->low_pass[i], stream);
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        serial_u32(stream, &state->level[side], MOST_GAIN);
    serial_u32(stream, &state->fade, UNITY_GAIN);
    serial_u32(stream, &state->gate, UNITY_GAIN);
    serial_u32(stream, &state->gate_hold_frames, UINT16_MAX);
}
