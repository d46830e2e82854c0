#include "config.h"

#include "libretro/player/view.h"

#include <string.h>

#include "libretro/player/picture/picture.h"
#include "libretro/player/picture/text_screen.h"
#include "src/media/path.h"

bool view_text_screen(const music_player *player, pc_screen *screen)
{
#ifdef HAVE_PC
    const pc_machine *pc = media_machine(player->playing->media);
    return pc && !player->state.dos_visualiser && pc_view_screen(pc, screen);
#else
    (void)player;
    (void)screen;
    return false;
#endif
}

static const char *format_name(const char *format)
{
    static const char *const names[][2] = {{"trace", "Port trace"},    {"dro", "DOSBox capture"},
                                           {"imf", "id Music Format"}, {"raw", "Rdos capture"},
                                           {"vgm", "VGM log"},         {"com", "DOS program"},
                                           {"exe", "DOS program"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(format, names[i][0]) == 0)
            return names[i][1];
    return format;
}

/* The first of the song's names that can be drawn. */
static const char *title_of(const canvas *on, const music_player *player)
{
    const album_track *entry = &player->loaded.list.tracks[player->playing->track];
    const char *const titles[] = {media_tag_text(media_describe(player->playing->media), "title"),
                                  entry->title};
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++)
        if (font_can_show(&on->large, titles[i]))
            return titles[i];
    return *path_last_name(entry->path) ? path_last_name(entry->path) : "Untitled";
}

/* Reading the status does not change the card, and cycle 0 counts as now. */
static void read_status(scene *shown, opl388_card *card, uint16_t base)
{
    enum { RIGHT_CHIP = 2 };
    shown->status[0] = opl388_in(card, 0, shown->model->address_port);
    shown->status[1] =
        opl388_in(card, 0, (uint16_t)((base ? base : OPL388_DEFAULT_BASE) + RIGHT_CHIP));
}

static scene scene_of(const canvas *on, const music_player *player)
{
    const player_state *state = &player->state;
    const song *playing = player->playing;
    const media_description *about = media_describe(playing->media);
    const char *failure = media_failure(playing->media);
    scene shown = {
        .title = title_of(on, player),
        .credits = {media_tag_text(about, "author"), media_tag_text(about, "game"),
                    media_tag_text(about, "date")},
        .format = format_name(about->format),
        .problem = state->finished && failure ? failure : about->silence,
        .track = playing->track,
        .tracks = player_track_count(player),
        .doing = state->seeking    ? SEEKING
                 : state->finished ? FINISHED
                 : state->paused   ? PAUSED
                                   : PLAYING,
        .seconds = player_position(player),
        .length_seconds = song_length(playing),
        .loop_seconds = song_loop_start(playing),
        .is_program = song_is_program(playing),
        .card = player_card(player),
        .model = opl388_model_info(about->card.model),
        .past = &state->past,
        .muted = state->muted,
        .selected = state->selected,
    };
    read_status(&shown, player_card(player), about->card.base);
    return shown;
}

void view_draw(canvas *to, const music_player *player)
{
    scene shown = scene_of(to, player);
#ifdef HAVE_PC
    pc_screen screen;
    if (view_text_screen(player, &screen)) {
        draw_text_screen(to, &shown, &screen);
        return;
    }
    if (shown.is_program && !player->state.dos_visualiser)
        shown.format = "DOS program in a graphics mode, which is not shown";
#endif
    draw_visualiser(to, &shown);
}
