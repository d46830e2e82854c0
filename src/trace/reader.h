/* The grammar of a port trace: its header and its timed lines. */
#ifndef SRC_TRACE_READER_H
#define SRC_TRACE_READER_H

#include "opl388.h"
#include "src/trace/mix.h"
#include "src/trace/text.h"

typedef struct trace_reader {
    trace_text text;
    size_t offset;        /* of the next line */
    uint32_t line_number; /* of `line` */
    trace_line line;
    char fault[200]; /* what is wrong with that line, after a call has failed */
} trace_reader;

typedef struct trace_header {
    opl388_config card; /* model, clock_hz, base and chip_hz; the last two are 0 if not given */
    trace_mix mix;
    uint32_t base_line, chip_line; /* for a message, if the library refuses those values */
} trace_header;

typedef struct trace_access {
    uint64_t cycle;
    uint16_t port;
    uint8_t value;
    bool is_read;
    bool has_value; /* a read need not say what it gave */
} trace_access;

typedef enum trace_step {
    TRACE_ACCESS,
    TRACE_END,     /* the `end` line */
    TRACE_NO_MORE, /* the text has run out */
    TRACE_CUT,     /* it has run out inside a line */
    TRACE_BAD      /* see `fault` */
} trace_step;

/* Whether the first words are those of a trace. */
bool trace_read_signature(trace_reader *reader);

/* Reads up to the first timed line. */
bool trace_read_header(trace_reader *reader, trace_header *header);

/* Reads the next timed line. TRACE_END sets only the cycle. */
trace_step trace_read_access(trace_reader *reader, trace_access *access);

#endif
