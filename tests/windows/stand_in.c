/* As much of DOSBox.exe, SDL.dll (-DAS_SDL) and SDL_net.dll (-DAS_SDL_NET) as the installer and the
 * loader see. Given an argument, the program runs until its input ends. */
#include <stdio.h>

#ifndef DOSBOX_VERSION
#define DOSBOX_VERSION "0.74"
#endif

void SDL_WM_SetCaption(const char *title, const char *icon);
int SDL_PollEvent(void *event);
int SDLNet_Init(void);
int SDLNet_UDP_Send(int socket, int channel, int packet);

#if defined AS_SDL
void SDL_WM_SetCaption(const char *title, const char *icon)
{
    printf("title: %s, %s\n", title, icon);
}

int SDL_PollEvent(void *event)
{
    return event == NULL;
}

#elif defined AS_SDL_NET
int SDLNet_Init(void)
{
    return 0;
}

int SDLNet_UDP_Send(int socket, int channel, int packet)
{
    return 100 * socket + 10 * channel + packet;
}

#else
int main(int count, char **words)
{
    (void)words;
    SDL_WM_SetCaption("DOSBox " DOSBOX_VERSION ", Program: DOSBOX",
                      "dosbox-" DOSBOX_VERSION ".conf");
    printf("results: %d %d %d\n", SDL_PollEvent(NULL), SDLNet_Init(), SDLNet_UDP_Send(1, 2, 3));
    fflush(stdout);
    while (count > 1 && getchar() != EOF)
        continue;
    return 0;
}
#endif
