/* Formats the lines of a port trace. It needs only the library, and neither allocates nor locks. */
#ifndef SRC_TRACE_WRITER_H
#define SRC_TRACE_WRITER_H

#include "opl388.h"
#include "src/trace/mix.h"

/* Each call stores at most this many characters, with no 0 after them, and returns their number. */
enum { TRACE_TEXT_SIZE = 128 };

/* The opening lines: the format, and the card's model, clock_hz, base and chip_hz. */
size_t trace_write_header(char *text, const opl388_config *card);

/* After the header, for a capture: nothing if the mix is the plain one. */
size_t trace_write_mix(char *text, trace_mix mix);

size_t trace_write_access(char *text, uint64_t cycle, opl388_direction direction, uint16_t port,
                          uint8_t value);

size_t trace_write_end(char *text, uint64_t cycle);

#endif
