/* A plug-in that is linked with one SDL or the other. Both have these calls. */
#define _GNU_SOURCE
#include <stdint.h>
#include <unistd.h>

typedef struct audio_spec {
    int32_t rate;
    uint16_t format;
    uint8_t channels, silence;
    uint16_t frames, padding;
    uint32_t size;
    void (*callback)(void *user_data, uint8_t *bytes, int size);
    void *user_data;
} audio_spec;

enum { INIT_AUDIO = 0x10, S16 = 0x8010, PLAYING = 1 };

int SDL_Init(uint32_t parts);
int SDL_OpenAudio(audio_spec *desired, audio_spec *obtained);
void SDL_PauseAudio(int pause);
int SDL_GetAudioStatus(void);
void SDL_CloseAudio(void);
int SDL_PollEvent(void *event);

int plays(void);

static _Atomic int blocks;

static void count(void *user_data, uint8_t *bytes, int size)
{
    (void)user_data;
    bytes[size - 1] = 0;
    blocks++;
}

/* The calls that the drop-in stands in for must reach the same SDL as those that it does not. */
int plays(void)
{
    audio_spec spec = {.rate = 44100, .format = S16, .channels = 2, .frames = 512};
    spec.callback = count;
    if (SDL_Init(INIT_AUDIO) != 0 || SDL_OpenAudio(&spec, NULL) != 0)
        return 0;
    SDL_PauseAudio(0);
    SDL_PollEvent(NULL);
    if (SDL_GetAudioStatus() != PLAYING)
        return 0;
    while (blocks == 0)
        usleep(1000);
    SDL_CloseAudio(); /* On Debian 13, SDL 1.2 is a layer over SDL2, and they share this device. */
    return spec.callback == count;
}
