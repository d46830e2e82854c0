/* A capture's log of register writes and waits, as its format presents it: the facts from the
 * header, and a function that decodes one command at a time. */
#ifndef SRC_MEDIA_FORMATS_LOG_H
#define SRC_MEDIA_FORMATS_LOG_H

#include "opl388.h"

/* A place in the log. Any offset up to the log's end is safe to decode from. */
typedef struct capture_cursor {
    uint32_t offset;
    uint16_t divisor; /* of a RAW's timer */
    bool second;      /* writes now go to the second bank or chip */
} capture_cursor;

typedef enum capture_step {
    CAPTURE_WRITE,
    CAPTURE_UNUSED_WRITE, /* one that the file holds, but that is not played */
    CAPTURE_WAIT,         /* also any command that does nothing here, as a wait of 0 */
    CAPTURE_END,          /* this and the rest stop the log */
    CAPTURE_CUT,          /* the bytes ran out */
    CAPTURE_BAD
} capture_step;

typedef struct capture_command {
    uint32_t wait; /* in 1/time_hz seconds */
    uint8_t address, value;
    bool second;
    const char *fault; /* of CAPTURE_BAD: what the byte at the cursor is not */
} capture_command;

typedef struct capture capture;

/* The first member of each format's own structure. */
struct capture {
    /* Decodes the command at the cursor, and moves past it if it is a write or a wait. */
    capture_step (*decode)(const capture *log, capture_cursor *cursor, capture_command *command);
    const uint8_t *bytes;
    uint32_t end; /* the offset past the last command, within the file */
    bool is_cut;  /* the header promised more */
    capture_cursor start;
    uint32_t time_hz;

    opl388_model model;        /* what the header calls for */
    uint32_t chip_hz;          /* 0 is the standard one */
    bool may_hide_second_chip; /* the format's headers do not reliably tell of a second OPL2 */
    bool assumes_waveforms;    /* the program that played it turned them on */

    bool has_loop_point;  /* otherwise it repeats whole */
    uint32_t loop_offset; /* 0 is none */
    uint32_t loops;       /* passes to play; 0 leaves it to the settings */
};

static inline capture_step capture_write(capture_command *command, uint8_t address, uint8_t value,
                                         bool second)
{
    *command = (capture_command){.address = address, .value = value, .second = second};
    return CAPTURE_WRITE;
}

static inline capture_step capture_wait(capture_command *command, uint32_t wait)
{
    *command = (capture_command){.wait = wait};
    return CAPTURE_WAIT;
}

static inline capture_step capture_fault(capture_command *command, const char *fault)
{
    command->fault = fault;
    return CAPTURE_BAD;
}

#endif
