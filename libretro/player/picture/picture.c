/* The visualiser's layout, with the title and position above it and the controls below. */
#include "libretro/player/picture/picture.h"

#include <stdio.h>
#include <string.h>

#include "libretro/player/picture/channels.h"
#include "libretro/player/picture/instruments.h"
#include "libretro/player/picture/roll.h"

enum { MARGIN = 8, RIGHT_MARGIN = PICTURE_WIDTH - MARGIN, HEADER_HEIGHT = 45 };

static const struct {
    rect area; /* inside the panel's border */
    void (*draw)(canvas *to, rect area, const scene *shown);
} panels[] = {
    {{8, 54, 312, 232}, draw_channels},       {{329, 54, 303, 232}, draw_roll},
    {{8, 295, SCOPE_POINTS, 51}, draw_scope}, {{217, 295, 244, 51}, draw_ports},
    {{470, 295, 162, 51}, draw_timers},
};

/* "SOUND BLASTER PRO · 2 X YM3812". The small font has only capitals. */
static void format_card(char *text, size_t size, const opl388_model_facts *model)
{
    snprintf(text, size, "%s · %s%s", model->title, model->chip_count > 1 ? "2 X " : "",
             model->chip->name);
    for (; *text; text++)
        if (*text >= 'a' && *text <= 'z')
            *text = (char)(*text - 'a' + 'A');
}

static void format_time(char *text, size_t size, const char *prefix, double seconds)
{
    const unsigned whole = seconds < UINT32_MAX ? (unsigned)seconds : UINT32_MAX;
    if (whole < 3600)
        snprintf(text, size, "%s%u:%02u", prefix, whole / 60, whole % 60);
    else
        snprintf(text, size, "%s%u:%02u:%02u", prefix, whole / 3600, whole / 60 % 60, whole % 60);
}

/* Returns the x at which it starts. */
static int draw_position(canvas *to, const scene *shown)
{
    static const char *const signs[] = {
        [PLAYING] = "►", [PAUSED] = "▌▌", [SEEKING] = "↔", [FINISHED] = "■"};
    char text[32];
    int x = RIGHT_MARGIN;
    if (shown->length_seconds > 0) {
        format_time(text, sizeof text, "/ ", shown->length_seconds);
        x = draw_text_before(to, x, 13, LARGE_TEXT, DIM_INK, text) - 5;
    }
    format_time(text, sizeof text, "", shown->seconds);
    x = draw_text_before(to, x, 1, HUGE_TEXT, WHITE, text) - 9;
    return draw_text_before(to, x, 9, LARGE_TEXT, shown->doing == PLAYING ? GREEN : AMBER,
                            signs[shown->doing]);
}

static void draw_title(canvas *to, int right, const scene *shown)
{
    const char *title = shown->title;
    if (MARGIN + text_width(to, HUGE_TEXT, title) <= right)
        draw_text(to, MARGIN, 1, HUGE_TEXT, WHITE, title);
    else
        draw_text_within(to, MARGIN, right, 9, LARGE_TEXT, WHITE, title);
}

static void draw_credits(canvas *to, const scene *shown)
{
    enum { Y = 28, SMALL_Y = Y + 6, WORTH_STARTING = 48 };
    char text[48];
    format_card(text, sizeof text, shown->model);
    int right = draw_text_before(to, RIGHT_MARGIN, SMALL_Y, SMALL_TEXT, CYAN, text);
    if (shown->tracks > 1) {
        snprintf(text, sizeof text, "TRACK %u OF %u", (unsigned)shown->track + 1,
                 (unsigned)shown->tracks);
        right = draw_text_before(to, right - 10, SMALL_Y, SMALL_TEXT, AMBER, text);
    }
    right -= 12;

    int x = MARGIN;
    for (int i = 0; i < CREDITS && x + WORTH_STARTING < right; i++) {
        if (!font_can_show(&to->large, shown->credits[i]))
            continue;
        const bool is_first = x == MARGIN;
        if (!is_first)
            x = draw_text(to, x, Y, LARGE_TEXT, FAINT_INK, " · ");
        x = draw_text_within(to, x, right, Y, LARGE_TEXT, is_first ? INK : DIM_INK,
                             shown->credits[i]);
    }
    if (x == MARGIN)
        draw_text_within(to, x, right, Y, LARGE_TEXT, DIM_INK, shown->format);
}

static int progress_x(const scene *shown, double seconds)
{
    return seconds < shown->length_seconds ? (int)(PICTURE_WIDTH * seconds / shown->length_seconds)
                                           : PICTURE_WIDTH;
}

static void draw_progress(canvas *to, const scene *shown)
{
    const rect bar = {0, HEADER_HEIGHT, PICTURE_WIDTH, 3};
    fill(to, bar, RULE);
    if (shown->length_seconds <= 0)
        return;
    const int done = progress_x(shown, shown->seconds);
    for (int x = 0; x < done; x++)
        to->pixels[bar.y][x] = mix(CYAN, PINK, x * OPAQUE_ALPHA / PICTURE_WIDTH);
    repeat_row(to, bar);
    if (shown->loop_seconds > 0)
        fill(to, (rect){progress_x(shown, shown->loop_seconds), bar.y - 2, 1, bar.height + 4},
             AMBER);
    glow(to, (rect){0, 0, PICTURE_WIDTH, PICTURE_HEIGHT}, done, bar.y + 1, 6, WHITE, OPAQUE_ALPHA);
}

int draw_hints(canvas *to, int x, int y, const char *const *hints)
{
    for (; *hints; hints += 2) {
        x = draw_text(to, x, y, SMALL_TEXT, DIM_INK, hints[0]) + 3;
        x = draw_text(to, x, y, SMALL_TEXT, FAINT_INK, hints[1]) + 11;
    }
    return x;
}

static void draw_footer(canvas *to, const scene *shown)
{
    enum { Y = PICTURE_HEIGHT - SMALL_HEIGHT - 3 };
    int x = draw_hints(to, MARGIN, Y, (const char *const[]){"START", "PAUSE", NULL});
    x = draw_hints(to, x, Y,
                   shown->is_program ? (const char *const[]){"SELECT", "DOS SCREEN", NULL}
                                     : (const char *const[]){"←→", "SEEK", NULL});
    x = draw_hints(
        to, x, Y,
        (const char *const[]){"↑↓", "CHANNEL", "A", "MUTE", "X", "SOLO", "B", "HEAR ALL", NULL});
    if (shown->tracks > 1)
        draw_hints(to, x, Y, (const char *const[]){"L R", "TRACK", NULL});
    draw_text_before(to, RIGHT_MARGIN, Y, SMALL_TEXT, FAINT_INK, "OPL388");
}

void draw_problem(canvas *to, const scene *shown)
{
    enum { LINE_BYTES = (RIGHT_MARGIN - MARGIN) / LARGE_WIDTH, PADDING = 8, TOP = 160 };
    if (!shown->problem)
        return;
    const rgb paper = mix(BACKDROP, RED, 50);
    int y = TOP + PADDING;
    fill(to, (rect){0, TOP - 1, PICTURE_WIDTH, 1}, RED);
    fill(to, (rect){0, TOP, PICTURE_WIDTH, PADDING}, paper);
    for (const char *rest = shown->problem; *rest; y += LARGE_HEIGHT) {
        char line[LINE_BYTES + 1];
        char *last_space =
            snprintf(line, sizeof line, "%s", rest) > LINE_BYTES ? strrchr(line, ' ') : NULL;
        if (last_space)
            last_space[1] = '\0';
        rest += strlen(line);
        fill(to, (rect){0, y, PICTURE_WIDTH, LARGE_HEIGHT + PADDING}, paper);
        draw_text(to, (PICTURE_WIDTH - text_width(to, LARGE_TEXT, line)) / 2, y, LARGE_TEXT, WHITE,
                  line);
    }
    fill(to, (rect){0, y + PADDING, PICTURE_WIDTH, 1}, RED);
}

void draw_visualiser(canvas *to, const scene *shown)
{
    enum { BORDER = 3 };
    fill_gradient(to, (rect){0, 0, PICTURE_WIDTH, HEADER_HEIGHT}, 0x1d2140, 0x0e1120);
    fill(to, (rect){0, HEADER_HEIGHT, PICTURE_WIDTH, PICTURE_HEIGHT}, BACKDROP);
    draw_title(to, draw_position(to, shown) - 12, shown);
    draw_credits(to, shown);
    draw_progress(to, shown);
    for (size_t i = 0; i < sizeof panels / sizeof *panels; i++) {
        const rect area = panels[i].area;
        fill_rounded(to,
                     (rect){area.x - BORDER, area.y - BORDER, area.width + 2 * BORDER,
                            area.height + 2 * BORDER},
                     PANEL);
        panels[i].draw(to, area, shown);
    }
    draw_footer(to, shown);
    draw_problem(to, shown);
}
