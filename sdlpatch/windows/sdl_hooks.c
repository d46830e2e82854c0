/* DOSBox.exe loads this library in place of SDL_net.dll, and so lets it redirect the two SDL calls
 * by which the drop-in meets DOSBox. */
#include <windows.h>

#include "sdlpatch/windows/file_writer.h"
#include "sdlpatch/windows/imports.h"
#include "sdlpatch/windows/services.h"
#include "src/attach/dosbox/v074.h"

typedef void caption_setter(const char *title, const char *icon);
typedef int event_poller(void *event);

static caption_setter *real_set_caption;
static event_poller *real_poll_event;

static void set_caption(const char *title, const char *icon)
{
    const attach_system *system = windows_system();
    if (v074_is_title(title))
        title = v074_title_changed(system, GetModuleHandleW(NULL), title);
    real_set_caption(title, icon);
}

static int poll_event(void *event)
{
    const char *title = v074_between_ms();
    if (title)
        real_set_caption(title, NULL);
    file_writer_flush_all();
    return real_poll_event(event);
}

BOOL WINAPI DllMain(HINSTANCE library, DWORD event, void *reserved);

/* The loader's lock is held here, so all other work waits for DOSBox's first call. */
BOOL WINAPI DllMain(HINSTANCE library, DWORD event, void *reserved)
{
    (void)library;
    (void)reserved;
    if (event == DLL_PROCESS_ATTACH) {
        real_poll_event = (event_poller *)imports_redirect("SDL.dll", "SDL_PollEvent",
                                                           (any_function *)poll_event);
        if (real_poll_event)
            real_set_caption = (caption_setter *)imports_redirect("SDL.dll", "SDL_WM_SetCaption",
                                                                  (any_function *)set_caption);
    } else if (event == DLL_PROCESS_DETACH) {
        v074_finish();
    }
    return TRUE;
}
