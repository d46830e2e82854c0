/* opl388 play: inputs on the sound device, with a screen and keys if there is a terminal. */
#include <math.h>

#include "src/cli/play/program.h"
#include "src/cli/system/speaker.h"
#include "src/cli/system/terminal.h"

enum { BLOCK_FRAMES = 512, TICK_MS = 30, SEEK_SECONDS = 5, ALL_VOICES = (1 << OPL388_VOICES) - 1 };

/* The sound that is kept queued. The meters are ahead of what is heard by this much. */
static const double screen_lead_seconds = 0.15, plain_lead_seconds = 1;

typedef enum play_outcome {
    PLAY_ON,
    PLAY_ENDED,
    PLAY_NEXT,
    PLAY_PREVIOUS,
    PLAY_QUIT,
    PLAY_LOST
} play_outcome;

typedef struct session {
    speaker speaker;
    cli_tracks tracks;
    cli_input input;
    play_view view;
} session;

/* Returns false once the input has no more. */
static bool fill_queue(session *self)
{
    int16_t samples[BLOCK_FRAMES * SPEAKER_CHANNELS];
    const double lead = terminal_is_entered() ? screen_lead_seconds : plain_lead_seconds;
    /* Counted once, so that keys are read even if the device outruns a slow program. */
    const double wanted = (lead - speaker_queued_seconds(&self->speaker)) * self->speaker.rate_hz;
    for (size_t queued = 0; (double)queued < wanted; queued += BLOCK_FRAMES) {
        const size_t frames = media_render(self->input.player, samples, BLOCK_FRAMES);
        speaker_queue(&self->speaker, samples, frames);
        if (frames < BLOCK_FRAMES)
            return false;
    }
    return true;
}

static double heard_position(const session *self)
{
    return fmax(media_position(self->input.player) - speaker_queued_seconds(&self->speaker), 0);
}

static void seek(session *self, double seconds)
{
    const double goal = heard_position(self) + seconds;
    speaker_clear(&self->speaker);
    media_seek(self->input.player, goal);
}

static uint32_t mutes_after(const play_view *view, int key)
{
    const uint32_t selected = 1U << view->selected, others = ALL_VOICES & ~selected;
    if (key >= '1' && key <= '9')
        return view->muted ^ 1U << (key - '1');
    if (key == 'm')
        return view->muted ^ selected;
    if (key == 's')
        return view->muted == others ? 0 : others;
    return key == '0' ? 0 : view->muted;
}

static play_outcome take_key(session *self, int key)
{
    play_view *view = &self->view;
    opl388_card *card = media_card(self->input.player);
    switch (key) {
    case TERMINAL_NO_KEY:
        break;
    case 'q':
        return PLAY_QUIT;
    case 'n':
        return PLAY_NEXT;
    case 'p':
        return PLAY_PREVIOUS;
    case ' ':
        view->is_paused = !view->is_paused;
        break;
    case TERMINAL_LEFT:
    case TERMINAL_RIGHT:
        seek(self, key == TERMINAL_LEFT ? -SEEK_SECONDS : SEEK_SECONDS);
        break;
    case TERMINAL_UP:
    case TERMINAL_DOWN:
        view->selected = play_screen_neighbour(card, view->selected, key == TERMINAL_UP ? -1 : 1);
        break;
    default:
        view->muted = mutes_after(view, key);
        media_mute(self->input.player, view->muted);
    }
    return PLAY_ON;
}

static play_outcome play_step(session *self)
{
    const bool has_more = fill_queue(self);
    if (speaker_is_lost(&self->speaker))
        return PLAY_LOST;
    if (!has_more && speaker_queued_seconds(&self->speaker) == 0)
        return PLAY_ENDED;
    speaker_pause(&self->speaker, self->view.is_paused);
    if (terminal_is_entered()) {
        self->view.position = heard_position(self);
        if (!play_program_draw(&self->view))
            play_screen_draw(&self->view);
    }
    const int key = terminal_key(TICK_MS);
    return play_program_take_key(&self->view, key) ? PLAY_ON : take_key(self, key);
}

/* The screen is up only while an input plays, so that messages stay in the scrollback. */
static play_outcome play_input(session *self)
{
    fputs("Playing ", stdout);
    cli_print_text(stdout, play_title(&self->input));
    fputs(" (", stdout);
    cli_print_time(stdout, media_length(self->input.player));
    puts(media_describe(self->input.player)->open_ended ? " at most)" : ")");
    fflush(stdout);

    terminal_enter();
    play_outcome outcome;
    do
        outcome = play_step(self);
    while (outcome == PLAY_ON);
    terminal_leave();
    speaker_clear(&self->speaker);
    return outcome;
}

/* An input that fails is passed over, in the direction of travel. */
static cli_status play_list(session *self, const cli_request *request, play_outcome *outcome)
{
    media_settings settings = request->settings;
    settings.rate_hz = self->speaker.rate_hz;
    cli_status status = CLI_OK;
    for (size_t i = 0; i < self->tracks.list.count && *outcome < PLAY_QUIT;) {
        if (cli_input_open(&self->input, &self->tracks.list.tracks[i], request, &settings)) {
            self->view = (play_view){.input = &self->input,
                                     .number = i + 1,
                                     .count = self->tracks.list.count,
                                     .muted = settings.muted};
            *outcome = play_input(self);
            status = cli_input_close(&self->input) == CLI_OK ? status : CLI_FAILED;
        } else {
            status = CLI_FAILED;
            *outcome = i == 0 ? PLAY_NEXT : *outcome;
        }
        i = *outcome != PLAY_PREVIOUS ? i + 1 : i > 0 ? i - 1 : 0;
    }
    return *outcome == PLAY_LOST ? cli_fail(NULL, "the sound device has gone") : status;
}

static int play(const cli_request *request)
{
    session self;
    if (!cli_tracks_open(&self.tracks, request))
        return CLI_FAILED;
    if (!speaker_open(&self.speaker)) {
        cli_tracks_close(&self.tracks);
        return CLI_FAILED;
    }
    play_outcome outcome = PLAY_NEXT;
    const cli_status status = play_list(&self, request, &outcome);
    speaker_close(&self.speaker, outcome == PLAY_ENDED);
    cli_tracks_close(&self.tracks);
    return status;
}

const cli_command cli_play = {
    .name = "play",
    .usage = "IN... [FLAG...] [-- ARGUMENT...]",
    .summary = "Play inputs on the sound device",
    .details = "Plays each IN, or each track of an album, in turn. On a terminal it shows the "
               "title, the position and a meter "
               "for each channel. Space pauses, left and right seek, n and p go to the next and "
               "the previous track, and q quits. Up and down choose a channel, m mutes it and s "
               "plays it alone; 1 to 9 mute those channels, and 0 restores all. A DOS program gets "
               "the screen and keys itself, until Ctrl-T.",
    .operands = CLI_MANY_INPUTS,
    .shared_flags = CLI_CARD | CLI_INPUT | CLI_LOOPS | CLI_FADE | CLI_PASSAGE | CLI_OPTIONS,
    .run = play,
};
