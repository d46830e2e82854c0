/* The exports of SDL_net 1.2, each passed on to the original library. That is loaded at the first
 * call. Forwarders in the export table would be shorter, but if the original were ever missing,
 * Windows would then refuse to start the game. */
#include <stdint.h>
#include <stdlib.h>

#include "sdlpatch/windows/folder.h"
#include "sdlpatch/windows/services.h"
#include "src/attach/windows_names.h"

/* None takes more than three words, and the caller removes them, so one type serves for all. */
typedef intptr_t net_function(intptr_t, intptr_t, intptr_t);

static net_function *find_original(const char *name)
{
    static HMODULE original;
    static bool was_tried;
    if (!was_tried) {
        was_tried = true;
        const UINT mode = SetErrorMode(SEM_FAILCRITICALERRORS); /* no dialog if it is damaged */
        wchar_t *path = folder_path_of(WINDOWS_ORIGINAL);
        original = path ? LoadLibraryW(path) : NULL;
        free(path);
        SetErrorMode(mode);
        if (!original)
            attach_say(windows_system(), ATTACH_WARNING,
                       "cannot load " WINDOWS_ORIGINAL ", so IPX and the modem will not work. Have "
                       "the store verify the game's files, then install again.");
    }
    return original ? (net_function *)(void (*)(void))GetProcAddress(original, name) : NULL;
}

/* `failure` is the result if there is no original. */
#define FORWARD(name, failure)                           \
    __declspec(dllexport) net_function name;             \
    intptr_t name(intptr_t a, intptr_t b, intptr_t c)    \
    {                                                    \
        static net_function *original;                   \
        if (!original)                                   \
            original = find_original(#name);             \
        return original ? original(a, b, c) : (failure); \
    }

FORWARD(SDLNet_AddSocket, -1)
FORWARD(SDLNet_AllocPacket, 0)
FORWARD(SDLNet_AllocPacketV, 0)
FORWARD(SDLNet_AllocSocketSet, 0)
FORWARD(SDLNet_CheckSockets, -1)
FORWARD(SDLNet_DelSocket, -1)
FORWARD(SDLNet_FreePacket, 0)
FORWARD(SDLNet_FreePacketV, 0)
FORWARD(SDLNet_FreeSocketSet, 0)
FORWARD(SDLNet_Init, -1)
FORWARD(SDLNet_Linked_Version, 0)
FORWARD(SDLNet_Quit, 0)
FORWARD(SDLNet_Read16, 0)
FORWARD(SDLNet_Read32, 0)
FORWARD(SDLNet_ResizePacket, 0)
FORWARD(SDLNet_ResolveHost, -1)
FORWARD(SDLNet_ResolveIP, 0)
FORWARD(SDLNet_TCP_Accept, 0)
FORWARD(SDLNet_TCP_Close, 0)
FORWARD(SDLNet_TCP_GetPeerAddress, 0)
FORWARD(SDLNet_TCP_Open, 0)
FORWARD(SDLNet_TCP_Recv, -1)
FORWARD(SDLNet_TCP_Send, -1)
FORWARD(SDLNet_UDP_Bind, -1)
FORWARD(SDLNet_UDP_Close, 0)
FORWARD(SDLNet_UDP_GetPeerAddress, 0)
FORWARD(SDLNet_UDP_Open, 0)
FORWARD(SDLNet_UDP_Recv, -1)
FORWARD(SDLNet_UDP_RecvV, -1)
FORWARD(SDLNet_UDP_Send, 0)
FORWARD(SDLNet_UDP_SendV, 0)
FORWARD(SDLNet_UDP_Unbind, 0)
FORWARD(SDLNet_Write16, 0)
FORWARD(SDLNet_Write32, 0)
