/* What a player does with the core, round either DOSBox Pure or its stand-in.
 *
 *     OPL388_DOSBOX_CORE=PURE scenarios CORE FOLDER
 *
 * FOLDER holds tone.com, tune.com, reboot.com and alone/tone.com. The stand-in needs only their
 * names. This is plain C so that it can run wherever the core does. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/bytes.h"
#include "src/common/crc.h"
#include "tests/libretro/dosbox/frontend.h"
#include "tests/support/random.h"

#define FM_MODE "dosbox_pure_sblaster_adlib_mode"
#define CHECK(condition) check(condition, #condition, __LINE__)

enum { YMF262_HZ = 440, YM3812_HZ = 220, TONE_HZ = 1205, WINDOW_FRAMES = 960, AUDIBLE = 100 };

static const char *core_path, *folder;
static char pure_path[SYSTEM_TEXT_SIZE];
static int failures;

static void check(bool holds, const char *condition, int line)
{
    if (!holds) {
        fprintf(stderr, "line %d: %s is false. The last message: %s\n", line, condition,
                frontend.message);
        failures++;
    }
}

static void load(const char *program)
{
    char path[SYSTEM_TEXT_SIZE];
    snprintf(path, sizeof path, "%s/%s", folder, program);
    frontend_load(path);
}

static void start_tune(const char *core, frontend_features features)
{
    frontend_open(core, features);
    load("tune.com");
    frontend_run(20);
}

/* ---- Listening ------------------------------------------------------------------------------ */

static bool window_has_pitch(size_t start, double hz)
{
    double mean = 0, power = 0, real = 0, imaginary = 0;
    for (size_t i = 0; i < WINDOW_FRAMES; i++)
        mean += frontend.sound[start + i][0] / (double)WINDOW_FRAMES;
    for (size_t i = 0; i < WINDOW_FRAMES; i++) {
        const double sample = frontend.sound[start + i][0] - mean;
        const double angle = 2 * acos(-1) * hz * (double)i / frontend.av.timing.sample_rate;
        power += sample * sample;
        real += sample * cos(angle);
        imaginary += sample * sin(angle);
    }
    return power > WINDOW_FRAMES * AUDIBLE * AUDIBLE &&
           2 * (real * real + imaginary * imaginary) / WINDOW_FRAMES > 0.7 * power;
}

/* For how many of the next `seconds` most of the sound is at this pitch. */
static double seconds_at(double hz, double seconds)
{
    frontend_listen(seconds);
    size_t frames = 0;
    for (size_t start = 0; start + WINDOW_FRAMES <= frontend.sound_frames; start += WINDOW_FRAMES)
        frames += window_has_pitch(start, hz) ? WINDOW_FRAMES : 0;
    return (double)frames / frontend.av.timing.sample_rate;
}

/* A note dies away within this time, so only a tune that goes on passes. */
static bool tune_plays_at(double hz)
{
    frontend_listen(0.6);
    return seconds_at(hz, 0.4) > 0.3;
}

static int next_peak(void)
{
    frontend_run(4);
    frontend_listen(0.2);
    int peak = 0;
    for (size_t i = 0; i < frontend.sound_frames; i++)
        peak = abs(frontend.sound[i][0]) > peak ? abs(frontend.sound[i][0]) : peak;
    return peak;
}

/* Only the card obeys the card's gain. */
static bool card_plays(void)
{
    const int loud = next_peak();
    frontend_set_option("opl388_gain", "-20");
    const int quiet = next_peak();
    frontend_set_option("opl388_gain", "0");
    return loud > 10 * AUDIBLE && quiet > loud / 12 && quiet < loud / 8;
}

static uint32_t crc_of_sound(double seconds)
{
    const size_t frames = (size_t)(seconds * frontend.av.timing.sample_rate);
    CHECK(frontend.sound_frames >= frames);
    return crc_of((const uint8_t *)frontend.sound, frames * sizeof *frontend.sound);
}

static uint32_t crc_of_next(double seconds)
{
    frontend_listen(seconds);
    return crc_of_sound(seconds);
}

/* ---- Playing -------------------------------------------------------------------------------- */

static void sampled_sound_comes_out(void)
{
    frontend_open(core_path, frontend_modern);
    load("tone.com");
    CHECK(fabs(seconds_at(TONE_HZ, 2.5) - 2) < 0.05);
    CHECK(!*frontend.message);
    frontend_close();

    frontend_open(pure_path, frontend_modern);
    load("tone.com");
    CHECK(seconds_at(TONE_HZ, 2.5) == 0);
    frontend_close();
}

static void attaches_at_any_speed(void)
{
    static const char *const speeds[] = {"315", "77000", "1000000"};
    for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++) {
        frontend_open(core_path, frontend_modern);
        frontend_set_option("dosbox_pure_cycles", speeds[i]);
        frontend_set_option("dosbox_pure_keyboard_layout", "gr");
        load("tune.com");
        frontend_run(20);
        CHECK(card_plays() && !*frontend.message);
        frontend_close();
    }
}

static void survives_restarts_and_other_games(void)
{
    start_tune(core_path, frontend_modern);
    frontend.core.reset();
    CHECK(tune_plays_at(YMF262_HZ) && card_plays());
    frontend_close();

    frontend_open(core_path, frontend_modern);
    load("tone.com");
    frontend_run(20);
    load("tune.com");
    CHECK(tune_plays_at(YMF262_HZ) && card_plays());
    frontend_close();
}

/* ---- Options -------------------------------------------------------------------------------- */

static void lists_both_sets_of_options(void)
{
    for (unsigned version = 0; version <= 2; version++) {
        frontend_open(core_path, (frontend_features){.options_version = version});
        const frontend_option *theirs = frontend_find_option(FM_MODE);
        const frontend_option *card = frontend_find_option("opl388_card");
        const frontend_option *gain = frontend_find_option("opl388_gain");
        CHECK(theirs && strcmp(theirs->value, "auto") == 0);
        CHECK(card && strcmp(card->value, "auto") == 0);
        CHECK(gain && strcmp(gain->value, "0") == 0);
        CHECK(version < 2 || (theirs && *theirs->category));
        CHECK(version < 2 || (gain && strstr(gain->category, "opl388")));
        frontend_close();
    }
}

static void follow_options(frontend_features features)
{
    start_tune(core_path, features);
    CHECK(tune_plays_at(YMF262_HZ) && card_plays());
    frontend_set_option(FM_MODE, "opl2");
    CHECK(tune_plays_at(YM3812_HZ) && card_plays());
    frontend_set_option("opl388_card", "sb16");
    CHECK(tune_plays_at(YMF262_HZ));
    frontend_set_option("opl388_card", "auto");
    CHECK(tune_plays_at(YM3812_HZ));
    frontend_set_option(FM_MODE, "dualopl2");
    CHECK(tune_plays_at(YM3812_HZ) && card_plays());
    CHECK(!*frontend.message);
    frontend_close();
}

static void follows_options_during_a_game(void)
{
    follow_options(frontend_modern);
    follow_options(frontend_oldest);
}

static void leaves_adlib_gold_to_pure(void)
{
    frontend_open(core_path, frontend_modern);
    frontend_set_option(FM_MODE, "opl3gold");
    load("tune.com");
    frontend_run(20);
    CHECK(strstr(frontend.message, "AdLib Gold"));
    CHECK(next_peak() > AUDIBLE && !card_plays());
    frontend_set_option(FM_MODE, "auto");
    frontend.core.reset();
    CHECK(tune_plays_at(YMF262_HZ) && card_plays());
    frontend_close();
}

static void waits_for_fm_to_be_turned_on(void)
{
    frontend_open(core_path, frontend_modern);
    frontend_set_option(FM_MODE, "none");
    load("tune.com");
    CHECK(next_peak() == 0 && !*frontend.message);
    frontend_set_option("opl388_card", "adlib");
    CHECK(next_peak() == 0 && strstr(frontend.message, "turned off"));
    frontend_set_option(FM_MODE, "auto");
    frontend.core.reset();
    CHECK(tune_plays_at(YM3812_HZ) && card_plays());
    frontend_close();
}

/* ---- States --------------------------------------------------------------------------------- */

static bool restore(saved_state state)
{
    return state.bytes && frontend.core.unserialize(state.bytes, state.size);
}

static void sounds_the_same_after_a_load(void)
{
    static const char *const programs[] = {"tune.com", "tone.com"};
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
        frontend_open(core_path, frontend_modern);
        load(programs[i]);
        frontend_run(25);
        saved_state state = frontend_save();
        const uint32_t sound = crc_of_next(0.5);
        CHECK(crc_of_next(0.5) != sound);
        CHECK(restore(state) && crc_of_next(0.5) == sound);
        frontend_close();

        /* Again in a new PC, from a buffer that is longer than the state. */
        frontend_open(core_path, frontend_modern);
        load(programs[i]);
        frontend_run(10);
        saved_state longer = {calloc(state.size + 1000, 1), state.size + 1000};
        if (state.bytes && longer.bytes)
            memcpy(longer.bytes, state.bytes, state.size);
        CHECK(restore(longer) && crc_of_next(0.5) == sound && !*frontend.message);
        frontend_close();
        free(longer.bytes);
        free(state.bytes);
    }
}

static void run_ahead(int frames)
{
    frontend.is_running_ahead = true;
    for (int i = 0; i < frames; i++) {
        frontend_run(1);
        const saved_state state = frontend_save();
        frontend.is_muted = true;
        frontend_run(1);
        frontend.is_muted = false;
        CHECK(restore(state));
        free(state.bytes);
    }
}

/* Pure itself would announce no change of video mode that came in a frame with a save. */
static void runs_ahead_unheard(void)
{
    start_tune(core_path, frontend_modern);
    const uint32_t plain = crc_of_next(0.8);
    frontend_close();

    start_tune(core_path, frontend_modern);
    frontend.sound_frames = 0;
    run_ahead(60);
    CHECK(crc_of_sound(0.8) == plain);
    CHECK(frontend.av.geometry.base_height == 480 && frontend.av.timing.fps < 61);
    frontend_close();
}

static void runs_ahead_past_the_end_of_a_game(void)
{
    frontend_open(core_path, frontend_modern);
    load("tone.com");
    frontend_run(130);
    run_ahead(30);
    CHECK(next_peak() < AUDIBLE && !*frontend.message);
    frontend.is_running_ahead = false;
    const saved_state none = frontend_save();
    CHECK(!none.bytes);
    free(none.bytes);
    frontend_close();
}

static void rewinds_with_one_size(void)
{
    frontend_open(core_path, frontend_modern);
    frontend_set_option("dosbox_pure_savestate", "rewind");
    load("tune.com");
    const size_t size = frontend.core.serialize_size();
    const saved_state state = {malloc(size), size};
    frontend_set_option("opl388_card", "sbpro1");
    frontend_run(20);
    CHECK(frontend.core.serialize_size() == size && frontend.core.serialize(state.bytes, size));
    const uint32_t sound = crc_of_next(0.3);
    CHECK(restore(state) && crc_of_next(0.3) == sound);
    CHECK(!frontend.core.serialize(state.bytes, 100));
    frontend_close();
    free(state.bytes);
}

static saved_state state_of_tune(const char *core)
{
    start_tune(core, frontend_modern);
    const saved_state state = frontend_save();
    frontend_close();
    return state;
}

/* The card then has neither the tune's instrument nor its timer. */
static void start_other_game(const char *core)
{
    frontend_open(core, frontend_modern);
    load("tone.com");
    frontend_run(10);
}

static void shares_states_with_stock_pure(void)
{
    const saved_state theirs = state_of_tune(pure_path), ours = state_of_tune(core_path);
    start_other_game(core_path);
    CHECK(restore(theirs) && tune_plays_at(YMF262_HZ) && card_plays());
    frontend_close();

    start_other_game(pure_path);
    CHECK(restore(ours));
    frontend_listen(0.6);
    CHECK(next_peak() > 10 * AUDIBLE);
    frontend_close();

    start_other_game(core_path);
    frontend_set_option("opl388_card", "adlib");
    CHECK(restore(ours) && tune_plays_at(YM3812_HZ));
    frontend_close();
    free(theirs.bytes);
    free(ours.bytes);
}

enum { VERSION_AT = 12, LENGTH_AT = 16, HEADER_BYTES = 20, CRC_BYTES = 4 };

static uint8_t *card_part_of(saved_state state)
{
    for (size_t at = 0; at + HEADER_BYTES < state.size; at++)
        if (memcmp(&state.bytes[at], "opl388d\x1a", 8) == 0)
            return &state.bytes[at];
    puts("the state has no part for the card");
    exit(EXIT_FAILURE);
}

static void seal(uint8_t *part)
{
    const uint32_t crc_at = get_u32(&part[LENGTH_AT]) - CRC_BYTES;
    put_u32(&part[crc_at], crc_of(part, crc_at));
}

static void carries_on_from_a_bad_part(void)
{
    const saved_state state = state_of_tune(core_path);
    uint8_t *part = card_part_of(state);
    start_other_game(core_path);
    part[100] ^= 1;
    CHECK(restore(state) && tune_plays_at(YMF262_HZ) && strstr(frontend.message, "damaged"));
    part[VERSION_AT]++;
    seal(part);
    CHECK(restore(state) && tune_plays_at(YMF262_HZ) && strstr(frontend.message, "later version"));
    part[VERSION_AT]--;

    /* Wrong bytes under a right CRC: most are in the fields at either end of the mixer's sound. */
    const uint32_t body_bytes = get_u32(&part[LENGTH_AT]) - HEADER_BYTES - CRC_BYTES;
    uint64_t seed = 388;
    for (int i = 0; i < 100; i++) {
        const uint32_t at = HEADER_BYTES + random_below(&seed, i % 2 ? 100 : body_bytes);
        const uint8_t good = part[at];
        part[at] = (uint8_t)random_below(&seed, 256);
        seal(part);
        CHECK(restore(state));
        frontend_run(2);
        part[at] = good;
    }
    seal(part);
    CHECK(restore(state) && tune_plays_at(YMF262_HZ));

    state.bytes[0] ^= 1;
    CHECK(!restore(state) && tune_plays_at(YMF262_HZ));
    frontend_close();
    free(state.bytes);
}

/* Waiting for a frame in which DOS ends makes Pure start it again, for an exit as for a reboot. */
static bool closes_while_rewinding(const char *program)
{
    frontend_open(core_path, frontend_modern);
    frontend_set_option("dosbox_pure_menu_time", "0");
    load(program);
    frontend_run(10);
    system_sleep(600); /* Pure takes a game that ends sooner for one that has crashed. */
    for (int i = 0; i < 180 && !frontend.wants_to_close; i++) {
        frontend_run(1);
        free(frontend_save().bytes);
    }
    frontend_close();
    return frontend.wants_to_close;
}

/* Pure closes only after a game that is the one program in its folder. */
static void closes_when_pure_would(void)
{
    CHECK(closes_while_rewinding("alone/tone.com"));
    CHECK(!closes_while_rewinding("reboot.com"));
}

int main(int argc, char **argv)
{
    if (argc != 3 || !system_variable("OPL388_DOSBOX_CORE", pure_path)) {
        fputs("usage: OPL388_DOSBOX_CORE=PURE scenarios CORE FOLDER\n", stderr);
        return EXIT_FAILURE;
    }
    core_path = argv[1];
    folder = argv[2];
    sampled_sound_comes_out();
    attaches_at_any_speed();
    survives_restarts_and_other_games();
    lists_both_sets_of_options();
    follows_options_during_a_game();
    leaves_adlib_gold_to_pure();
    waits_for_fm_to_be_turned_on();
    sounds_the_same_after_a_load();
    runs_ahead_unheard();
    runs_ahead_past_the_end_of_a_game();
    rewinds_with_one_size();
    shares_states_with_stock_pure();
    carries_on_from_a_bad_part();
    closes_when_pure_would();
    printf("%d checks failed\n", failures);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
