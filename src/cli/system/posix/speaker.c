/* SDL2's queued audio, which needs no callback and so no lock. */
#include "src/cli/system/speaker.h"

#include <SDL.h>

#include "src/cli/system/posix/library.h"

enum { WANTED_HZ = 48000, BUFFER_FRAMES = 1024, FRAME_SIZE = SPEAKER_CHANNELS * sizeof(int16_t) };

static struct {
    LIBRARY_POINTER(SDL_SetHint);
    LIBRARY_POINTER(SDL_Init);
    LIBRARY_POINTER(SDL_GetError);
    LIBRARY_POINTER(SDL_OpenAudioDevice);
    LIBRARY_POINTER(SDL_PauseAudioDevice);
    LIBRARY_POINTER(SDL_QueueAudio);
    LIBRARY_POINTER(SDL_GetQueuedAudioSize);
    LIBRARY_POINTER(SDL_ClearQueuedAudio);
    LIBRARY_POINTER(SDL_GetAudioDeviceStatus);
    LIBRARY_POINTER(SDL_Delay);
    LIBRARY_POINTER(SDL_Quit);
} sdl;

static bool load_sdl(void)
{
    const library_function functions[] = {
        LIBRARY_FUNCTION(sdl, SDL_SetHint),
        LIBRARY_FUNCTION(sdl, SDL_Init),
        LIBRARY_FUNCTION(sdl, SDL_GetError),
        LIBRARY_FUNCTION(sdl, SDL_OpenAudioDevice),
        LIBRARY_FUNCTION(sdl, SDL_PauseAudioDevice),
        LIBRARY_FUNCTION(sdl, SDL_QueueAudio),
        LIBRARY_FUNCTION(sdl, SDL_GetQueuedAudioSize),
        LIBRARY_FUNCTION(sdl, SDL_ClearQueuedAudio),
        LIBRARY_FUNCTION(sdl, SDL_GetAudioDeviceStatus),
        LIBRARY_FUNCTION(sdl, SDL_Delay),
        LIBRARY_FUNCTION(sdl, SDL_Quit),
    };
    return library_load("libSDL2-2.0.so.0", functions, sizeof functions / sizeof functions[0]);
}

bool speaker_open(speaker *self)
{
    if (!load_sdl())
        return false;
    sdl.SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    const SDL_AudioSpec wanted = {.freq = WANTED_HZ,
                                  .format = AUDIO_S16SYS,
                                  .channels = SPEAKER_CHANNELS,
                                  .samples = BUFFER_FRAMES};
    SDL_AudioSpec given = wanted;
    self->device = 0;
    if (sdl.SDL_Init(SDL_INIT_AUDIO) == 0)
        self->device =
            sdl.SDL_OpenAudioDevice(NULL, 0, &wanted, &given, SDL_AUDIO_ALLOW_FREQUENCY_CHANGE);
    self->rate_hz = (uint32_t)given.freq;
    if (self->device == 0)
        cli_fail(NULL, "cannot open a sound device: %s", sdl.SDL_GetError());
    return self->device != 0;
}

void speaker_close(speaker *self, bool gently)
{
    if (gently)
        sdl.SDL_Delay(2 * BUFFER_FRAMES * 1000 / self->rate_hz);
    sdl.SDL_Quit();
}

void speaker_queue(const speaker *self, const int16_t *samples, size_t frames)
{
    sdl.SDL_QueueAudio(self->device, samples, (uint32_t)(frames * FRAME_SIZE));
}

double speaker_queued_seconds(const speaker *self)
{
    return (double)sdl.SDL_GetQueuedAudioSize(self->device) / FRAME_SIZE / self->rate_hz;
}

void speaker_clear(const speaker *self)
{
    sdl.SDL_ClearQueuedAudio(self->device);
}

void speaker_pause(const speaker *self, bool paused)
{
    sdl.SDL_PauseAudioDevice(self->device, paused);
}

bool speaker_is_lost(const speaker *self)
{
    return sdl.SDL_GetAudioDeviceStatus(self->device) == SDL_AUDIO_STOPPED;
}
