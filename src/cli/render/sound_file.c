/* libsndfile writes through the output, which therefore sees every write that fails. */
#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#include "src/cli/render/sound_file.h"

#include <math.h>
#include <string.h>

#include <sndfile.h>

#include "src/cli/system/posix/library.h"

enum { LONGEST_TAG = 2000 /* bytes: libsndfile cannot read back a WAV with much more */ };
enum { FASTEST_VORBIS_HZ = 200000, FASTEST_EXACT_FLAC_HZ = 65535 };

static const double largest_wav_data = 0x1p32 - MEDIA_MEGABYTE;

static struct {
    LIBRARY_POINTER(sf_open_virtual);
    LIBRARY_POINTER(sf_command);
    LIBRARY_POINTER(sf_set_string);
    LIBRARY_POINTER(sf_writef_short);
    LIBRARY_POINTER(sf_error);
    LIBRARY_POINTER(sf_error_number);
    LIBRARY_POINTER(sf_close);
} sndfile;

static bool load_sndfile(void)
{
    const library_function functions[] = {
        LIBRARY_FUNCTION(sndfile, sf_open_virtual), LIBRARY_FUNCTION(sndfile, sf_command),
        LIBRARY_FUNCTION(sndfile, sf_set_string),   LIBRARY_FUNCTION(sndfile, sf_writef_short),
        LIBRARY_FUNCTION(sndfile, sf_error),        LIBRARY_FUNCTION(sndfile, sf_error_number),
        LIBRARY_FUNCTION(sndfile, sf_close),
    };
    return library_load("libsndfile.so.1", functions, sizeof functions / sizeof functions[0]);
}

/* ---- The output, as libsndfile wants it ----------------------------------------------------- */

static sf_count_t io_tell(void *out)
{
    return ftello(((output *)out)->stream);
}

static sf_count_t io_seek(sf_count_t offset, int whence, void *out)
{
    return output_seek(out, offset, whence) ? io_tell(out) : -1;
}

static sf_count_t io_length(void *out)
{
    const sf_count_t place = io_tell(out);
    const sf_count_t length = io_seek(0, SEEK_END, out);
    io_seek(place, SEEK_SET, out);
    return length;
}

static sf_count_t io_write(const void *bytes, sf_count_t size, void *out)
{
    return output_write(out, bytes, (size_t)size) ? size : 0;
}

/* ---- The file ------------------------------------------------------------------------------- */

static int format_code(sound_format format, const media_player *player)
{
    if (format != SOUND_WAV)
        return format == SOUND_OGG ? SF_FORMAT_OGG | SF_FORMAT_VORBIS
                                   : SF_FORMAT_FLAC | SF_FORMAT_PCM_16;
    /* A WAV's sizes have 32 bits. RF64 is the same format with 64. */
    const opl388_card *card = media_card(player);
    const double samples = media_length(player) * opl388_rate(card) * opl388_channels(card);
    return (samples * sizeof(int16_t) < largest_wav_data ? SF_FORMAT_WAV : SF_FORMAT_RF64) |
           SF_FORMAT_PCM_16;
}

static void set_tags(const sound_file *file, const media_description *description)
{
    static const struct {
        const char *key;
        int string;
    } tags[] = {{"title", SF_STR_TITLE},
                {"author", SF_STR_ARTIST},
                {"game", SF_STR_ALBUM},
                {"date", SF_STR_DATE},
                {"notes", SF_STR_COMMENT}};
    for (size_t i = 0; i < sizeof tags / sizeof tags[0]; i++) {
        const char *text = media_tag_text(description, tags[i].key);
        if (!text)
            continue;
        size_t length = strnlen(text, LONGEST_TAG);
        while ((text[length] & 0xc0) == 0x80) /* never cut inside a character */
            length--;
        char kept[LONGEST_TAG + 1] = "";
        memcpy(kept, text, length);
        sndfile.sf_set_string(file->handle, tags[i].string, kept);
    }
}

static bool report(const sound_file *file)
{
    if (file->error != SF_ERR_NO_ERROR && file->out->error == 0)
        cli_fail(file->out->name, "cannot write: %s", sndfile.sf_error_number(file->error));
    return file->error == SF_ERR_NO_ERROR;
}

/* A FLAC frame's header gives the rate in 16 bits, as either hertz or tens of hertz. */
static bool check_rate(const output *out, sound_format format, int hz)
{
    if (format == SOUND_OGG && hz > FASTEST_VORBIS_HZ)
        cli_fail(out->name, "Ogg Vorbis cannot hold more than %d frames a second; try --rate 48000",
                 FASTEST_VORBIS_HZ);
    else if (format == SOUND_FLAC && hz > FASTEST_EXACT_FLAC_HZ && hz % 10 != 0)
        cli_fail(out->name,
                 "FLAC cannot hold %d frames a second: above %d Hz its sample rate must be a "
                 "multiple of 10; try --rate 96000, or WAV",
                 hz, FASTEST_EXACT_FLAC_HZ);
    else
        return true;
    return false;
}

bool sound_file_open(sound_file *file, output *out, sound_format format, const media_player *player)
{
    static SF_VIRTUAL_IO io = {
        .get_filelen = io_length, .seek = io_seek, .write = io_write, .tell = io_tell};
    SF_INFO info = {.samplerate = (int)lround(opl388_rate(media_card(player))),
                    .channels = (int)opl388_channels(media_card(player)),
                    .format = format_code(format, player)};
    if (!check_rate(out, format, info.samplerate) || !load_sndfile())
        return false;
    *file = (sound_file){.handle = sndfile.sf_open_virtual(&io, SFM_WRITE, &info, out), .out = out};
    if (!file->handle) {
        file->error = sndfile.sf_error(NULL);
        report(file);
        return false;
    }
    set_tags(file, media_describe(player));
    if (format == SOUND_FLAC) /* or one with no sound would have no header either */
        sndfile.sf_command(file->handle, SFC_UPDATE_HEADER_NOW, NULL, 0);
    return true;
}

bool sound_file_write(sound_file *file, const int16_t *samples, size_t frames)
{
    if (sndfile.sf_writef_short(file->handle, samples, (sf_count_t)frames) != (sf_count_t)frames) {
        const int error = sndfile.sf_error(file->handle);
        file->error = error != SF_ERR_NO_ERROR ? error : SF_ERR_SYSTEM;
    }
    return file->error == SF_ERR_NO_ERROR && file->out->error == 0;
}

bool sound_file_close(sound_file *file)
{
    const int error = sndfile.sf_close(file->handle);
    if (file->error == SF_ERR_NO_ERROR)
        file->error = error;
    return report(file);
}
