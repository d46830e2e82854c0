/* Text for people. Names and tags come from anywhere, so their control characters are escaped. */
#include "src/cli/cli.h"

#include <stdarg.h>
#include <string.h>

#include "src/common/text.h"

enum { LINE_WIDTH = 80, LONGEST_MESSAGE = 1024 };

static bool is_control(uint32_t character)
{
    return character < ' ' || (character >= 0x7f && character < 0xa0);
}

const char *cli_name_of(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

void cli_print_text(FILE *stream, const char *text)
{
    while (*text) {
        uint32_t character;
        const size_t length = text_get_utf8(text, &character);
        if (length == 0 || (length == 1 && is_control(character) && character != '\n'))
            fprintf(stream, "\\x%02x", (uint8_t)*text);
        else if (is_control(character))
            fprintf(stream, character == '\n' ? "\\n" : "\\u%04x", character);
        else
            fwrite(text, 1, length, stream);
        text += length ? length : 1;
    }
}

void cli_print_json(FILE *stream, const char *text)
{
    fputc('"', stream);
    while (*text) {
        uint32_t character;
        const size_t length = text_get_utf8(text, &character);
        if (length == 0 || is_control(character))
            fprintf(stream, "\\u%04x", length ? character : TEXT_REPLACEMENT);
        else if (character == '"' || character == '\\')
            fprintf(stream, "\\%c", *text);
        else
            fwrite(text, 1, length, stream);
        text += length ? length : 1;
    }
    fputc('"', stream);
}

void cli_print_time(FILE *stream, double seconds)
{
    const unsigned long whole = (unsigned long)seconds;
    if (whole >= 3600)
        fprintf(stream, "%lu:%02lu:%02lu", whole / 3600, whole / 60 % 60, whole % 60);
    else
        fprintf(stream, "%lu:%02lu", whole / 60, whole % 60);
}

void cli_print_wrapped(FILE *stream, const char *text, size_t indent)
{
    size_t column = indent;
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        const size_t length = strcspn(text, " ");
        if (column > indent && column + 1 + length >= LINE_WIDTH) {
            fprintf(stream, "\n%*s", (int)indent, "");
            column = indent;
        }
        column += (size_t)fprintf(stream, "%s%.*s", column > indent ? " " : "", (int)length, text);
        text += length;
    }
    fputc('\n', stream);
}

__attribute__((format(printf, 3, 0))) static void
start_message(const char *subject, const char *kind, const char *format, va_list arguments)
{
    char text[LONGEST_MESSAGE];
    vsnprintf(text, sizeof text, format, arguments);
    fputs("opl388: ", stderr);
    if (subject) {
        cli_print_text(stderr, subject);
        fputs(": ", stderr);
    }
    fputs(kind, stderr);
    cli_print_text(stderr, text);
}

/* On Windows, standard error has a buffer. */
static void end_message(void)
{
    fputc('\n', stderr);
    fflush(stderr);
}

cli_status cli_fail(const char *subject, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start_message(subject, "", format, arguments);
    va_end(arguments);
    end_message();
    return CLI_FAILED;
}

void cli_warn(const char *subject, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start_message(subject, "warning: ", format, arguments);
    va_end(arguments);
    end_message();
}

cli_status cli_misuse(const cli_command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start_message(NULL, "", format, arguments);
    va_end(arguments);
    fprintf(stderr, " (see 'opl388 %s%s--help')", command ? command->name : "", command ? " " : "");
    end_message();
    return CLI_BAD_USAGE;
}
