/* Tremolo and vibrato, which depend on the frame count alone, and the pitch that results. */
#ifndef CORE_OPLL_LFO_H
#define CORE_OPLL_LFO_H

#include "core/opll/settings.h"

enum {
    OPLL_TREMOLO_STEP_FRAMES = 64, /* it steps one frame after each multiple of this */
    OPLL_TREMOLO_STEPS = 210,
    OPLL_VIBRATO_STEP_FRAMES = 1024,
    OPLL_VIBRATO_STEPS = 8
};

/* A triangle from 0 to 13 envelope levels. */
static inline uint32_t opll_tremolo(uint64_t frame)
{
    const uint64_t steps = frame ? (frame - 1) / OPLL_TREMOLO_STEP_FRAMES : 0;
    const uint32_t step = (uint32_t)(steps % OPLL_TREMOLO_STEPS);
    return (step < OPLL_TREMOLO_STEPS / 2 ? step : OPLL_TREMOLO_STEPS - step) >> 3;
}

/* How far an operator's phase moves in a frame. */
static inline uint32_t opll_phase_step(const opll_settings *settings, uint64_t frame)
{
    uint32_t pitch = 2 * opll_fnum(settings);
    if (settings->vibrato) {
        const uint32_t step = (uint32_t)(frame / OPLL_VIBRATO_STEP_FRAMES % OPLL_VIBRATO_STEPS);
        const uint32_t bend = step & 1 ? pitch >> 8 : step & 2 ? pitch >> 7 : 0;
        pitch = step & 4 ? pitch - bend : pitch + bend;
    }
    return ((pitch << settings->block >> 1) * settings->multiplier) >> 1;
}

/* The frames from this one until either can next change. */
static inline uint32_t opll_lfo_steady_frames(uint64_t frame)
{
    const uint32_t tremolo =
        OPLL_TREMOLO_STEP_FRAMES - (uint32_t)((frame - 1) % OPLL_TREMOLO_STEP_FRAMES);
    const uint32_t vibrato =
        OPLL_VIBRATO_STEP_FRAMES - (uint32_t)(frame % OPLL_VIBRATO_STEP_FRAMES);
    return tremolo < vibrato ? tremolo : vibrato;
}

#endif
