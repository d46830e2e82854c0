#include "src/attach/wav.h"

#include "src/common/bytes.h"

enum {
    RATE_HZ = 49716, /* every chip's own, to the nearest hertz */
    FORMAT_SIZE = 16,
    PCM = 1,
    CHANNELS = 2,
    SAMPLE_BITS = 16,
    FRAME_SIZE = CHANNELS * sizeof(int16_t),
    CHUNK_HEADER_SIZE = 8
};

/* What stays in the header if the file is a pipe. */
#define UNKNOWN_SIZE UINT32_MAX

static void put_name(uint8_t *bytes, const char *name)
{
    while (*name)
        *bytes++ = (uint8_t)*name++;
}

static void make_header(uint8_t header[ATTACH_HEADER_SIZE], uint64_t file_size)
{
    const bool is_known = file_size >= ATTACH_HEADER_SIZE;
    put_name(&header[0], "RIFF");
    put_u32(&header[4], is_known ? (uint32_t)(file_size - CHUNK_HEADER_SIZE) : UNKNOWN_SIZE);
    put_name(&header[8], "WAVEfmt ");
    put_u32(&header[16], FORMAT_SIZE);
    put_u16(&header[20], PCM);
    put_u16(&header[22], CHANNELS);
    put_u32(&header[24], RATE_HZ);
    put_u32(&header[28], RATE_HZ * FRAME_SIZE);
    put_u16(&header[32], FRAME_SIZE);
    put_u16(&header[34], SAMPLE_BITS);
    put_name(&header[36], "data");
    put_u32(&header[40], is_known ? (uint32_t)(file_size - ATTACH_HEADER_SIZE) : UNKNOWN_SIZE);
}

const attach_format wav_format = {
    .most_bytes = UINT32_MAX, .record_size = FRAME_SIZE, .make_header = make_header};

void wav_begin(const recording *wav)
{
    uint8_t header[ATTACH_HEADER_SIZE];
    make_header(header, 0);
    recording_append(wav, header, sizeof header);
}

void wav_append(const recording *wav, int16_t *samples, size_t frames)
{
    for (size_t i = 0; i < frames * CHANNELS; i++)
        put_u16((uint8_t *)&samples[i], (uint16_t)samples[i]);
    recording_append(wav, samples, frames * FRAME_SIZE);
}
