/* Flags. A name must be typed whole, so that a new flag or option can never break a script. */
#include "config.h"

#include "src/cli/request.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/cli/voices.h"
#include "src/pc/pc.h"

enum { DEFAULT_FADE_SECONDS = 5, MOST_LOOPS = 1000000, MEGAHERTZ = 1000000 };

static const double longest_seconds = MEDIA_LONGEST_SECONDS;

bool cli_read_number(const cli_command *command, const char *flag, const char *text, double min,
                     double max, double *number)
{
    char *end;
    *number = strtod(text, &end);
    if (end != text && *end == '\0' && *number >= min && *number <= max)
        return true;
    cli_misuse(command, "--%s needs a number from %.10g to %.10g, not '%s'", flag, min, max, text);
    return false;
}

bool cli_read_count(const cli_command *command, const char *flag, const char *text, uint32_t min,
                    uint32_t max, uint32_t *count)
{
    char *end;
    const double number = strtod(text, &end);
    if (end != text && *end == '\0' && number >= min && number <= max && number == floor(number)) {
        *count = (uint32_t)number;
        return true;
    }
    cli_misuse(command, "--%s needs a whole number from %u to %u, not '%s'", flag, min, max, text);
    return false;
}

/* ---- The shared flags ----------------------------------------------------------------------- */

static bool take_card(cli_request *request, const char *flag, const char *text)
{
    request->settings.choose_model = opl388_model_named(text, &request->settings.model);
    if (!request->settings.choose_model)
        cli_misuse(request->command,
                   "--%s needs adlib, sb, sbpro1, sbpro2, sb16, msx or sms, not '%s'", flag, text);
    return request->settings.choose_model;
}

static bool take_seconds(cli_request *request, const char *flag, const char *text)
{
    return cli_read_number(request->command, flag, text, 0.0001, longest_seconds,
                           &request->settings.seconds);
}

/* Takes seconds, or a time as it is shown: 1:05, or 1:01:05.5. */
static bool take_start(cli_request *request, const char *flag, const char *text)
{
    double seconds = 0;
    const char *rest = text;
    for (int part = 0; part < 3; part++) {
        char *end;
        const double number = strtod(rest, &end);
        seconds = seconds * 60 + number;
        if (end == rest || !(number >= 0 && seconds <= longest_seconds) || (*end && *end != ':'))
            break;
        request->start_seconds = seconds;
        if (*end == '\0')
            return true;
        rest = end + 1;
    }
    cli_misuse(request->command,
               "--%s needs seconds from 0 to %.10g, or a time such as 1:05, not '%s'", flag,
               longest_seconds, text);
    return false;
}

static bool take_mute(cli_request *request, const char *flag, const char *text)
{
    if (voices_parse(text, &request->settings.muted))
        return true;
    cli_misuse(
        request->command,
        "--%s needs channels from 1 to 18, or bass, snare, tom, cymbal, hi-hat or drums, as in "
        "1,4-6,snare; not '%s'",
        flag, text);
    return false;
}

static bool take_loops(cli_request *request, const char *flag, const char *text)
{
    return cli_read_count(request->command, flag, text, 1, MOST_LOOPS, &request->settings.loops);
}

static bool take_fade(cli_request *request, const char *flag, const char *text)
{
    return cli_read_number(request->command, flag, text, 0, longest_seconds,
                           &request->settings.fade_seconds);
}

static bool take_tick_rate(cli_request *request, const char *flag, const char *text)
{
    return cli_read_count(request->command, flag, text, 1, MEDIA_FASTEST_TICK_HZ,
                          &request->settings.tick_hz);
}

#ifdef HAVE_PC
static bool take_mhz(cli_request *request, const char *flag, const char *text)
{
    double mhz;
    if (!cli_read_number(request->command, flag, text, (double)PC_SLOWEST_HZ / MEGAHERTZ,
                         (double)PC_FASTEST_HZ / MEGAHERTZ, &mhz))
        return false;
    request->settings.cpu_hz = (uint32_t)lround(mhz * MEGAHERTZ);
    return true;
}

static bool take_keys(cli_request *request, const char *flag, const char *text)
{
    (void)flag;
    request->settings.keys = text;
    return true;
}
#endif

typedef struct shared_flag {
    cli_flag flag;
    uint32_t set;
    bool (*take)(cli_request *request, const char *flag, const char *text);
} shared_flag;

static const shared_flag shared_flags[] = {
    {{"card", "NAME",
      "The card: adlib, sb, sbpro1, sbpro2, sb16, msx or sms. The default is what the input calls "
      "for, or else sb16.",
      0},
     CLI_CARD,
     take_card},
    {{"seconds", "S", "Stop after S seconds at the latest.", 0}, CLI_INPUT, take_seconds},
    {{"start", "TIME",
      "Start at this time, in seconds or as 1:05. --seconds then counts from there.", 0},
     CLI_PASSAGE,
     take_start},
    {{"mute", "VOICES",
      "Silence these voices, as in 1,4-6,snare: channels 1 to 18, bass, snare, tom, cymbal, "
      "hi-hat, "
      "or drums for all five.",
      0},
     CLI_PASSAGE,
     take_mute},
    {{"loops", "N",
      "Play the loop N times; the default is one pass. A VGM loops from its loop point, and other "
      "files repeat whole.",
      0},
     CLI_LOOPS,
     take_loops},
    {{"loop-fade", "S", "Fade out over the last S seconds of a run of loops. The default is 5.", 0},
     CLI_FADE,
     take_fade},
    {{"tick-rate", "HZ",
      "An IMF's ticks a second: 280, 560 or 700 in games. The default is 700 for a .wlf or a "
      "Wolfenstein 3D title, and otherwise 560.",
      0},
     CLI_INPUT,
     take_tick_rate},
#ifdef HAVE_PC
    {{"mhz", "MHZ", "The speed of a DOS program's processor. The default is 33.", 0},
     CLI_INPUT,
     take_mhz},
    {{"keys", "TEXT", "Keys to type into a DOS program, such as '1{enter}{wait 2}{esc}'.", 0},
     CLI_INPUT,
     take_keys},
#endif
};

static const shared_flag *shared_flag_at(const cli_command *command, size_t index)
{
    for (size_t i = 0; i < sizeof shared_flags / sizeof shared_flags[0]; i++)
        if ((shared_flags[i].set & command->shared_flags) && index-- == 0)
            return &shared_flags[i];
    return NULL;
}

const cli_flag *request_shared_flag(const cli_command *command, size_t index)
{
    const shared_flag *shared = shared_flag_at(command, index);
    return shared ? &shared->flag : NULL;
}

/* ---- One flag ------------------------------------------------------------------------------- */

typedef struct typed_flag {
    const char *word;
    const char *name; /* NULL for a short one */
    size_t name_length;
    const char *value; /* after "=", or after a short one's letter; otherwise NULL */
    char ***rest;      /* the words that follow */
} typed_flag;

static typed_flag split_flag(const char *word, char ***rest)
{
    if (word[1] != '-')
        return (typed_flag){.word = word, .value = word[2] ? word + 2 : NULL, .rest = rest};
    const size_t length = strcspn(word + 2, "=");
    return (typed_flag){word, word + 2, length, word[2 + length] ? word + 3 + length : NULL, rest};
}

static bool has_name(const typed_flag *typed, const char *prefix, const char *name)
{
    const size_t skip = strlen(prefix);
    return typed->name && typed->name_length == skip + strlen(name) &&
           strncmp(typed->name, prefix, skip) == 0 &&
           strncmp(typed->name + skip, name, strlen(name)) == 0;
}

static bool is_flag(const typed_flag *typed, const cli_flag *flag)
{
    return typed->name ? has_name(typed, "", flag->name) : typed->word[1] == flag->letter;
}

/* The flag's value, "" if it takes none, or NULL after saying what is wrong. */
static const char *value_of(const cli_request *request, const typed_flag *typed, const char *name,
                            bool takes_value)
{
    if (!takes_value && !typed->value)
        return "";
    if (takes_value && typed->value)
        return typed->value;
    if (takes_value && **typed->rest && strcmp(**typed->rest, "--") != 0)
        return *(*typed->rest)++;
    cli_misuse(request->command, "--%s %s", name, takes_value ? "needs a value" : "takes no value");
    return NULL;
}

request_values request_option_values(const opl388_option *option)
{
    request_values values = {""};
    if (option->type == OPL388_SWITCH)
        snprintf(values.text, sizeof values.text, "on or off");
    if (option->type == OPL388_NUMBER)
        snprintf(values.text, sizeof values.text, "%g to %g%s%s", option->min, option->max,
                 option->unit[0] ? " " : "", option->unit);
    for (size_t i = 0; option->type == OPL388_CHOICE && option->choices[i]; i++) {
        const size_t used = strlen(values.text);
        snprintf(values.text + used, sizeof values.text - used, "%s%s",
                 i == 0                   ? ""
                 : option->choices[i + 1] ? ", "
                                          : " or ",
                 option->choices[i]);
    }
    return values;
}

/* A switch is --name, --no-name, or --name with on or off after it. */
static const char *option_text(const cli_request *request, const typed_flag *typed,
                               const opl388_option *option)
{
    double unused;
    if (!has_name(typed, "", option->name))
        return value_of(request, typed, typed->name, false) ? "off" : NULL;
    if (option->type == OPL388_SWITCH && !typed->value &&
        (!**typed->rest || opl388_parse(option->name, **typed->rest, &unused) != OPL388_OK))
        return "on";
    return value_of(request, typed, option->name, true);
}

static bool take_option(cli_request *request, const typed_flag *typed, const opl388_option *option)
{
    const char *text = option_text(request, typed, option);
    double value;
    if (!text)
        return false;
    if (opl388_parse(option->name, text, &value) != OPL388_OK) {
        cli_misuse(request->command, "--%s needs %s, not '%s'", option->name,
                   request_option_values(option).text, text);
        return false;
    }
    size_t i = 0;
    while (i < request->settings.option_count && request->options[i].name != option->name)
        i++;
    request->settings.option_count += i == request->settings.option_count;
    request->options[i] = (media_option){option->name, value};
    request->option_texts[i] = text;
    return true;
}

static bool take_flag(cli_request *request, const typed_flag *typed)
{
    const cli_command *command = request->command;
    for (size_t i = 0; i < CLI_MOST_FLAGS && command->flags[i].name; i++) {
        const cli_flag *flag = &command->flags[i];
        if (is_flag(typed, flag)) {
            request->flags[i] = value_of(request, typed, flag->name, flag->value != NULL);
            return request->flags[i] != NULL;
        }
    }
    const shared_flag *shared;
    for (size_t i = 0; (shared = shared_flag_at(command, i)); i++) {
        if (is_flag(typed, &shared->flag)) {
            const char *text = value_of(request, typed, shared->flag.name, true);
            return text && shared->take(request, shared->flag.name, text);
        }
    }
    const size_t most_options = command->shared_flags & CLI_OPTIONS ? CLI_MOST_OPTIONS : 0;
    const opl388_option *option;
    for (size_t i = 0; i < most_options && (option = opl388_option_at(i)); i++)
        if (has_name(typed, "", option->name) ||
            (option->type == OPL388_SWITCH && has_name(typed, "no-", option->name)))
            return take_option(request, typed, option);
    cli_misuse(command, "unknown flag '%s'", typed->word);
    return false;
}

/* ---- The whole line ------------------------------------------------------------------------- */

bool request_is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool check_operands(cli_request *request)
{
    const cli_command *command = request->command;
    if (command->operands == CLI_PROGRAM) {
        if (!request->arguments[0])
            cli_misuse(command, "a program to run is needed");
        return request->arguments[0] != NULL;
    }
    /* With no input before it, "--" protects names that start with a hyphen. */
    if (request->input_count == 0) {
        request->inputs = request->arguments;
        while (*request->arguments &&
               (request->input_count == 0 || command->operands == CLI_MANY_INPUTS)) {
            request->input_count++;
            request->arguments++;
        }
    }
    if (request->input_count == 0)
        cli_misuse(command, "an input file is needed");
    else if (request->input_count > 1 && command->operands == CLI_ONE_INPUT)
        cli_misuse(command, "one input at a time: '%s' is a second", request->inputs[1]);
    else
        return true;
    return false;
}

request_verdict request_parse(cli_request *request, const cli_command *command, char **words)
{
    *request = (cli_request){
        .command = command,
        .settings = {.options = request->options, .fade_seconds = DEFAULT_FADE_SECONDS},
        .inputs = words,
    };
    while (*words && strcmp(*words, "--") != 0) {
        const bool is_operand = (*words)[0] != '-' || (*words)[1] == '\0';
        if (is_operand && command->operands == CLI_PROGRAM)
            break;
        char *word = *words++;
        if (is_operand) {
            request->inputs[request->input_count++] = word;
            continue;
        }
        if (request_is_help(word))
            return REQUEST_HELP;
        const typed_flag typed = split_flag(word, &words);
        if (!take_flag(request, &typed))
            return REQUEST_BAD;
    }
    request->arguments = words + (*words && strcmp(*words, "--") == 0);
    return check_operands(request) ? REQUEST_RUN : REQUEST_BAD;
}
