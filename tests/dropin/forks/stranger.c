/* Has what the drop-in knows DOSBox-X by or, with -DSTAGING, DOSBox Staging; and nothing else. */
#include <stddef.h>

/* The drop-in defines them, and passes each call on if there is an SDL. */
void SDL_SetWindowTitle(void *window, const char *title) __attribute__((weak));
int SDL_PollEvent(void *event) __attribute__((weak));

#ifdef STAGING
const char *version(void) __asm__("_Z17DOSBOX_GetVersionv");
const char *version(void)
{
    return "9.9";
}
#endif

const char *running_program = "DOSBOX-X";

int main(void)
{
    SDL_SetWindowTitle(NULL, "DOSBox-X 1999: DOSBOX-X - 3000 cycles/ms");
    SDL_PollEvent(NULL);
    running_program = "COMMAND";
    for (int i = 0; i < 1000; i++)
        SDL_PollEvent(NULL);
    return 0;
}
