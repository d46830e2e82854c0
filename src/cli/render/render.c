/* opl388 render: an input as a sound file, or as a VGM. */
#include <string.h>

#include "src/cli/input.h"
#include "src/cli/progress.h"
#include "src/cli/render/folder.h"
#include "src/cli/render/sound_file.h"
#include "src/cli/system/process.h"
#include "src/common/bytes.h"
#include "src/common/words.h"
#include "src/media/formats/vgm/writer.h"

enum { FLAG_OUTPUT, FLAG_FORMAT, FLAG_EXACT, FLAG_RATE };
enum { BLOCK_FRAMES = 8192, MOST_CHANNELS = 2, SLOWEST_HZ = 8000, FASTEST_HZ = 384000 };

typedef struct render_job render_job;

typedef struct render_format {
    const char *name;
    bool (*write)(render_job *job);
    output_manner manner;
    sound_format sound;
} render_format;

struct render_job {
    const render_format *format;
    media_player *player;
    output out;
    progress bar;
};

static int16_t samples[BLOCK_FRAMES * MOST_CHANNELS];

static size_t render_block(render_job *job)
{
    progress_update(&job->bar);
    return media_render(job->player, samples, BLOCK_FRAMES);
}

static void make_little_endian(size_t count)
{
    if (get_u16((const uint8_t *)&(uint16_t){1}) == 1)
        return;
    for (size_t i = 0; i < count; i++)
        put_u16((uint8_t *)&samples[i], (uint16_t)samples[i]);
}

static bool write_raw(render_job *job)
{
    const size_t channels = opl388_channels(media_card(job->player));
    setvbuf(job->out.stream, NULL, _IONBF, 0); /* each block is then one write, with no copy */
    progress_start(&job->bar, job->player);
    for (size_t frames; (frames = render_block(job)) > 0;) {
        make_little_endian(frames * channels);
        if (!output_write(&job->out, samples, frames * channels * sizeof samples[0]))
            break;
    }
    progress_end(&job->bar, job->out.error == 0);
    return true;
}

static bool write_sound_file(render_job *job)
{
    sound_file file;
    if (!sound_file_open(&file, &job->out, job->format->sound, job->player))
        return false;
    progress_start(&job->bar, job->player);
    size_t frames;
    do
        frames = render_block(job);
    while (frames > 0 && sound_file_write(&file, samples, frames));
    progress_end(&job->bar, frames == 0);
    return sound_file_close(&file);
}

static void take_vgm_bytes(void *out, const uint8_t *bytes, size_t size)
{
    output_write(out, bytes, size);
}

static bool write_vgm(render_job *job)
{
    vgm_writer writer;
    cli_warn_of_other_cards(job->out.name, job->player);
    vgm_writer_start(&writer, job->player, take_vgm_bytes, &job->out);
    progress_start(&job->bar, job->player);
    while (job->out.error == 0 && media_run(job->player, 1))
        progress_update(&job->bar);
    progress_end(&job->bar, job->out.error == 0);

    uint8_t header[VGM_WRITER_HEADER_SIZE];
    if (!vgm_writer_finish(&writer, header)) {
        cli_fail(job->out.name, "a VGM cannot hold more than 4 GB; try --seconds");
        return false;
    }
    return output_seek(&job->out, 0, SEEK_SET) && output_write(&job->out, header, sizeof header);
}

static const render_format formats[] = {
    {.name = "s16", .write = write_raw, .manner = OUTPUT_STREAM},
    {.name = "wav", .write = write_sound_file, .manner = OUTPUT_SEEKABLE, .sound = SOUND_WAV},
    {.name = "flac", .write = write_sound_file, .manner = OUTPUT_SEEKABLE, .sound = SOUND_FLAC},
    {.name = "ogg", .write = write_sound_file, .manner = OUTPUT_SEEKABLE, .sound = SOUND_OGG},
    {.name = "vgm", .write = write_vgm, .manner = OUTPUT_SEEKABLE},
    {.name = "vgz", .write = write_vgm, .manner = OUTPUT_PACKED},
};

static const render_format *choose_format(const cli_request *request)
{
    const char *path = request->flags[FLAG_OUTPUT], *chosen = request->flags[FLAG_FORMAT];
    const char *dot = strrchr(path, '.');
    const char *name = chosen ? chosen : output_is_folder(path) ? "wav" : dot ? dot + 1 : "";
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++)
        if (word_equals(name, formats[i].name))
            return &formats[i];
    if (chosen)
        cli_misuse(&cli_render, "--format needs wav, flac, ogg, s16, vgm or vgz, not '%s'", chosen);
    else if (output_is_direct(path))
        return &formats[0];
    else
        cli_misuse(&cli_render, "the output '%s' must end in .wav, .flac, .ogg, .s16, .vgm or .vgz",
                   path);
    return NULL;
}

static bool read_settings(const cli_request *request, const render_format *format,
                          media_settings *settings)
{
    const char *rate = request->flags[FLAG_RATE];
    *settings = request->settings;
    settings->exact = request->flags[FLAG_EXACT] != NULL;
    if (rate && settings->exact) {
        cli_misuse(&cli_render, "--exact keeps the chip's own rate, so it cannot go with --rate");
        return false;
    }
    if (settings->muted && settings->exact) {
        cli_misuse(&cli_render, "--exact keeps every voice, so it cannot go with --mute");
        return false;
    }
    if (format->write == write_vgm && (settings->muted || request->start_seconds > 0)) {
        cli_misuse(&cli_render, "--start and --mute change sound, so they cannot go into a VGM");
        return false;
    }
    return !rate ||
           cli_read_count(&cli_render, "rate", rate, SLOWEST_HZ, FASTEST_HZ, &settings->rate_hz);
}

typedef struct render_plan {
    const cli_request *request;
    const render_format *format;
    media_settings settings;
    cli_tracks tracks;
} render_plan;

/* Closes the input. */
static cli_status write_output(const render_plan *plan, cli_input *input, const char *path)
{
    render_job job = {.format = plan->format, .player = input->player};
    bool is_written = path && output_open(&job.out, path, plan->format->manner);
    if (is_written)
        is_written =
            output_close(&job.out, plan->format->write(&job) && !media_failure(job.player));
    return cli_input_close(input) == CLI_OK && is_written ? CLI_OK : CLI_FAILED;
}

static cli_status render_to_file(const render_plan *plan, const char *path)
{
    const album *list = &plan->tracks.list;
    if (list->count > 1)
        return cli_misuse(&cli_render,
                          "%lu tracks need a folder: use -o FOLDER/, or name one, such as '%s'",
                          (unsigned long)list->count, list->tracks[0].name);
    if (cli_tracks_include(&plan->tracks, path))
        return cli_fail(path, "the output would replace the input");
    cli_input input;
    if (!cli_input_open(&input, list->tracks, plan->request, &plan->settings))
        return CLI_FAILED;
    return write_output(plan, &input, path);
}

static cli_status render_to_folder(const render_plan *plan, const char *folder_path)
{
    const album *list = &plan->tracks.list;
    output_folder folder = {
        .path = folder_path, .extension = plan->format->name, .inputs = &plan->tracks};
    size_t tried = 0, written = 0;
    for (const char *path = ""; path && tried < list->count; tried++) {
        cli_input input;
        if (!cli_input_open(&input, &list->tracks[tried], plan->request, &plan->settings))
            continue;
        path = output_folder_add(&folder, input.track);
        if (path) {
            printf("[%lu/%lu] ", (unsigned long)tried + 1, (unsigned long)list->count);
            cli_print_text(stdout, path);
            puts("");
            fflush(stdout);
        }
        written += write_output(plan, &input, path) == CLI_OK;
    }
    output_folder_close(&folder);
    if (written < list->count && tried > 1)
        cli_fail(NULL, "%lu of %lu tracks were not written", (unsigned long)(list->count - written),
                 (unsigned long)list->count);
    return written == list->count ? CLI_OK : CLI_FAILED;
}

static int render(const cli_request *request)
{
    const char *path = request->flags[FLAG_OUTPUT];
    if (!path)
        return cli_misuse(&cli_render, "an output is needed: -o FILE");
    if (strcmp(path, "-") == 0 && process_is_terminal(stdout))
        return cli_misuse(&cli_render,
                          "standard output is a terminal: send it to a file or a pipe");
    render_plan plan = {.request = request, .format = choose_format(request)};
    if (!plan.format || !read_settings(request, plan.format, &plan.settings))
        return CLI_BAD_USAGE;
    if (!cli_tracks_open(&plan.tracks, request))
        return CLI_FAILED;
    const cli_status status =
        (output_is_folder(path) ? render_to_folder : render_to_file)(&plan, path);
    cli_tracks_close(&plan.tracks);
    return status;
}

const cli_command cli_render = {
    .name = "render",
    .usage = "IN... -o OUT [FLAG...] [-- ARGUMENT...]",
    .summary = "Write an input as WAV, FLAC, Ogg, raw samples or VGM",
    .details =
        "Writes the sound of IN, with its tags, or converts it to a VGM. An existing OUT is "
        "replaced only once the new one is whole. For an album or several inputs, OUT is a folder, "
        "which gets a file for each track; a bad track is passed over, and the status is then 1.",
    .operands = CLI_MANY_INPUTS,
    .shared_flags = CLI_CARD | CLI_INPUT | CLI_LOOPS | CLI_FADE | CLI_PASSAGE | CLI_OPTIONS,
    .flags =
        {
            [FLAG_OUTPUT] = {"output", "OUT",
                             "The file to write: .wav, .flac, .ogg, .s16 (raw 16-bit "
                             "little-endian), .vgm or .vgz. '-' is raw on standard output. FOLDER/ "
                             "gets a file for each track.",
                             'o'},
            [FLAG_FORMAT] =
                {"format", "NAME",
                 "Write this format, whatever OUT is called. The default in a folder is wav.", 0},
            [FLAG_EXACT] = {"exact", NULL,
                            "Write the chip's own frames, rate and channel count, before mixer, "
                            "filters, gain and fade.",
                            0},
            [FLAG_RATE] =
                {"rate", "HZ",
                 "Frames a second, 8000 to 384000. The default is the chip's own, about 49716.", 0},
        },
    .run = render,
};
