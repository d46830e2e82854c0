/* opl388 render: an input as a sound file, or as a VGM. */
#include <string.h>

#include "src/cli/input.h"
#include "src/cli/progress.h"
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
    const char *name = chosen ? chosen : dot ? dot + 1 : "";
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

static bool read_settings(const cli_request *request, media_settings *settings)
{
    const char *rate = request->flags[FLAG_RATE];
    *settings = request->settings;
    settings->exact = request->flags[FLAG_EXACT] != NULL;
    if (rate && settings->exact) {
        cli_misuse(&cli_render, "--exact keeps the chip's own rate, so it cannot go with --rate");
        return false;
    }
    return !rate ||
           cli_read_count(&cli_render, "rate", rate, SLOWEST_HZ, FASTEST_HZ, &settings->rate_hz);
}

static bool write_output(const cli_input *input, const char *path, const render_format *format)
{
    render_job job = {.format = format, .player = input->player};
    if (cli_input_is(input, path)) {
        cli_fail(path, "the output would replace the input");
        return false;
    }
    if (!output_open(&job.out, path, format->manner))
        return false;
    const bool written = format->write(&job);
    return output_close(&job.out, written && !media_failure(job.player));
}

static int render(const cli_request *request)
{
    const char *path = request->flags[FLAG_OUTPUT];
    if (!path)
        return cli_misuse(&cli_render, "an output is needed: -o FILE");
    if (strcmp(path, "-") == 0 && process_is_terminal(stdout))
        return cli_misuse(&cli_render,
                          "standard output is a terminal: send it to a file or a pipe");
    const render_format *format = choose_format(request);
    media_settings settings;
    if (!format || !read_settings(request, &settings))
        return CLI_BAD_USAGE;

    cli_input input;
    if (!cli_input_open(&input, request->inputs[0], request, &settings))
        return CLI_FAILED;
    const bool written = write_output(&input, path, format);
    return cli_input_close(&input) == CLI_OK && written ? CLI_OK : CLI_FAILED;
}

const cli_command cli_render = {
    .name = "render",
    .usage = "IN -o OUT [FLAG...] [-- ARGUMENT...]",
    .summary = "Write an input as WAV, FLAC, Ogg, raw samples or VGM",
    .details = "Writes the sound of IN, with its tags, or converts it to a VGM. An existing OUT is "
               "replaced only once the new one is whole.",
    .operands = CLI_ONE_INPUT,
    .shared_flags = CLI_CARD | CLI_INPUT | CLI_LOOPS | CLI_FADE | CLI_OPTIONS,
    .flags =
        {
            [FLAG_OUTPUT] = {"output", "OUT",
                             "The file to write: .wav, .flac, .ogg, .s16 (raw 16-bit "
                             "little-endian), .vgm or .vgz. '-' is raw on standard output.",
                             'o'},
            [FLAG_FORMAT] = {"format", "NAME", "Write this format, whatever OUT is called.", 0},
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
