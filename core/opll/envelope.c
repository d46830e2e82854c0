/* An operator's envelope. The envelope clock advances once in four frames, which are called a beat
 * here. Key scaling adds a fraction of a rate, in quarters. */
#include "core/opll/envelope.h"

enum { FIRST_FAST_RATE = 12, INSTANT_RATE = 15 };

/* A slow rate can move only in a beat that starts on a multiple of this many frames. */
static uint32_t slow_period(uint32_t rate)
{
    return 1U << (13 - rate);
}

/* A slow rate moves at every odd multiple of its period. The fraction's high bit adds half as many
 * moves again, and its low bit a quarter. */
static bool slow_rate_moves(uint32_t rate, uint32_t fraction, uint32_t frame)
{
    const uint32_t period = slow_period(rate), beat = frame & ~3U;
    const uint32_t lowest_bit = beat & (0U - beat);
    return lowest_bit == period || (lowest_bit == 2 * period && (fraction & 2)) ||
           (lowest_bit == 4 * period && (fraction & 1));
}

/* A fast rate moves in every beat. In `fraction` beats out of four it acts as the next rate up. */
static uint32_t fast_rate(uint32_t rate, uint32_t fraction, uint32_t frame)
{
    static const uint8_t faster[4][4] = {{0, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 1, 0}, {1, 1, 1, 0}};
    return rate + faster[fraction][frame >> 2 & 3];
}

static uint32_t attack_step(uint32_t level, uint32_t rate, uint32_t fraction, uint32_t frame)
{
    if (rate == 0 || rate == INSTANT_RATE) /* set during an attack, rate 15 stalls it */
        return 0;
    if (rate >= FIRST_FAST_RATE)
        return (level >> (16 - fast_rate(rate, fraction, frame))) + 1;
    return slow_rate_moves(rate, fraction, frame) ? (level >> 4) + 1 : 0;
}

static uint32_t decay_step(uint32_t n, uint32_t rate, uint32_t fraction, uint32_t frame)
{
    /* The frame counter has already advanced when the last operator takes its turn. */
    const uint32_t count = (frame + (n == OPLL_OPERATORS - 1)) & 3;
    if (rate < FIRST_FAST_RATE)
        return rate && count == 3 && slow_rate_moves(rate, fraction, frame);
    switch (fast_rate(rate, fraction, frame)) {
    case 12:
        return count == 3;
    case 13:
        return count & 1;
    case 14:
        return 1;
    default:
        return 2;
    }
}

/* The envelope one frame later. */
static opll_envelope next_envelope(opll_envelope now, const opll_settings *settings, uint32_t n,
                                   uint32_t frame)
{
    const uint32_t rate = settings->rates[now.stage], fraction = settings->rate_fraction;
    opll_envelope next = now;
    if (opll_envelope_starts(now, settings)) {
        next.stage = OPLL_ATTACK;
        if (settings->rates[OPLL_ATTACK] == INSTANT_RATE)
            next.level = 0;
    } else if (now.stage == OPLL_ATTACK) {
        if (now.level == 0)
            next.stage = OPLL_DECAY;
        else if (settings->key)
            next.level = (uint8_t)(now.level - attack_step(now.level, rate, fraction, frame));
    } else {
        if (now.stage == OPLL_DECAY && now.level >> 3 == settings->sustain_level)
            next.stage = OPLL_SUSTAIN;
        else
            next.level = (uint8_t)(now.level + decay_step(n, rate, fraction, frame));
        if (now.level >= OPLL_FADED_LEVEL)
            next.level = OPLL_SILENT_LEVEL;
    }
    if (!settings->key)
        next.stage = OPLL_RELEASE;
    return next;
}

/* Given that an envelope did not change in the frame before `frame`, returns a number of further
 * frames in which it cannot change. */
static uint32_t frames_unchanged(opll_envelope now, const opll_settings *settings, uint32_t frame)
{
    const uint32_t rate = settings->rates[now.stage];
    if (rate == 0 || (now.stage != OPLL_ATTACK && now.level == OPLL_SILENT_LEVEL))
        return UINT16_MAX;
    if (rate >= FIRST_FAST_RATE)
        return 0;
    const uint32_t period = slow_period(rate), elapsed = frame & (period - 1);
    return elapsed < 4 ? 0 : period - elapsed;
}

uint32_t opll_envelope_run(opll_envelope *envelope, const opll_settings *settings, uint32_t n,
                           uint32_t frame, uint32_t limit)
{
    const opll_envelope now = *envelope;
    for (uint32_t run = 0; run < limit; run += frames_unchanged(now, settings, frame + run)) {
        const opll_envelope next = next_envelope(now, settings, n, frame + run++);
        if (next.level != now.level || next.stage != now.stage) {
            *envelope = next;
            return run;
        }
    }
    return limit;
}
