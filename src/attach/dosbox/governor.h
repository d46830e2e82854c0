/* With cycles=max, DOSBox's governor adjusts the cycles in a millisecond to what the computer can
 * run. Cycles that were charged for port accesses were never run, so DOSBox counts them in
 * CPU_IODelayRemoved; without that, a guest that polls would look fast, and be given too many.
 *
 * No port handler of DOSBox 0.74 reads or writes that counter, so it cannot be found before the
 * guest runs. It is the variable that grows by DOSBox's own charge from one access to the next. */
#ifndef SRC_ATTACH_DOSBOX_GOVERNOR_H
#define SRC_ATTACH_DOSBOX_GOVERNOR_H

#include "src/attach/image.h"

enum { GOVERNOR_MOST_WORDS = 512 };

/* All zeros is a search that has not begun. */
typedef struct governor_search {
    uint64_t ms;       /* of the latest access */
    uint32_t accesses; /* in that millisecond, up to 2 */
    int64_t before[GOVERNOR_MOST_WORDS];
    uint8_t matches[GOVERNOR_MOST_WORDS];
} governor_search;

/* Call it at each access, with the `cycles` that DOSBox has just charged, or 0 if that is in doubt.
 * It only reads `area`, and returns the counter once it is certain, or NULL. */
int64_t *governor_watch(governor_search *search, address_range area, uint64_t ms, int64_t cycles);

#endif
