/* The waveOut calls, which keep a queue of blocks and mark each as done once it has played. */
#include "src/cli/system/speaker.h"

#include <stdlib.h>
#include <string.h>

#include "src/common/win32.h"

enum { RATE_HZ = 48000, FRAME_SIZE = SPEAKER_CHANNELS * sizeof(int16_t), DEVICE_BUFFER_MS = 50 };

typedef struct block {
    WAVEHDR header;
    struct block *next;
    int16_t samples[];
} block;

static HWAVEOUT device;
static block *oldest, *newest;
static size_t queued_bytes;
static bool is_lost;

bool speaker_open(speaker *self)
{
    const WAVEFORMATEX format = {.wFormatTag = WAVE_FORMAT_PCM,
                                 .nChannels = SPEAKER_CHANNELS,
                                 .nSamplesPerSec = RATE_HZ,
                                 .nAvgBytesPerSec = RATE_HZ * FRAME_SIZE,
                                 .nBlockAlign = FRAME_SIZE,
                                 .wBitsPerSample = 16};
    const MMRESULT result = waveOutOpen(&device, WAVE_MAPPER, &format, 0, 0, CALLBACK_NULL);
    if (result != MMSYSERR_NOERROR) {
        wchar_t wide[MAXERRORLENGTH] = L"";
        waveOutGetErrorTextW(result, wide, MAXERRORLENGTH);
        char *reason = win32_to_utf8(wide);
        cli_fail(NULL, "cannot open a sound device: %s",
                 waveOutGetNumDevs() > 0 && reason ? reason : "Windows lists none");
        free(reason);
        return false;
    }
    *self = (speaker){.rate_hz = RATE_HZ};
    speaker_pause(self, true);
    return true;
}

static void free_played_blocks(void)
{
    while (oldest && (oldest->header.dwFlags & WHDR_DONE)) {
        block *played = oldest;
        oldest = played->next;
        queued_bytes -= played->header.dwBufferLength;
        waveOutUnprepareHeader(device, &played->header, sizeof played->header);
        free(played);
    }
}

void speaker_close(speaker *self, bool gently)
{
    if (gently)
        Sleep(DEVICE_BUFFER_MS);
    speaker_clear(self);
    waveOutClose(device);
}

void speaker_queue(const speaker *self, const int16_t *samples, size_t frames)
{
    (void)self;
    const size_t size = frames * FRAME_SIZE;
    block *added = size > 0 ? malloc(sizeof *added + size) : NULL;
    if (!added)
        return;
    *added = (block){.header = {.lpData = (char *)added->samples, .dwBufferLength = (DWORD)size}};
    memcpy(added->samples, samples, size);
    if (waveOutPrepareHeader(device, &added->header, sizeof added->header) != MMSYSERR_NOERROR ||
        waveOutWrite(device, &added->header, sizeof added->header) != MMSYSERR_NOERROR) {
        is_lost = true;
        added->header.dwFlags |= WHDR_DONE;
    }
    *(oldest ? &newest->next : &oldest) = added;
    newest = added;
    queued_bytes += size;
}

double speaker_queued_seconds(const speaker *self)
{
    free_played_blocks();
    return (double)queued_bytes / FRAME_SIZE / self->rate_hz;
}

void speaker_clear(const speaker *self)
{
    (void)self;
    waveOutReset(device);
    free_played_blocks();
}

void speaker_pause(const speaker *self, bool paused)
{
    (void)self;
    (paused ? waveOutPause : waveOutRestart)(device);
}

bool speaker_is_lost(const speaker *self)
{
    (void)self;
    MMTIME position = {.wType = TIME_BYTES};
    return is_lost || waveOutGetPosition(device, &position, sizeof position) != MMSYSERR_NOERROR;
}
