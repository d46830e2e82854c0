/* The drop-in runs only on x86-64, so numbers in memory are little-endian already. */
#define _GNU_SOURCE
#include "src/attach/wav.h"

#include <unistd.h>

#include "src/attach/ring.h"

typedef struct wav_header {
    char riff[4];
    uint32_t riff_size;
    char wave_format[8];
    uint32_t format_size;
    uint16_t encoding, channels;
    uint32_t rate_hz, bytes_a_second;
    uint16_t frame_size, sample_bits;
    char data[4];
    uint32_t data_size;
} wav_header;

enum { FORMAT_SIZE = 16, PCM = 1, SAMPLE_BITS = 16, FRAME_SIZE = STEREO * sizeof(int16_t) };

/* What stays in the header if the file is a pipe. */
#define UNKNOWN_SIZE UINT32_MAX

void wav_begin(tape *reel, uint32_t rate_hz)
{
    const wav_header header = {
        .riff = {'R', 'I', 'F', 'F'},
        .riff_size = UNKNOWN_SIZE,
        .wave_format = {'W', 'A', 'V', 'E', 'f', 'm', 't', ' '},
        .format_size = FORMAT_SIZE,
        .encoding = PCM,
        .channels = STEREO,
        .rate_hz = rate_hz,
        .bytes_a_second = rate_hz * FRAME_SIZE,
        .frame_size = FRAME_SIZE,
        .sample_bits = SAMPLE_BITS,
        .data = {'d', 'a', 't', 'a'},
        .data_size = UNKNOWN_SIZE,
    };
    tape_append(reel, &header, sizeof header);
}

void wav_append(tape *reel, const int16_t *samples, size_t frames)
{
    tape_append(reel, samples, frames * FRAME_SIZE);
}

/* Each size in the header counts the bytes that follow it. */
static void update_size(int file, uint64_t file_size, size_t offset)
{
    const uint32_t size = (uint32_t)(file_size - offset - sizeof size);
    (void)!pwrite(file, &size, sizeof size, (off_t)offset);
}

static void update_header(int file, uint64_t size)
{
    if (size < sizeof(wav_header))
        return;
    update_size(file, size, offsetof(wav_header, riff_size));
    update_size(file, size, offsetof(wav_header, data_size));
}

const tape_format wav_format = {
    .most_bytes = UINT32_MAX, .record_size = FRAME_SIZE, .note_size = update_header};
