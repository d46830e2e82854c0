/* The filters after the chip: the card's low-pass, its coupling capacitor, and the DC remover.
 *
 * They run in fixed point, so that every machine gives the same samples, and a steady input brings
 * them exactly to rest. Both sides go through each loop together, which hides its latency. */
#ifndef SRC_CARD_AUDIO_FILTER_H
#define SRC_CARD_AUDIO_FILTER_H

#include "src/card/audio/mixer.h"

/* Between the chip and the output, samples have this many bits below the chip's lowest. */
enum { FINE_BITS = 10 };

typedef struct fine_frame {
    int32_t side[SIDES];
} fine_frame;

/* One section of an analogue low-pass: second-order, first-order if q is 0, or none if all 0. */
typedef struct analogue_section {
    double corner_hz, q;
} analogue_section;

enum { LOW_PASS_SECTIONS = 2 };

/* y = b0 x + b1 x' + b2 x'' - a1 y' - a2 y'' */
typedef struct low_pass {
    int32_t b0, b1, b2, a1, a2;
} low_pass;

typedef struct low_pass_state {
    fine_frame x1, x2, y1, y2;
} low_pass_state;

low_pass low_pass_design(analogue_section section, double frame_hz);
void low_pass_run(const low_pass *filter, low_pass_state *state, fine_frame *frames, size_t count);
void low_pass_serial(low_pass_state *state, serial *stream);

/* A first-order high-pass: it follows the signal's average, and subtracts it. */
typedef struct high_pass {
    int32_t rate;
} high_pass;

typedef struct high_pass_state {
    int64_t average[SIDES];
} high_pass_state;

high_pass high_pass_design(double corner_hz, double frame_hz);
void high_pass_run(high_pass filter, high_pass_state *state, fine_frame *frames, size_t count);
void high_pass_serial(high_pass_state *state, serial *stream);

#endif
