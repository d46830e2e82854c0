/* The grammar of a port trace: its header and its timed lines. */
#ifndef SRC_TRACE_READER_H
#define SRC_TRACE_READER_H

#include "src/media/source.h"
#include "src/trace/text.h"

typedef struct trace_reader {
    trace_text text;
    size_t offset;        /* of the next line */
    uint32_t line_number; /* of `line` */
    trace_line line;
    media_message *why;
} trace_reader;

typedef enum trace_step {
    TRACE_ACCESS,
    TRACE_END,     /* the `end` line */
    TRACE_NO_MORE, /* the text has run out */
    TRACE_CUT,     /* it has run out inside a line */
    TRACE_BAD      /* see `why` */
} trace_step;

/* Whether the first words are those of a trace. */
bool trace_read_signature(trace_reader *reader);

/* Reads up to the first timed line, fills in the description and makes the card. */
bool trace_read_header(trace_reader *reader, const media_input *input);

/* Reads the next timed line. TRACE_END sets only the cycle. */
trace_step trace_read_access(trace_reader *reader, media_access *access);

/* Refuses the trace at the line last read. Returns false. */
bool trace_refuse(const trace_reader *reader, const char *format, ...) MEDIA_PRINTF;

#endif
