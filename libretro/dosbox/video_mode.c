#include "libretro/dosbox/video_mode.h"

#include "libretro/common/environment.h"

static struct retro_system_av_info known, latest;

void video_mode_told(const struct retro_system_av_info *mode)
{
    known = latest = *mode;
}

/* A change of geometry cannot change the largest size. */
static void take_geometry(struct retro_system_av_info *mode, const struct retro_game_geometry *from)
{
    mode->geometry.base_width = from->base_width;
    mode->geometry.base_height = from->base_height;
    mode->geometry.aspect_ratio = from->aspect_ratio;
}

void video_mode_told_geometry(const struct retro_game_geometry *geometry)
{
    take_geometry(&known, geometry);
    take_geometry(&latest, geometry);
}

void video_mode_overheard(const struct retro_system_av_info *mode)
{
    latest = *mode;
}

void video_mode_announce(void)
{
    const struct retro_game_geometry *old = &known.geometry, *now = &latest.geometry;
    if (latest.timing.fps != known.timing.fps ||
        latest.timing.sample_rate != known.timing.sample_rate || now->max_width > old->max_width ||
        now->max_height > old->max_height) {
        known = latest;
        environment_call(RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO, &latest);
    } else if (now->base_width != old->base_width || now->base_height != old->base_height ||
               now->aspect_ratio != old->aspect_ratio) {
        take_geometry(&known, now);
        environment_call(RETRO_ENVIRONMENT_SET_GEOMETRY, &latest.geometry);
    }
}
