#include "src/cli/input.h"

#include <errno.h>
#include <string.h>

enum { LONGEST_TAIL = 255 };

static bool load(cli_input *input, media_message *why)
{
    const album_track *track = input->track;
    if (track->bytes)
        return true;
    if (track->files->is_host && !track->problem)
        return cli_file_load(&input->file, track->path) || media_refuse(why, "%s", strerror(errno));
    album_bytes content;
    const bool is_read = album_read_track(track, &content, why);
    input->file = (cli_file){content.bytes, content.size, false};
    return is_read;
}

static void release(cli_input *input)
{
    media_close(input->player);
    album_drive_close(&input->drive);
    cli_file_free(&input->file);
    *input = (cli_input){0};
}

static void show_warnings(cli_input *input)
{
    const media_description *description = media_describe(input->player);
    while (input->warnings_shown < description->warning_count)
        cli_warn(input->name, "%s", description->warnings[input->warnings_shown++].text);
}

/* A tail that is cut here is still longer than DOS allows, so the player refuses it. */
static void join_arguments(char *tail, size_t room, char **arguments)
{
    for (size_t i = 0; arguments[i]; i++) {
        const size_t used = strlen(tail);
        snprintf(tail + used, room - used, "%s%s", i > 0 ? " " : "", arguments[i]);
    }
}

static bool open_player(cli_input *input, const cli_request *request, media_settings settings,
                        media_message *why)
{
    const album_track *track = input->track;
    char tail[LONGEST_TAIL + 1] = "";
    join_arguments(tail, sizeof tail, request->arguments);
    album_drive_open(&input->drive, track);
    settings.arguments = track->arguments ? track->arguments : tail;
    settings.files = &input->drive.calls;
    if (settings.seconds > 0)
        settings.seconds += request->start_seconds;

    input->player =
        track->bytes ? media_open(track->bytes, track->size, track->path, &settings, why)
                     : media_open(input->file.bytes, input->file.size, track->path, &settings, why);
    if (!input->player)
        return false;
    show_warnings(input);
    if (tail[0] && !media_describe(input->player)->open_ended)
        cli_warn(input->name, "it is not a DOS program, so what follows '--' is ignored");
    return true;
}

/* A program's end is known only once it has been run that far. */
static bool go_to_start(const cli_input *input, double seconds, media_message *why)
{
    if (seconds == 0)
        return true;
    if (seconds < media_length(input->player))
        media_seek(input->player, seconds);
    if (media_failure(input->player))
        return media_refuse(why, "%s", media_failure(input->player));
    return seconds < media_length(input->player) ||
           media_refuse(why, "--start %.10g is not before its end, at %.3f s", seconds,
                        media_length(input->player));
}

bool cli_input_open(cli_input *input, const album_track *track, const cli_request *request,
                    const media_settings *settings)
{
    media_message why;
    *input = (cli_input){.track = track, .name = cli_name_of(track->name)};
    if (load(input, &why) && open_player(input, request, *settings, &why) &&
        go_to_start(input, request->start_seconds, &why))
        return true;
    cli_fail(input->name, "%s", why.text);
    release(input);
    return false;
}

void cli_warn_of_other_cards(const char *subject, const media_player *player)
{
    const media_description *description = media_describe(player);
    if (description->card_count > 1)
        cli_warn(subject, "the music needs %lu cards, and only the first (%s) is included",
                 (unsigned long)description->card_count,
                 opl388_model_name(description->card.model));
}

cli_status cli_input_close(cli_input *input)
{
    show_warnings(input);
    const char *failure = media_failure(input->player);
    const cli_status status = failure ? cli_fail(input->name, "%s", failure) : CLI_OK;
    release(input);
    return status;
}
