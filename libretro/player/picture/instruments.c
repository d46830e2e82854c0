#include "libretro/player/picture/instruments.h"

#include <stdio.h>
#include <stdlib.h>

enum { HEADING = SMALL_HEIGHT + 4 };

/* Draws a heading, and returns the room below it. */
static rect headed(canvas *to, rect area, const char *heading)
{
    draw_text(to, area.x, area.y + 1, SMALL_TEXT, DIM_INK, heading);
    return (rect){area.x, area.y + HEADING, area.width, area.height - HEADING};
}

/* ---- The scope ------------------------------------------------------------------------------ */

static void draw_wave(canvas *to, rect area, const int8_t *points, rgb colour)
{
    enum { LINE_WIDTH = FINE * 5 / 4 };
    const int middle = area.y + area.height / 2, reach = (area.height / 2 - 2) * FINE;
    int before = middle * FINE + FINE / 2 - points[0] * reach / 128;
    for (int i = 0; i < SCOPE_POINTS; i++) {
        const int at = middle * FINE + FINE / 2 - points[i] * reach / 128, x = area.x + i;
        const int row = at / FINE;
        for (int y = row < middle ? row : middle; y <= (row < middle ? middle : row); y++)
            to->pixels[y][x] = mix(to->pixels[y][x], colour, 12 + 2 * abs(y - middle));
        const int length = abs(at - before) + LINE_WIDTH;
        tint_column(to, area, x, (at + before) / 2, length, colour, OPAQUE_ALPHA);
        before = at;
    }
}

void draw_scope(canvas *to, rect area, const scene *shown)
{
    const int x = draw_text_before(to, area.x + area.width, area.y + 1, SMALL_TEXT, PINK, "RIGHT");
    draw_text_before(to, x - 7, area.y + 1, SMALL_TEXT, CYAN, "LEFT");
    area = headed(to, area, "OUTPUT");
    fill(to, area, WELL);
    fill(to, (rect){area.x, area.y + area.height / 2, area.width, 1}, RULE);
    draw_wave(to, area, shown->past->scope[1], PINK);
    draw_wave(to, area, shown->past->scope[0], CYAN);
}

/* ---- The ports ------------------------------------------------------------------------------ */

/* Bars grow with the logarithm of the count: one write must show, and so must a polling loop. */
static int bar_height(unsigned accesses, int room)
{
    int height = accesses ? 1 : 0;
    for (; accesses; accesses /= 2)
        height++;
    return height < room ? height : room;
}

static void draw_lane(canvas *to, rect area, const history *past, lane kind)
{
    enum { NAME_WIDTH = 26, LATEST_WIDTH = 42, RATE_WIDTH = 32 };
    static const char *const names[LANES] = {"ADDR", "DATA", "READ"};
    static const rgb colours[LANES] = {AMBER, PINK, GREEN};
    const rect graph = {area.x + NAME_WIDTH + LATEST_WIDTH, area.y,
                        area.width - NAME_WIDTH - LATEST_WIDTH - RATE_WIDTH, area.height};
    const int y = area.y + (area.height - SMALL_HEIGHT) / 2;
    unsigned a_second = 0;
    fill(to, graph, WELL);
    for (int age = 0; age < graph.width; age++) {
        const unsigned accesses = history_at(past, age)->accesses[kind];
        const int height = bar_height(accesses, graph.height);
        fill(to,
             (rect){graph.x + graph.width - 1 - age, graph.y + graph.height - height, 1, height},
             mix(WELL, colours[kind], OPAQUE_ALPHA - age * 170 / graph.width));
        a_second += age < FRAMES_A_SECOND ? accesses : 0;
    }

    char text[24];
    const port_access latest = past->latest[kind];
    draw_text(to, area.x, y, SMALL_TEXT, latest.happened ? colours[kind] : FAINT_INK, names[kind]);
    snprintf(text, sizeof text, "%02X %s %02X", latest.port, kind == READS ? "→" : "←",
             latest.value);
    draw_text(to, area.x + NAME_WIDTH, y, SMALL_TEXT, a_second ? INK : FAINT_INK,
              latest.happened ? text : "-");
    snprintf(text, sizeof text, "%u", a_second);
    draw_text_before(to, area.x + area.width, y, SMALL_TEXT, a_second ? INK : FAINT_INK, text);
}

void draw_ports(canvas *to, rect area, const scene *shown)
{
    draw_text_before(to, area.x + area.width, area.y + 1, SMALL_TEXT, FAINT_INK, "PER SECOND");
    area = headed(to, area, "PORTS");
    const int step = (area.height + 2) / LANES;
    for (int kind = 0; kind < LANES; kind++)
        draw_lane(to, (rect){area.x, area.y + kind * step, area.width, step - 2}, shown->past,
                  (lane)kind);
}

/* ---- The timers and the status byte --------------------------------------------------------- */

static void draw_timer(canvas *to, rect row, const opl388_timer *timer, int number)
{
    const rgb colour = number == 1 ? CYAN : AMBER;
    const int y = row.y + (row.height - SMALL_HEIGHT) / 2;
    char text[16];
    snprintf(text, sizeof text, "T%d", number);
    draw_text(to, row.x, y, SMALL_TEXT, timer->running ? colour : DIM_INK, text);

    /* The count climbs from the preset, at the bar's left end, to the overflow at its right. */
    const rect bar = {row.x + 14, y, row.width - 14 - 62, SMALL_HEIGHT};
    const int climbed = clamp(timer->count - timer->preset + 1, 0, 256);
    fill(to, bar, WELL);
    if (timer->running)
        fill(to, (rect){bar.x, bar.y, bar.width * climbed / (256 - timer->preset), bar.height},
             colour);
    snprintf(text, sizeof text, "%02X/%02X", timer->preset, timer->count);
    draw_text(to, bar.x + bar.width + 4, y, SMALL_TEXT, timer->running ? INK : FAINT_INK, text);
    if (timer->flag)
        draw_text_before(to, row.x + row.width, y, SMALL_TEXT, RED, "FLAG");
    else if (timer->running)
        draw_text_before(to, row.x + row.width, y, SMALL_TEXT, timer->masked ? DIM_INK : GREEN,
                         timer->masked ? "MASK" : "RUN");
    else
        draw_text_before(to, row.x + row.width, y, SMALL_TEXT, FAINT_INK, "OFF");
}

static void draw_status(canvas *to, rect row, uint8_t status, const char *name)
{
    static const char *const bit_names[8] = {[7] = "IRQ", [6] = "T1", [5] = "T2"};
    static const rgb bit_colours[8] = {[7] = RED, [6] = CYAN, [5] = AMBER};
    const int y = row.y + (row.height - SMALL_HEIGHT) / 2;
    draw_text(to, row.x, y, SMALL_TEXT, DIM_INK, name);
    int x = row.x + 36;
    for (int bit = 7; bit >= 0; bit--) {
        const bool set = status >> bit & 1;
        const char *label = bit_names[bit] ? bit_names[bit] : set ? "1" : "0";
        const rect lamp = {x, row.y, text_width(to, SMALL_TEXT, label) + 5, row.height};
        const rgb lit = bit_names[bit] ? bit_colours[bit] : INK;
        const bool has_room = row.height >= SMALL_HEIGHT + 4;
        if (has_room)
            fill_rounded(to, lamp, set ? lit : WELL);
        draw_text(to, x + 3, y, SMALL_TEXT, !set ? FAINT_INK : has_room ? BACKDROP : lit, label);
        x += lamp.width + 1;
    }
    char text[8];
    snprintf(text, sizeof text, "%02X", status);
    draw_text_before(to, row.x + row.width, y, SMALL_TEXT, WHITE, text);
}

/* Draws a chip's two timers and its status as three rows. */
static void draw_chip(canvas *to, rect area, const scene *shown, uint32_t chip, const char *name)
{
    const int step = (area.height + 1) / 3;
    rect row = {area.x, area.y, area.width, step - 1};
    for (uint32_t i = 0; i < 2; i++, row.y += step) {
        opl388_timer timer;
        if (opl388_view_timer(shown->card, 2 * chip + i, &timer))
            draw_timer(to, row, &timer, (int)i + 1);
    }
    draw_status(to, row, shown->status[chip], name);
}

void draw_timers(canvas *to, rect area, const scene *shown)
{
    opl388_timer timer;
    if (opl388_view_timer(shown->card, 2, &timer)) {
        const int half = area.height / 2;
        draw_chip(to, (rect){area.x, area.y - 1, area.width, half}, shown, 0, "LEFT");
        draw_chip(to, (rect){area.x, area.y + half + 1, area.width, half}, shown, 1, "RIGHT");
        return;
    }
    const rect below = headed(to, area, "TIMERS");
    if (opl388_view_timer(shown->card, 0, &timer)) {
        draw_text_before(to, area.x + area.width - 15, area.y + 1, SMALL_TEXT, FAINT_INK,
                         "PRESET/COUNT");
        draw_chip(to, below, shown, 0, "STATUS");
    } else {
        fill(to, below, WELL);
        draw_text(to, below.x + 8, below.y + 13, SMALL_TEXT, FAINT_INK, "THE YM2413 HAS NO TIMERS");
        draw_text(to, below.x + 8, below.y + 23, SMALL_TEXT, FAINT_INK, "AND NO STATUS BYTE");
    }
}
