/* The engine against the oracle, and both against the vectors, on every path that this processor
 * has. It needs no cmocka, so that it can be cross-built. An argument multiplies the random runs.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/opl/opl.h"
#include "tests/core/oracle.h"
#include "tests/core/random_song.h"
#include "tests/support/random.h"
#include "tests/support/vector.h"

static opl_scratch scratch;

static const char *const chip_names[] = {[OPL_YM3812] = "ym3812", [OPL_YMF262] = "ymf262"};

typedef struct run {
    char name[160];
    opl_model model;
    const chip_write *writes;
    size_t write_count, frames;
    const uint16_t *gains;
    int16_t *samples; /* expected */
    uint8_t *flags;   /* expected, for each slot */
} run;

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        abort();
    return memory;
}

static void ask_oracle(run *r)
{
    r->samples = allocate(r->frames * 2, sizeof *r->samples);
    r->flags = allocate(r->frames * OPL_OPERATORS, 1);
    oracle_run(r->model == OPL_YMF262, r->writes, r->write_count, r->frames, r->samples, r->flags);
}

static void save_and_load(opl_chip *chip)
{
    uint8_t bytes[2048];
    serial out = {.to = bytes, .size = sizeof bytes};
    opl_serial(chip, &out);
    opl_reset(chip, chip->model);
    serial in = {.from = bytes, .size = out.used};
    opl_serial(chip, &in);
    if (out.failed || in.failed || in.used != out.used)
        abort();
}

/* Renders in jobs of up to `longest` frames, now and then going through a snapshot. */
static int16_t *render(const run *r, cpu_path path, uint32_t longest, uint64_t seed)
{
    int16_t *samples = allocate(r->frames * 2, sizeof *samples);
    opl_chip chip;
    opl_reset(&chip, r->model);
    for (size_t done = 0, taken = 0; done < r->frames;) {
        size_t frames = 1 + random_below(&seed, longest);
        frames = frames < r->frames - done ? frames : r->frames - done;
        taken += opl_render(&chip, &scratch, path,
                            &(chip_job){r->writes + taken, r->write_count - taken, r->gains,
                                        samples + done * opl_banks(r->model), frames, NULL});
        done += frames;
        if (random_below(&seed, 16) == 0)
            save_and_load(&chip);
    }
    return samples;
}

static bool sound_matches(const run *r, uint64_t seed)
{
    static const uint32_t longest_jobs[] = {1U << 30, 700, 60, 3};
    const size_t sides = opl_banks(r->model);
    bool good = true;
    for (cpu_path path = 0; path < CPU_PATHS; path++) {
        for (size_t slicing = 0; slicing < 4 && cpu_has(path); slicing++) {
            if (slicing == 3 && r->frames > 30000)
                continue;
            int16_t *samples = render(r, path, longest_jobs[slicing], seed);
            size_t i = 0;
            while (i < r->frames * sides && samples[i] == r->samples[i])
                i++;
            if (i < r->frames * sides) {
                printf("%s, path %d, jobs up to %u: frame %zu side %zu is %d, not %d\n", r->name,
                       (int)path, longest_jobs[slicing], i / sides, i % sides, samples[i],
                       r->samples[i]);
                good = false;
            }
            free(samples);
        }
    }
    return good;
}

/* Reads the status in every slot, trusting each answer for as long as it claims to hold. */
static bool status_matches(const run *r)
{
    opl_timers timers;
    opl_timers_reset(&timers, r->model);
    uint64_t until = 0, rise = 0;
    uint8_t status = 0;
    for (size_t slot = 0, next = 0; slot < r->frames * opl_operators(r->model); slot++) {
        const uint64_t tick = (uint64_t)slot << opl_slot_shift(r->model);
        const bool rose = slot > 0 && r->flags[slot] & ~r->flags[slot - 1] & 0x60;
        bool good = rose == (rise == tick && slot > 0);
        for (; next < r->write_count && r->writes[next].tick <= tick; next++)
            if (opl_timers_write(&timers, r->writes[next]))
                until = 0;
        if (tick >= until) {
            status = opl_timers_status(&timers, tick, &until);
            rise = opl_timers_next_flag(&timers, tick);
            good &= until > tick;
        }
        if (!good || status != r->flags[slot]) {
            printf(
                "%s: slot %zu has status %02x and should have %02x, or a rise was not foretold\n",
                r->name, slot, status, r->flags[slot]);
            return false;
        }
    }
    return true;
}

static bool check(run *r, uint64_t seed)
{
    const bool sound = sound_matches(r, seed), status = status_matches(r);
    free(r->samples);
    free(r->flags);
    return sound && status;
}

static bool check_vector(opl_model model, const vector *v)
{
    const uint64_t chip_hz = model == OPL_YMF262 ? 14318180 : 3579545;
    const uint32_t shift = opl_slot_shift(model);
    chip_write *writes = allocate(v->access_count, sizeof *writes);
    run r = {.model = model, .writes = writes};
    snprintf(r.name, sizeof r.name, "%s", v->name);
    r.frames = (size_t)opl_sweep_of(model, v->end_cycle * chip_hz / v->clock_hz >> shift);
    for (const vector_access *a = v->accesses; a < v->accesses + v->access_count; a++)
        if (!a->is_read)
            writes[r.write_count++] =
                (chip_write){a->cycle * chip_hz / v->clock_hz, a->port & 3, a->value};

    ask_oracle(&r);
    bool good = vector_matches(v, r.samples, r.frames, opl_banks(model));
    for (const vector_access *a = v->accesses; a < v->accesses + v->access_count; a++) {
        const uint64_t slot = a->cycle * chip_hz / v->clock_hz >> shift;
        if (a->is_read && a->port % 4 == 0 && slot < r.frames * opl_operators(model) &&
            r.flags[slot] != (a->value & 0xe0)) {
            printf("%s: the oracle's status is wrong in slot %zu\n", r.name, (size_t)slot);
            good = false;
        }
    }
    good &= check(&r, 1);
    free(writes);
    return good;
}

static bool check_random(opl_model model, uint64_t seed)
{
    static chip_write writes[RANDOM_SONG_WRITES];
    run r = {.model = model, .writes = writes, .frames = 6000};
    snprintf(r.name, sizeof r.name, "%s, seed %u", chip_names[model], (unsigned)seed);
    r.write_count = random_song(model, seed, r.frames, writes);
    ask_oracle(&r);
    return check(&r, seed);
}

/* Gains, and writes that do not wait, have no oracle, but slicing must still change nothing. */
static bool check_hasty(opl_model model, uint64_t seed)
{
    static chip_write writes[RANDOM_SONG_WRITES];
    run r = {.model = model, .writes = writes, .frames = 1500};
    snprintf(r.name, sizeof r.name, "%s, hasty, seed %u", chip_names[model], (unsigned)seed);
    r.write_count = random_song(model, seed, r.frames * 20, writes);
    for (size_t i = 0; i < r.write_count; i++)
        writes[i].tick /= 20;
    uint16_t gains[CHIP_VOICES];
    for (size_t i = 0; i < CHIP_VOICES; i++)
        gains[i] = (uint16_t)(random_below(&seed, 5) * CHIP_UNITY_GAIN / 4);
    r.gains = seed % 2 ? gains : NULL;
    r.samples = render(&r, CPU_PORTABLE, 1, seed);
    const bool good = sound_matches(&r, seed);
    free(r.samples);
    return good;
}

int main(int argc, char **argv)
{
    const uint64_t seeds = 48 * (argc > 1 ? strtoull(argv[1], NULL, 10) : 1);
    int runs = 0, failures = 0;
    for (opl_model model = OPL_YM3812; model <= OPL_YMF262; model++) {
        vector v;
        for (size_t i = 0; vector_load(&v, chip_names[model], i); i++, runs++) {
            failures += !check_vector(model, &v);
            vector_free(&v);
        }
        for (uint64_t seed = 1; seed <= seeds; seed++, runs += 2)
            failures += !check_random(model, seed) + !check_hasty(model, seed);
    }
    printf("%d runs on paths up to %d; %d differed\n", runs, (int)cpu_best_path(), failures);
    return failures != 0;
}
