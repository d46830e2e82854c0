/* SDL2 keeps its state in globals. Sharing them, the program's SDL_Quit() would close our device,
 * and our SDL_Init() would choose the program's driver and catch its Ctrl-C. So this loads a
 * private copy of the library. */
#define _GNU_SOURCE
#include "sdlpatch/hosts/linux/sdl_output.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

#include "sdlpatch/posix/symbols.h"
#include "sdlpatch/posix/system.h"

enum { CHANNELS = 2, BLOCK_FRAMES = 512 };

static struct {
    SYMBOL_MEMBER(SDL_SetHintWithPriority);
    SYMBOL_MEMBER(SDL_Init);
    SYMBOL_MEMBER(SDL_OpenAudioDevice);
    SYMBOL_MEMBER(SDL_PauseAudioDevice);
    SYMBOL_MEMBER(SDL_GetError);
    SYMBOL_MEMBER(SDL_Quit);
} sdl;

static void (*player)(int16_t *samples, size_t frames); /* NULL unless the device is open */

static void give_up(const char *cause)
{
    attach_say(posix_system(), ATTACH_WARNING, "the card will not be heard: %s", cause);
}

/* Returns a memory file with the bytes of the one at `path`, or -1 and errno. */
static int copy_to_memory(const char *path)
{
    const int original = open(path, O_RDONLY | O_CLOEXEC);
    if (original < 0)
        return -1;
    const int copy = memfd_create("opl388-sdl2", MFD_CLOEXEC);
    while (copy >= 0 && sendfile(copy, original, NULL, INT32_MAX) > 0)
        continue;
    close(original);
    return copy;
}

/* The loader knows a library by its file, so a copy is another library. The original stays loaded,
 * so that it is the one found if the program asks for SDL2 later. The copy stays open, so that its
 * name is never reused. */
static void *load_private_sdl(void)
{
    struct link_map *map;
    void *shared = dlopen("libSDL2-2.0.so.0", RTLD_LAZY | RTLD_LOCAL);
    if (!shared || dlinfo(shared, RTLD_DI_LINKMAP, &map) != 0) {
        give_up(dlerror());
        return NULL;
    }
    const int copy = copy_to_memory(map->l_name);
    if (copy < 0) {
        give_up(strerror(errno));
        return NULL;
    }
    char path[sizeof "/proc/self/fd/2147483647"];
    snprintf(path, sizeof path, "/proc/self/fd/%d", copy);
    void *library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (library && SYMBOL_BIND(library, sdl, SDL_SetHintWithPriority) &&
        SYMBOL_BIND(library, sdl, SDL_Init) && SYMBOL_BIND(library, sdl, SDL_OpenAudioDevice) &&
        SYMBOL_BIND(library, sdl, SDL_PauseAudioDevice) &&
        SYMBOL_BIND(library, sdl, SDL_GetError) && SYMBOL_BIND(library, sdl, SDL_Quit))
        return library;
    give_up(dlerror());
    return NULL;
}

static void fill_block(void *user_data, Uint8 *bytes, int size)
{
    (void)user_data;
    player((int16_t *)bytes, (size_t)size / (CHANNELS * sizeof(int16_t)));
}

/* Returns a device that is paused, or 0. SDL converts the sound if the device needs another rate.
 */
static SDL_AudioDeviceID open_device(void)
{
    const SDL_AudioSpec wanted = {.freq = SDL_OUTPUT_HZ,
                                  .format = AUDIO_S16SYS,
                                  .channels = CHANNELS,
                                  .samples = BLOCK_FRAMES,
                                  .callback = fill_block};
    sdl.SDL_SetHintWithPriority(SDL_HINT_NO_SIGNAL_HANDLERS, "1", SDL_HINT_OVERRIDE);
    if (sdl.SDL_Init(SDL_INIT_AUDIO) != 0)
        return 0;
    return sdl.SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
}

void sdl_output_open(void (*play)(int16_t *samples, size_t frames))
{
    player = NULL;
    if (!load_private_sdl())
        return;
    const SDL_AudioDeviceID device = open_device();
    if (device) {
        player = play;
        sdl.SDL_PauseAudioDevice(device, 0);
    } else {
        give_up(sdl.SDL_GetError());
        sdl.SDL_Quit();
    }
}

void sdl_output_close(void)
{
    if (player)
        sdl.SDL_Quit();
    player = NULL;
}
