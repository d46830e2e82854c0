/* The file is read as leniently as is safe: a line is refused only if its meaning is in doubt. */
#include "src/attach/conf.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/text.h"
#include "src/common/text_file.h"
#include "src/common/words.h"

enum { MOST_BYTES = 1 << 20, MOST_WARNINGS = 20 };

typedef struct conf_reader {
    settings_list *list;
    const attach_system *system;
    const char *path;
    uint32_t line, warnings;
    char program[DOS_NAME_SIZE]; /* of the section, or "" before the first */
    bool skips_section;
} conf_reader;

/* A file that is not text at all would otherwise fill the screen. */
static void warn(conf_reader *reader, const char *text, const char *cause)
{
    if (++reader->warnings <= MOST_WARNINGS)
        attach_say(reader->system, ATTACH_WARNING, "%s: line %u: ignoring '%.80s': %s",
                   reader->path, (unsigned)reader->line, text, cause);
}

/* ---- Spelling ------------------------------------------------------------------------------- */

/* Word processors and web pages put their own spaces, quotes and dashes in place of ASCII's. */
static char plain_form(const char *text, size_t *length)
{
    uint32_t character = 0;
    *length = text_get_utf8(text, &character);
    switch (character) {
    case '\t':
    case 0x00a0:
    case 0x200b:
    case 0x202f:
    case 0x3000:
        return ' ';
    case '\'':
    case 0x2018:
    case 0x2019:
    case 0x201c:
    case 0x201d:
    case 0x201e:
        return '"';
    case 0x2010:
    case 0x2011:
    case 0x2013:
    case 0x2212:
        return '-';
    default:
        *length = 1;
        return *text;
    }
}

/* Removes any of the characters in `edges` from both ends. */
static char *trim(char *text, const char *edges)
{
    size_t length;
    while (*text && strchr(edges, plain_form(text, &length)))
        text += length;
    char *end = text;
    for (char *next = text; *next; next += length)
        if (!strchr(edges, plain_form(next, &length)))
            end = next + length;
    *end = '\0';
    return text;
}

/* Respells a name or a value in lower case, with `from` changed to `to`. */
static void respell(char *text, const char *from, char to)
{
    size_t length;
    char *end = text;
    for (const char *next = text; *next; next += length) {
        const char plain = plain_form(next, &length);
        const bool is_capital = plain >= 'A' && plain <= 'Z';
        *end++ = strchr(from, plain) ? to : is_capital ? (char)(plain - 'A' + 'a') : plain;
    }
    *end = '\0';
}

/* A comment starts at # or ; that is outside quotes, and not in the middle of a path. */
static void cut_comment(char *text, bool is_path)
{
    size_t length;
    bool is_quoted = false;
    char before = ' ';
    for (char *next = text; *next; next += length) {
        const char plain = plain_form(next, &length);
        if (plain == '"' && (is_quoted ? *next != '\'' || *text == '\'' : before == ' '))
            is_quoted = !is_quoted;
        if (!is_quoted && strchr("#;", plain) && (before == ' ' || !is_path)) {
            *next = '\0';
            return;
        }
        before = plain;
    }
}

/* "-6 dB" is the same as "-6". */
static void cut_unit(const char *name, char *value)
{
    const size_t length = strlen(value);
    for (size_t i = 0; opl388_option_at(i); i++) {
        const opl388_option *option = opl388_option_at(i);
        const size_t unit = strlen(option->unit);
        if (strcmp(option->name, name) != 0 || unit == 0 || unit >= length)
            continue;
        char lower[SETTINGS_PHRASE_SIZE];
        snprintf(lower, sizeof lower, "%.32s", option->unit);
        respell(lower, "", 0);
        if (strcmp(&value[length - unit], lower) == 0)
            value[length - unit] = '\0';
    }
}

/* ---- Lines ---------------------------------------------------------------------------------- */

/* What follows a bad heading was meant for one game, so it must not apply to the others. */
static void read_heading(conf_reader *reader, char *line, const char *as_written)
{
    char *end = strchr(line, ']');
    if (end)
        *end = '\0';
    const char *name = trim(line + 1, " \"");
    const size_t length = strlen(name);
    const bool is_general = word_equals_part(name, length, "opl388") || strcmp(name, "*") == 0;
    reader->program[0] = '\0';
    reader->skips_section =
        !end || !(is_general || settings_program_name(name, length, reader->program));
    if (reader->skips_section)
        warn(reader, as_written,
             "a section starts with a DOS program's name in brackets, such as [LEMMINGS]");
}

/* The name may be spelt as its flag or its variable is. */
static char *read_name(char *text)
{
    static const char variable_prefix[] = "opl388-";
    char *name = trim(text, " \"-");
    respell(name, "_ ", '-');
    const size_t prefix = sizeof variable_prefix - 1;
    return strncmp(name, variable_prefix, prefix) == 0 ? name + prefix : name;
}

static char *read_value(const char *name, char *text)
{
    const bool is_path = strcmp(name, "trace") == 0 || strcmp(name, "wav") == 0;
    char *value = trim(text, " ");
    cut_comment(value, is_path);
    value = trim(value, " \"");
    if (is_path)
        return value;
    /* Where 1,000 is a thousand it must not be read as one. */
    const char *comma = strchr(value, ',');
    respell(value, comma && strspn(comma + 1, "0123456789") == 3 ? "" : ",", '.');
    cut_unit(name, value);
    return trim(value, " ");
}

static void read_line(conf_reader *reader, char *text)
{
    char *line = trim(text, " ");
    char as_written[SETTINGS_PHRASE_SIZE];
    snprintf(as_written, sizeof as_written, "%s", line);
    if (*line == '[') {
        read_heading(reader, line, as_written);
        return;
    }
    if (reader->skips_section || *line == '\0' || strchr("#;", *line))
        return;
    char *equals = strchr(line, '=');
    if (!equals) {
        warn(reader, as_written, "a setting is written as name = value");
        return;
    }
    *equals = '\0';
    const char *name = read_name(line);
    char cause[SETTINGS_PHRASE_SIZE];
    if (!settings_add(reader->list, reader->program, name, read_value(name, equals + 1), cause))
        warn(reader, as_written, cause);
}

static void read_file(settings_list *list, const attach_system *system, const char *path)
{
    uint8_t *bytes = malloc(MOST_BYTES + 1);
    const size_t size = bytes ? system->read_file(path, bytes, MOST_BYTES + 1) : 0;
    char *text = size <= MOST_BYTES ? text_file_decode(bytes, size) : NULL;
    free(bytes);
    if (size > MOST_BYTES)
        attach_say(system, ATTACH_WARNING, "%s: ignoring it: it is over a megabyte", path);

    conf_reader reader = {.list = list, .system = system, .path = path};
    for (char *line = text, *end; line; line = end ? end + 1 : NULL) {
        end = strchr(line, '\n');
        if (end)
            *end = '\0';
        reader.line++;
        read_line(&reader, line);
    }
    free(text);
}

static void warn_of_variable(const void *system, const char *problem)
{
    attach_say(system, ATTACH_WARNING, "%s; ignoring it", problem);
}

void conf_read(settings_list *list, const attach_system *system)
{
    for (size_t i = 0; i < ATTACH_CONF_FILES; i++)
        if (system->conf_paths[i])
            read_file(list, system, system->conf_paths[i]);
    if (system->variable)
        settings_add_variables(list, system->variable, warn_of_variable, system);
}
