/* The drop-in runs only on x86-64, so numbers in memory are little-endian already. */
#define _GNU_SOURCE
#include "sdlpatch/wav.h"

#include <unistd.h>

#include "sdlpatch/report.h"
#include "sdlpatch/ring.h"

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
    wav_flush(reel);
}

void wav_append(tape *reel, const int16_t *samples, size_t frames)
{
    const size_t size = frames * FRAME_SIZE;
    if (reel->pending + size > sizeof reel->buffer)
        wav_flush(reel);
    if (reel->is_open && reel->size + reel->pending + size > UINT32_MAX) {
        wav_flush(reel);
        report_warning("%s: the recording stops here: a WAV holds 4 GiB at most", reel->path);
        tape_close(reel);
    }
    tape_append(reel, samples, size);
}

/* Each size in the header counts the bytes that follow it. */
static void update_size(const tape *reel, size_t offset)
{
    const uint32_t size = (uint32_t)(reel->size - offset - sizeof size);
    (void)!pwrite(reel->file, &size, sizeof size, (off_t)offset);
}

void wav_flush(tape *reel)
{
    tape_flush(reel);
    if (!reel->is_open)
        return;
    update_size(reel, offsetof(wav_header, riff_size));
    update_size(reel, offsetof(wav_header, data_size));
}
