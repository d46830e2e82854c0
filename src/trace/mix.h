/* How a file wants the card's two channels to be heard. A trace gives it in its "#mix" lines. */
#ifndef SRC_TRACE_MIX_H
#define SRC_TRACE_MIX_H

#include <stdbool.h>
#include <stdint.h>

/* A gain of TRACE_GAIN_DOUBLING doubles the sound. The least is as good as silence. */
enum { TRACE_GAIN_DOUBLING = 32, TRACE_LEAST_GAIN = -512, TRACE_MOST_GAIN = 192 };

typedef struct trace_mix {
    int32_t gain;
    bool centred; /* both channels carry the mean of the two */
} trace_mix;

#endif
