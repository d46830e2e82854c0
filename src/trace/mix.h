/* How a file wants the card's two channels to be heard. A trace gives it in its "#mix" lines. */
#ifndef SRC_TRACE_MIX_H
#define SRC_TRACE_MIX_H

#include <stdbool.h>
#include <stdint.h>

typedef struct trace_mix {
    int32_t gain; /* in 32nds of a doubling */
    bool centred; /* both channels carry the mean of the two */
} trace_mix;

#endif
