/* opl388 trace: any input as a port trace. */
#include "src/cli/input.h"
#include "src/trace/writer.h"

enum { STEPS = 1000 }; /* a failed write is noticed after each */

static void print_access(void *context, const media_access *access)
{
    (void)context;
    char text[TRACE_TEXT_SIZE];
    const opl388_direction direction = access->is_read ? OPL388_IN : OPL388_OUT;
    fwrite(text, 1, trace_write_access(text, access->cycle, direction, access->port, access->value),
           stdout);
}

static cli_status print_trace(const cli_request *request, const album_track *track)
{
    media_settings settings = request->settings;
    settings.silent = true;
    cli_input input;
    if (!cli_input_open(&input, track, request, &settings))
        return CLI_FAILED;

    cli_warn_of_other_cards(input.name, input.player);
    char text[TRACE_TEXT_SIZE];
    const media_description *description = media_describe(input.player);
    fwrite(text, 1, trace_write_header(text, &description->card), stdout);
    fwrite(text, 1, trace_write_mix(text, description->mix), stdout);
    media_observe(input.player, print_access, NULL);
    const double step_seconds = media_length(input.player) / STEPS;
    while (!ferror(stdout) && media_run(input.player, step_seconds))
        continue;
    fwrite(text, 1, trace_write_end(text, media_end_cycle(input.player)), stdout);
    fflush(stdout);
    return cli_input_close(&input);
}

static int trace(const cli_request *request)
{
    cli_tracks tracks;
    if (!cli_tracks_open(&tracks, request))
        return CLI_FAILED;
    const cli_status status =
        tracks.list.count == 1
            ? print_trace(request, tracks.list.tracks)
            : cli_misuse(&cli_trace,
                         "a trace holds one track, and this album has %lu: name one, such as '%s'",
                         (unsigned long)tracks.list.count, tracks.list.tracks[0].name);
    cli_tracks_close(&tracks);
    return status;
}

const cli_command cli_trace = {
    .name = "trace",
    .usage = "IN [FLAG...] [-- ARGUMENT...]",
    .summary = "Print an input as a port trace",
    .details = "Prints every port access of IN with its cycle, and each read with the value that "
               "the card gives. The trace renders to the same samples as IN.",
    .operands = CLI_ONE_INPUT,
    .shared_flags = CLI_CARD | CLI_INPUT | CLI_LOOPS | CLI_OPTIONS,
    .run = trace,
};
