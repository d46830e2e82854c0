/* sound_file.h where there is no libsndfile: WAV alone, with its tags. */
#include "src/cli/render/sound_file.h"

#include <math.h>

#include "src/cli/system/files.h"
#include "src/common/bytes.h"

enum { CHUNK_HEADER_SIZE = 8, FORMAT_SIZE = 16, PCM = 1, SAMPLE_BITS = 16 };

static uint32_t frame_size;
static int64_t samples_start;

static void write_chunk_header(output *out, const char name[4], size_t size)
{
    uint8_t header[CHUNK_HEADER_SIZE];
    memcpy(header, name, 4);
    put_u32(header + 4, (uint32_t)size);
    output_write(out, header, sizeof header);
}

/* Fills in the size of the chunk whose contents run from `start` to the end of the file. */
static void end_chunk(output *out, int64_t start)
{
    uint8_t size[4];
    put_u32(size, (uint32_t)(file_tell(out->stream) - start));
    output_seek(out, start - (int64_t)sizeof size, SEEK_SET);
    output_write(out, size, sizeof size);
    output_seek(out, 0, SEEK_END);
}

static void write_format(output *out, const opl388_card *card)
{
    const uint32_t rate_hz = (uint32_t)lround(opl388_rate(card));
    uint8_t format[FORMAT_SIZE];
    put_u16(format, PCM);
    put_u16(format + 2, opl388_channels(card));
    put_u32(format + 4, rate_hz);
    put_u32(format + 8, rate_hz * frame_size);
    put_u16(format + 12, frame_size);
    put_u16(format + 14, SAMPLE_BITS);
    write_chunk_header(out, "fmt ", sizeof format);
    output_write(out, format, sizeof format);
}

static void write_tags(output *out, const media_description *description)
{
    static const struct {
        const char *key, *chunk;
    } tags[] = {{"title", "INAM"},
                {"author", "IART"},
                {"game", "IPRD"},
                {"date", "ICRD"},
                {"notes", "ICMT"}};
    int64_t start = 0;
    for (size_t i = 0; i < sizeof tags / sizeof tags[0]; i++) {
        const char *text = media_tag_text(description, tags[i].key);
        if (!text)
            continue;
        if (start == 0) {
            write_chunk_header(out, "LIST", 0);
            start = file_tell(out->stream);
            output_write(out, "INFO", 4);
        }
        /* The text ends with a zero, and with another if that makes its size even. */
        const size_t length = strlen(text), zeros = 2 - length % 2;
        write_chunk_header(out, tags[i].chunk, length + zeros);
        output_write(out, text, length);
        output_write(out, "\0", zeros);
    }
    if (start > 0)
        end_chunk(out, start);
}

bool sound_file_open(sound_file *file, output *out, sound_format format, const media_player *player)
{
    const opl388_card *card = media_card(player);
    frame_size = opl388_channels(card) * sizeof(int16_t);
    if (format != SOUND_WAV) {
        cli_fail(out->name,
                 "this build cannot write FLAC or Ogg, as it has no libsndfile; use WAV");
        return false;
    }
    if (media_length(player) * opl388_rate(card) * frame_size >= 0x1p32 - MEDIA_MEGABYTE) {
        cli_fail(out->name,
                 "a WAV cannot hold more than 4 GB; try --seconds, or raw samples (.s16)");
        return false;
    }
    *file = (sound_file){.out = out};
    write_chunk_header(out, "RIFF", 0);
    output_write(out, "WAVE", 4);
    write_format(out, card);
    write_tags(out, media_describe(player));
    write_chunk_header(out, "data", 0);
    samples_start = file_tell(out->stream);
    return true;
}

/* Only Windows builds use this file, and there numbers are little-endian already. */
bool sound_file_write(sound_file *file, const int16_t *samples, size_t frames)
{
    return output_write(file->out, samples, frames * frame_size);
}

bool sound_file_close(sound_file *file)
{
    end_chunk(file->out, samples_start);
    end_chunk(file->out, CHUNK_HEADER_SIZE);
    return true;
}
