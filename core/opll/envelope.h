/* An operator's envelope, worked out only in the frames where it can move. */
#ifndef CORE_OPLL_ENVELOPE_H
#define CORE_OPLL_ENVELOPE_H

#include "core/opll/settings.h"

/* From this level on a note counts as over: it falls silent, or the next one starts. */
enum { OPLL_FADED_LEVEL = 124 };

/* Whether the attack begins in the next frame. A keyed operator first damps its last note. */
static inline bool opll_envelope_starts(opll_envelope envelope, const opll_settings *settings)
{
    return envelope.stage == OPLL_RELEASE && settings->key && envelope.level >= OPLL_FADED_LEVEL;
}

/* Whether it is silent, and will do nothing until its settings change. */
static inline bool opll_envelope_is_off(opll_envelope envelope, const opll_settings *settings)
{
    return envelope.level == OPLL_SILENT_LEVEL && envelope.stage == OPLL_RELEASE && !settings->key;
}

/* Runs operator `n`'s envelope from `frame` until it changes, or for `limit` frames, and returns
 * the number run. All of them sound at the level that it had on entry. */
uint32_t opll_envelope_run(opll_envelope *envelope, const opll_settings *settings, uint32_t n,
                           uint32_t frame, uint32_t limit);

#endif
