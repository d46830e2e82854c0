#include "libretro/player/song.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static media_settings settings_for(const album_track *entry, setup opening, const options *chosen)
{
    const double fade_seconds = 5;
    return (media_settings){
        .choose_model = opening.card != 0,
        .model = (opl388_model)(opening.card ? opening.card - 1 : 0),
        .options = chosen->card,
        .option_count = chosen->card_count,
        .tick_hz = opening.tick_hz,
        .loops = opening.loops,
        .fade_seconds = opening.loops == MEDIA_FOREVER ? 0 : fade_seconds,
        .seconds = MEDIA_LONGEST_SECONDS,
        .arguments = entry->arguments,
        .cpu_hz = opening.cpu_mhz * 1000000,
    };
}

song *song_open(const album *list, uint32_t index, setup opening, const options *chosen,
                media_message *why)
{
    const album_track *entry = &list->tracks[index];
    song *open = malloc(sizeof *open);
    if (!open) {
        media_refuse(why, "out of memory");
        return NULL;
    }
    *open = (song){.track = index, .opening = opening};
    if (entry->bytes || album_read_track(entry, &open->file, why)) {
        media_settings settings = settings_for(entry, opening, chosen);
        album_drive_open(&open->drive, entry);
        settings.files = &open->drive.calls;
        open->media =
            media_open(entry->bytes ? entry->bytes : open->file.bytes,
                       entry->bytes ? entry->size : open->file.size, entry->path, &settings, why);
    }
    if (open->media)
        return open;
    song_close(open);
    return NULL;
}

void song_close(song *open)
{
    if (!open)
        return;
    media_close(open->media);
    album_drive_close(&open->drive);
    free(open->file.bytes);
    free(open);
}

bool song_is_program(const song *open)
{
    return media_describe(open->media)->open_ended;
}

bool song_is(const song *open, uint32_t index, setup opening)
{
    const bool is_imf = strcmp(media_describe(open->media)->format, "imf") == 0;
    if (index != open->track || opening.card != open->opening.card)
        return false;
    if (song_is_program(open))
        return opening.cpu_mhz == open->opening.cpu_mhz;
    return opening.loops == open->opening.loops &&
           (!is_imf || opening.tick_hz == open->opening.tick_hz);
}

static bool is_endless(const song *open)
{
    return open->opening.loops == MEDIA_FOREVER && !song_is_program(open) &&
           media_describe(open->media)->passes > 1;
}

double song_loop_start(const song *open)
{
    const media_description *about = media_describe(open->media);
    return is_endless(open) && about->loop_seconds > 0 ? about->seconds - about->loop_seconds : 0;
}

double song_length(const song *open)
{
    if (song_is_program(open))
        return 0;
    return is_endless(open) ? media_describe(open->media)->seconds : media_length(open->media);
}

double song_position(const song *open)
{
    const double played = media_position(open->media);
    const double length = song_length(open), start = song_loop_start(open);
    if (!is_endless(open) || played < length || length <= start)
        return played;
    return start + fmod(played - length, length - start);
}
