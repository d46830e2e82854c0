/* Reads an input. A plain file is mapped, so a huge recording costs no memory of its own. */
#include "config.h"

#include "src/cli/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "src/pc/pc.h"

enum { FIRST_ROOM = 1 << 16, LONGEST_TAIL = 255 };

/* Each reader stops one byte past the limit on size, and leaves the refusal to the player. */
static bool map_file(cli_input *input, FILE *file)
{
    const size_t size = input->file.size > MEDIA_LARGEST_TRACE ? (size_t)MEDIA_LARGEST_TRACE + 1
                                                               : (size_t)input->file.size;
    if (input->file.kind != FILE_PLAIN || size < FIRST_ROOM || file_tell(file) != 0)
        return false;
    input->bytes = file_map(file, size);
    input->is_mapped = input->bytes != NULL;
    input->size = input->is_mapped ? size : 0;
    return input->is_mapped;
}

static bool read_stream(cli_input *input, FILE *file)
{
    for (size_t room = 0;;) {
        if (input->size == room) {
            const size_t limit = media_size_limit(input->bytes, input->size);
            if (input->size > limit)
                return true;
            room = room == 0 ? FIRST_ROOM : room < limit / 2 ? room * 2 : limit + 1;
            uint8_t *bytes = realloc(input->bytes, room);
            if (!bytes)
                return false;
            input->bytes = bytes;
        }
        input->size += fread(input->bytes + input->size, 1, room - input->size, file);
        if (input->size < room)
            return !ferror(file);
    }
}

static bool load(cli_input *input, const char *path)
{
    const bool is_standard = strcmp(path, "-") == 0;
    input->name = is_standard ? "standard input" : path;
    FILE *file = is_standard ? stdin : file_open(path, "rb");
    if (file)
        input->file = file_info_of(file);
    const bool loaded = file && (map_file(input, file) || read_stream(input, file));
    if (!loaded)
        cli_fail(input->name, "%s", strerror(errno));
    if (file && !is_standard)
        fclose(file);
    return loaded;
}

/* Gives a DOS program its own folder as its drive. */
static bool open_drive(cli_input *input, const char *path)
{
#ifdef HAVE_PC
    if (input->file.kind != FILE_PLAIN || strcmp(path, "-") == 0 ||
        !pc_is_program(path, input->bytes, input->size))
        return true;
    pc_files *files = malloc(sizeof *files);
    if (!files || !pc_folder_open(path, files)) {
        cli_fail(input->name, "cannot open its folder: %s", strerror(errno));
        free(files);
        return false;
    }
    input->files = files;
#else
    (void)input;
    (void)path;
#endif
    return true;
}

static void release(cli_input *input)
{
    media_close(input->player);
#ifdef HAVE_PC
    if (input->files)
        pc_folder_close(input->files);
#endif
    free(input->files);
    if (input->is_mapped)
        file_unmap(input->bytes, input->size);
    else
        free(input->bytes);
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

static bool open_player(cli_input *input, const char *path, const cli_request *request,
                        media_settings settings)
{
    char tail[LONGEST_TAIL + 1] = "";
    join_arguments(tail, sizeof tail, request->arguments);
    settings.arguments = tail;
    settings.files = input->files;

    media_message why;
    input->player = media_open(input->bytes, input->size, path, &settings, &why);
    if (!input->player) {
        cli_fail(input->name, "%s", why.text);
        return false;
    }
    show_warnings(input);
    if (tail[0] && !media_describe(input->player)->open_ended)
        cli_warn(input->name, "it is not a DOS program, so what follows '--' is ignored");
    return true;
}

bool cli_input_open(cli_input *input, const char *path, const cli_request *request,
                    const media_settings *settings)
{
    *input = (cli_input){0};
    if (load(input, path) && open_drive(input, path) &&
        open_player(input, path, request, *settings))
        return true;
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

bool cli_input_is(const cli_input *input, const char *path)
{
    const file_info other = strcmp(path, "-") == 0 ? file_info_of(stdout) : file_info_at(path);
    return other.kind == FILE_PLAIN && other.device == input->file.device &&
           other.number == input->file.number;
}

cli_status cli_input_close(cli_input *input)
{
    show_warnings(input);
    const char *failure = media_failure(input->player);
    const cli_status status = failure ? cli_fail(input->name, "%s", failure) : CLI_OK;
    release(input);
    return status;
}
