/* opl388 info: what an input holds, as lines or as JSON. */
#include <inttypes.h>

#include "src/cli/input.h"
#include "src/cli/progress.h"
#include "src/media/chips.h"

enum { FLAG_JSON };

typedef struct listing {
    bool is_json;
    const char *indent; /* of an object in an array */
    size_t count;
} listing;

static void print_key(listing *list, const char *key)
{
    if (list->is_json)
        printf("%s\n%s  \"%s\": ", list->count > 0 ? "," : "{", list->indent, key);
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
    progress_run(player);
    media_observe(player, NULL, NULL);
    description.seconds = media_length(player);
    description.writes = counter.writes;
    return description;
}

/* `file` is NULL unless it is one of several. */
static void print_description(const media_description *description, const char *file, bool is_json)
{
    listing list = {.is_json = is_json, .indent = file ? "  " : ""};
    if (file)
        print_text(&list, "file", file);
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
    if (is_json)
        printf("\n%s}", list.indent);
}

static cli_status describe(const cli_request *request, const cli_tracks *tracks,
                           const album_track *track, size_t *printed)
{
    const bool is_json = request->flags[FLAG_JSON] != NULL;
    media_settings settings = request->settings;
    settings.skip_levelling = true;
    cli_input input;
    if (!cli_input_open(&input, track, request, &settings))
        return CLI_FAILED;
    const media_description description = measure(input.player);
    if (!media_failure(input.player)) {
        const bool is_in_array = is_json && tracks->is_batch;
        fputs(is_in_array ? (*printed ? ",\n  " : "\n  ") : *printed ? "\n" : "", stdout);
        print_description(&description,
                          tracks->is_batch ? cli_tracks_short_name(tracks, track) : NULL, is_json);
        fputs(is_in_array ? "" : "\n", stdout);
        ++*printed;
    }
    fflush(stdout);
    return cli_input_close(&input);
}

static int info(const cli_request *request)
{
    cli_tracks tracks;
    if (!cli_tracks_open(&tracks, request))
        return CLI_FAILED;
    const bool is_array = request->flags[FLAG_JSON] && tracks.is_batch;
    cli_status status = CLI_OK;
    size_t printed = 0;
    fputs(is_array ? "[" : "", stdout);
    for (size_t i = 0; i < tracks.list.count; i++)
        if (describe(request, &tracks, &tracks.list.tracks[i], &printed) != CLI_OK)
            status = CLI_FAILED;
    fputs(is_array ? "\n]\n" : "", stdout);
    cli_tracks_close(&tracks);
    return status;
}

const cli_command cli_info = {
    .name = "info",
    .usage = "IN... [--json] [FLAG...] [-- ARGUMENT...]",
    .summary = "Describe an input",
    .details = "Prints the format of IN, its card, the seconds of one pass, the register writes "
               "that it holds, and its tags. A DOS program is run to find them. Each track of an "
               "album is described in turn.",
    .operands = CLI_MANY_INPUTS,
    .shared_flags = CLI_CARD | CLI_INPUT | CLI_OPTIONS,
    .flags = {[FLAG_JSON] =
                  {"json", NULL,
                   "Print a JSON object, or an array of them for an album or several inputs.", 0}},
    .run = info,
};
