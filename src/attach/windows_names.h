/* What the Windows drop-in and its installer must agree on. All the files lie beside DOSBox.exe.
 * Later installers recognise earlier drop-ins by these, so none may change. */
#ifndef SRC_ATTACH_WINDOWS_NAMES_H
#define SRC_ATTACH_WINDOWS_NAMES_H

#define WINDOWS_DROP_IN "SDL_net.dll"
#define WINDOWS_ORIGINAL "SDL_net-original.dll"
#define WINDOWS_LOG "opl388.log"

/* Text that every version of the drop-in holds, and no real SDL_net.dll. */
#define WINDOWS_SIGNATURE "opl388 drop-in for DOSBox"

#endif
