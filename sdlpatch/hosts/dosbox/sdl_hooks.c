/* The three SDL calls by which the drop-in meets DOSBox. Each goes on to the caller's own SDL, and
 * in any other program does nothing more.
 *
 * DOSBox uses SDL 1.2. Two of the calls, and SDL_AudioSpec, are the same there as in SDL2's header.
 */
#include <SDL_audio.h>
#include <SDL_events.h>
#include <string.h>

#include "sdlpatch/posix/report.h"
#include "sdlpatch/posix/symbols.h"
#include "src/attach/dosbox/dosbox.h"
#include "src/attach/ring.h"

void SDL_WM_SetCaption(const char *title, const char *icon);

/* The function that the enclosing one, `name`, stands in for. */
#define REAL(name, symbol) \
    ((__typeof__(name) *)symbol_behind_for(symbol, __builtin_return_address(0)))

/* Set before the device is unpaused, and only read after that. */
static SDL_AudioCallback hosts_callback;
static stream *speaker;

static void play_both(void *user_data, Uint8 *bytes, int size)
{
    memset(bytes, 0, (size_t)size); /* DOSBox writes nothing when it is short of sound */
    hosts_callback(user_data, bytes, size);
    if (speaker)
        stream_mix(speaker, (int16_t *)bytes, (uint32_t)size / (STEREO * sizeof(int16_t)));
}

static void connect_speaker(const SDL_AudioSpec *device)
{
    if (device->format == AUDIO_S16SYS && device->channels == STEREO && device->freq > 0)
        speaker = stream_create((uint32_t)device->freq, DOSBOX_GAIN);
    if (!speaker)
        report_warning("the card will not be heard: DOSBox's sound device is not 16-bit stereo");
    dosbox_connect(speaker);
}

int SDL_OpenAudio(SDL_AudioSpec *desired, SDL_AudioSpec *obtained)
{
    static hidden_symbol symbol = {.name = "SDL_OpenAudio"};
    __typeof__(SDL_OpenAudio) *real = REAL(SDL_OpenAudio, &symbol);
    if (!real)
        return -1;
    if (!dosbox_is_host() || hosts_callback)
        return real(desired, obtained);

    hosts_callback = desired->callback;
    desired->callback = play_both;
    const int result = real(desired, obtained);
    desired->callback = hosts_callback;
    if (result == 0)
        connect_speaker(obtained ? obtained : desired);
    return result;
}

void SDL_WM_SetCaption(const char *title, const char *icon)
{
    static hidden_symbol symbol = {.name = "SDL_WM_SetCaption"};
    __typeof__(SDL_WM_SetCaption) *real = REAL(SDL_WM_SetCaption, &symbol);
    dosbox_title_changed();
    if (real)
        real(title, icon);
}

/* DOSBox calls this after each emulated millisecond, with or without a sound device. */
int SDL_PollEvent(SDL_Event *event)
{
    static hidden_symbol symbol = {.name = "SDL_PollEvent"};
    __typeof__(SDL_PollEvent) *real = REAL(SDL_PollEvent, &symbol);
    dosbox_between_ms();
    return real ? real(event) : 0;
}
