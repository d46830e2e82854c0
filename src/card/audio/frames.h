/* The shape of the sound between the chips and the host. */
#ifndef SRC_CARD_AUDIO_FRAMES_H
#define SRC_CARD_AUDIO_FRAMES_H

/* A frame is a 16-bit sample for each side, left first. */
typedef enum card_side { SIDE_LEFT, SIDE_RIGHT, SIDES } card_side;

/* The most chip frames that one stage hands to the next. It bounds the buffers on the stack. */
enum { BLOCK_FRAMES = 256 };

#endif
