/* Title, position, and a meter for each voice: one column for each bank or chip. */
#include "src/cli/play/screen.h"

#include <math.h>

#include "src/cli/progress.h"
#include "src/cli/system/terminal.h"
#include "src/cli/voices.h"
#include "src/media/chips.h"
#include "src/media/path.h"

#define PLAIN "\033[m"
#define BOLD "\033[1m"
#define DIM "\033[2m"
#define GREEN "\033[32m"
#define YELLOW "\033[33m"

enum {
    ROWS = CHIP_CHANNELS + CHIP_DRUMS,
    LABEL_WIDTH = 17, /* all of a voice's line but its meter */
    TIMES_WIDTH = 36, /* all of the position's line but its bar */
    WIDEST = 120,
    METER_DB = 48
};

typedef struct screen {
    FILE *text;
    int columns;
    int rows_left;
} screen;

const char *play_title(const cli_input *input)
{
    const char *title = media_tag_text(media_describe(input->player), "title");
    return title                 ? title
           : input->track->title ? input->track->title
                                 : path_last_name(cli_name_of(input->track->path));
}

static uint32_t voice_at(uint32_t column, uint32_t row)
{
    return row < CHIP_CHANNELS ? column * CHIP_CHANNELS + row
                               : OPL388_FIRST_DRUM + column * CHIP_DRUMS + row - CHIP_CHANNELS;
}

uint32_t play_screen_neighbour(const opl388_card *card, uint32_t voice, int steps)
{
    uint32_t place = 0;
    while (voice_at(place / ROWS, place % ROWS) != voice)
        place++;
    opl388_voice unused;
    do {
        place = (uint32_t)((int)place + OPL388_VOICES + steps) % OPL388_VOICES;
        voice = voice_at(place / ROWS, place % ROWS);
    } while (!opl388_view_voice(card, voice, &unused));
    return voice;
}

/* Ends a line. On a short terminal the rest are drawn over the last, so nothing scrolls. */
static void end_line(screen *out)
{
    fputs(--out->rows_left > 0 ? PLAIN "\033[K\r\n" : PLAIN "\033[K\r", out->text);
}

static void draw_heading(screen *out, const play_view *view)
{
    const media_description *description = media_describe(view->input->player);
    fputs(BOLD, out->text);
    cli_print_text(out->text, play_title(view->input));
    end_line(out);

    static const char *const keys[] = {"author", "game"};
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        const char *text = media_tag_text(description, keys[i]);
        if (text) {
            cli_print_text(out->text, text);
            fputs("  ", out->text);
        }
    }
    fprintf(out->text, DIM "(%s on %s, %zu of %zu)", description->format,
            opl388_model_name(description->card.model), view->number, view->count);
    end_line(out);

    progress_print(out->text, view->position, media_length(view->input->player),
                   out->columns - TIMES_WIDTH);
    fputs(view->is_paused ? BOLD "  paused" : "", out->text);
    end_line(out);
    if (description->warning_count > 0) {
        fputs(YELLOW, out->text);
        cli_print_text(out->text, description->warnings[description->warning_count - 1].text);
    }
    end_line(out);
}

static void draw_note(FILE *text, const opl388_voice *voice)
{
    static const char names[][3] = {"C",  "C#", "D",  "D#", "E",  "F",
                                    "F#", "G",  "G#", "A",  "A#", "B"};
    const double c0_hz = 16.3516;
    const bool has_note = voice->kind == OPL388_TWO_OP || voice->kind == OPL388_FOUR_OP;
    if (has_note && voice->key_on && voice->pitch_hz >= c0_hz) {
        const long semitones = lround(12 * log2(voice->pitch_hz / c0_hz));
        fprintf(text, "%2s%-3ld", names[semitones % 12], semitones / 12);
    } else {
        fputs("     ", text);
    }
}

static void draw_voice(screen *out, const play_view *view, uint32_t index, int meter_width)
{
    opl388_voice voice;
    if (!opl388_view_voice(media_card(view->input->player), index, &voice))
        return;
    const bool is_muted = view->muted >> index & 1;
    fputs(index == view->selected       ? BOLD ">"
          : voice.kind == OPL388_UNUSED ? DIM " "
                                        : " ",
          out->text);
    if (index < OPL388_FIRST_DRUM)
        fprintf(out->text, "%2u %-4s ", index + 1, voice.kind == OPL388_FOUR_OP ? "4-op" : "");
    else
        fprintf(out->text, " %-6s ", voices_drum_name(index));
    if (is_muted)
        fputs(YELLOW "mute ", out->text);
    else
        draw_note(out->text, &voice);

    const double decibels = voice.level > 0 ? fmax(20 * log10(voice.level), -METER_DB) : -METER_DB;
    const long lit = lround((1 + decibels / METER_DB) * meter_width);
    fputs(is_muted ? PLAIN DIM : PLAIN GREEN, out->text);
    for (long i = 0; i < meter_width; i++)
        fputs(i < lit ? "|" : i == lit ? PLAIN DIM "." : ".", out->text);
    fputs(PLAIN "  ", out->text);
}

static void draw_voices(screen *out, const play_view *view)
{
    opl388_voice unused;
    const uint32_t columns =
        opl388_view_voice(media_card(view->input->player), CHIP_CHANNELS, &unused) ? 2 : 1;
    const int meter_width = out->columns / (int)columns - LABEL_WIDTH;
    for (uint32_t row = 0; row < ROWS; row++) {
        for (uint32_t column = 0; column < columns; column++)
            draw_voice(out, view, voice_at(column, row), meter_width);
        end_line(out);
    }
}

void play_screen_draw(const play_view *view)
{
    screen out = {.text = terminal_begin_frame()};
    if (!out.text)
        return;
    terminal_size(&out.columns, &out.rows_left);
    out.columns = out.columns < WIDEST ? out.columns : WIDEST;

    fputs("\033[H", out.text);
    draw_heading(&out, view);
    draw_voices(&out, view);
    end_line(&out);
    fputs(DIM "space pause   left/right seek   n/p next/previous   q quit", out.text);
    end_line(&out);
    fputs(DIM "up/down choose a channel   m mute   s solo   1-9 mute   0 hear all" PLAIN "\033[J",
          out.text);
    terminal_show_frame(out.text);
}
