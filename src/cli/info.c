/* opl388 info: what an input holds, as lines or as JSON. */
#include <inttypes.h>
#include <math.h>

#include "src/cli/input.h"
#include "src/media/chips.h"

enum { FLAG_JSON };

typedef struct listing {
    bool is_json;
    size_t count;
} listing;

static void print_key(listing *list, const char *key)
{
    if (list->is_json)
        printf("%s\n  \"%s\": ", list->count > 0 ? "," : "{", key);
    else
        printf("%s%s: ", list->count > 0 ? "\n" : "", key);
    list->count++;
}

static void print_text(listing *list, const char *key, const char *text)
{
    print_key(list, key);
    (list->is_json ? cli_print_json : cli_print_text)(stdout, text);
}

static void print_count(listing *list, const char *key, uint64_t count)
{
    print_key(list, key);
    printf("%" PRIu64, count);
}

static void print_seconds(listing *list, const char *key, double seconds)
{
    print_key(list, key);
    printf(list->is_json ? "%.6f" : "%.3f", seconds);
}

typedef struct write_counter {
    const opl388_card *card;
    uint64_t writes;
} write_counter;

static void count_write(void *context, const media_access *access)
{
    write_counter *counter = context;
    counter->writes +=
        !access->is_read && register_is_data_port(opl388_port(counter->card, access->port));
}

/* What a program plays is known only by running it. */
static media_description measure(media_player *player)
{
    media_description description = *media_describe(player);
    if (!description.open_ended)
        return description;
    write_counter counter = {media_card(player), 0};
    media_observe(player, count_write, &counter);
    media_run(player, INFINITY);
    media_observe(player, NULL, NULL);
    description.seconds = media_length(player);
    description.writes = counter.writes;
    return description;
}

static void print_description(const media_description *description, bool is_json)
{
    listing list = {.is_json = is_json};
    print_text(&list, "format", description->format);
    if (description->version[0])
        print_text(&list, "version", description->version);
    print_text(&list, "card", opl388_model_name(description->card.model));
    print_count(&list, "chip_hz", chip_clock(&description->card));
    print_seconds(&list, "seconds", description->seconds);
    if (description->loop_seconds > 0)
        print_seconds(&list, "loop_seconds", description->loop_seconds);
    print_count(&list, "writes", description->writes);
    for (size_t i = 0; i < description->tag_count; i++)
        print_text(&list, description->tags[i].key, description->tags[i].text);
    puts(is_json ? "\n}" : "");
}

static int info(const cli_request *request)
{
    cli_input input;
    media_settings settings = request->settings;
    settings.skip_levelling = true;
    if (!cli_input_open(&input, request->inputs[0], request, &settings))
        return CLI_FAILED;
    const media_description description = measure(input.player);
    if (!media_failure(input.player))
        print_description(&description, request->flags[FLAG_JSON] != NULL);
    return cli_input_close(&input);
}

const cli_command cli_info = {
    .name = "info",
    .usage = "IN [--json] [FLAG...] [-- ARGUMENT...]",
    .summary = "Describe an input",
    .details = "Prints the format of IN, its card, the seconds of one pass, the register writes "
               "that it holds, and its tags. A DOS program is run to find them.",
    .operands = CLI_ONE_INPUT,
    .shared_flags = CLI_CARD | CLI_INPUT | CLI_OPTIONS,
    .flags = {[FLAG_JSON] = {"json", NULL, "Print one JSON object.", 0}},
    .run = info,
};
