/* Keeps the front end's idea of the picture and its timing equal to DOSBox Pure's.
 *
 * Pure takes any call of retro_get_system_av_info() for the front end's, and does not announce a
 * mode that it has given there. This core makes that call to stop Pure's thread, so it must
 * announce such a mode itself. */
#ifndef LIBRETRO_DOSBOX_VIDEO_MODE_H
#define LIBRETRO_DOSBOX_VIDEO_MODE_H

#include <libretro.h>

/* Pure has given this mode to the front end. */
void video_mode_told(const struct retro_system_av_info *mode);
void video_mode_told_geometry(const struct retro_game_geometry *geometry);

/* Pure has given this mode to this core alone. */
void video_mode_overheard(const struct retro_system_av_info *mode);

/* Tells the front end what it has missed. Call it before passing on a picture. */
void video_mode_announce(void);

#endif
