/* The progress bar. */
#include "src/cli/progress.h"

#include <math.h>

#include "src/cli/system/process.h"

enum { BAR_WIDTH = 30, LINE_WIDTH = 64 };

static const double seconds_between_draws = 0.1;

void progress_print(FILE *stream, double position, double length, int width)
{
    const double part = length > 0 ? fmin(position / length, 1) : 1;
    fputc('[', stream);
    for (int i = 0; i < width; i++)
        fputc(i < lround(part * width) ? '#' : '-', stream);
    fprintf(stream, "] %3d%%  ", (int)(part * 100));
    cli_print_time(stream, position);
    fputs(" / ", stream);
    cli_print_time(stream, length);
}

static void draw(progress *bar, double position)
{
    fputc('\r', stderr);
    progress_print(stderr, position, media_length(bar->player), BAR_WIDTH);
    fputs("    ", stderr); /* a program's length shrinks when it ends */
    fflush(stderr);
    bar->drawn_at = process_seconds();
}

void progress_start(progress *bar, const media_player *player)
{
    *bar = (progress){.player = player, .is_shown = process_is_terminal(stderr)};
    if (bar->is_shown)
        draw(bar, 0);
}

void progress_update(progress *bar)
{
    if (bar->is_shown && process_seconds() - bar->drawn_at >= seconds_between_draws)
        draw(bar, media_position(bar->player));
}

void progress_end(progress *bar, bool is_done)
{
    if (!bar->is_shown)
        return;
    if (is_done)
        draw(bar, media_length(bar->player));
    fputc('\n', stderr);
    fflush(stderr);
}

void progress_run(media_player *player)
{
    const double patience_seconds = 0.5, step_seconds = 0.1;
    const double first_draw = process_seconds() + patience_seconds;
    progress bar = {player, process_is_terminal(stderr), first_draw};
    /* Only a program is slow, and a trace may be too long to go through in short steps. */
    while (media_run(player, media_describe(player)->open_ended ? step_seconds : INFINITY))
        progress_update(&bar);
    if (bar.drawn_at != first_draw)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    fflush(stderr);
}
