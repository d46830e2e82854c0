/* Formats without printf, for speed: a game that polls makes a million a second. */
#include "src/trace/writer.h"

#include "src/common/invariant.h"

static char *put_text(char *to, const char *text)
{
    while (*text)
        *to++ = *text++;
    return to;
}

static inline char *put_number(char *to, uint64_t number, uint32_t radix, size_t least_digits)
{
    char digits[20];
    size_t count = 0;
    for (; number > 0 || count < least_digits; number /= radix)
        digits[count++] = "0123456789abcdef"[number % radix];
    while (count > 0)
        *to++ = digits[--count];
    return to;
}

static char *put_decimal(char *to, uint64_t number)
{
    return put_number(to, number, 10, 1);
}

static char *put_hex(char *to, uint16_t number)
{
    return put_number(to, number, 16, 2);
}

size_t trace_write_header(char *text, const opl388_config *card)
{
    char *to = put_text(text, "opl388-trace 1\ncard ");
    to = put_text(to, opl388_model_name(card->model));
    to = put_decimal(put_text(to, "\nclock "), card->clock_hz);
    if (card->base != 0 && card->base != OPL388_DEFAULT_BASE)
        to = put_hex(put_text(to, "\nbase "), card->base);
    if (card->chip_hz != 0)
        to = put_decimal(put_text(to, "\nchip "), card->chip_hz);
    INVARIANT(to - text < TRACE_TEXT_SIZE);
    return (size_t)(put_text(to, "\n") - text);
}

size_t trace_write_mix(char *text, trace_mix mix)
{
    char *to = text;
    if (mix.gain != 0) {
        to = put_text(to, mix.gain < 0 ? "#mix gain -" : "#mix gain ");
        to = put_text(put_decimal(to, (uint32_t)(mix.gain < 0 ? -mix.gain : mix.gain)), "\n");
    }
    if (mix.centred)
        to = put_text(to, "#mix centred\n");
    return (size_t)(to - text);
}

size_t trace_write_access(char *text, uint64_t cycle, opl388_direction direction, uint16_t port,
                          uint8_t value)
{
    char *to = put_text(put_decimal(text, cycle), direction == OPL388_IN ? " in " : " out ");
    to = put_hex(put_text(put_hex(to, port), " "), value);
    return (size_t)(put_text(to, "\n") - text);
}

size_t trace_write_end(char *text, uint64_t cycle)
{
    return (size_t)(put_text(put_decimal(text, cycle), " end\n") - text);
}
