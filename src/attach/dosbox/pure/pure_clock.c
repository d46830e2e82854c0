/* Before Pure runs any code, three words of its clock hold 0 or DOSBox's first speed, 3000:
 *
 *     time = ms + (cycles_in_ms - cycles_after_slice - cycles_in_slice) / cycles_in_ms
 *
 * Each is found by nudging it and reading the timer chip. The two counts of cycles move the time
 * alike, by a step that tells roughly what cycles_in_ms holds: the player's choice of speed. That
 * word is declared beside cycles_after_slice, which tells the two counts apart.
 *
 * No other word is nudged, since it might be half of a pointer that the timer's code follows. */
#include "src/attach/dosbox/pure/pure_clock.h"

#include <stdlib.h>

#include "src/attach/dosbox/v074_clock.h"

enum {
    FIRST_CYCLES = 3000,
    TIMER_PERIOD_US = 27463,
    TOLERANCE_US = 4,
    MS_NUDGE = 5,
    VISIBLE_NUDGE = 65537, /* in cycles: it moves the timer at any speed */
    LEAST_STEP_US = 2000,
    MOST_NUDGE = 1 << 26,
    BLOCK_WORDS = 1024,
    NEAR_WORDS = 256,
    COUNTS = 2
};

typedef struct clock_search {
    dosbox_reader timer;
    int32_t start_us;
    int32_t *ms, *counts[COUNTS];
    size_t count_count;
    int32_t nudge, step_us; /* taking so many cycles from a count moves the time on so far */
} clock_search;

static bool is_near(int32_t us, int32_t expected_us)
{
    return abs(us - expected_us) <= TOLERANCE_US;
}

/* How far the time moves on from `from_us` while `amount` is added to a word. */
static int32_t step_for(const clock_search *search, volatile int32_t *word, int32_t amount,
                        int32_t from_us)
{
    const int32_t value = *word;
    *word = value + amount;
    const int32_t to_us = v074_timer_us(search->timer);
    *word = value;
    return (to_us - from_us + TIMER_PERIOD_US) % TIMER_PERIOD_US;
}

static void try_as_count(clock_search *search, int32_t *word)
{
    int32_t nudge = 1, step_us = 0;
    while (nudge < MOST_NUDGE && step_us < LEAST_STEP_US)
        step_us = step_for(search, word, -(nudge *= 2), search->start_us);
    if (step_us < LEAST_STEP_US || step_us > 2 * LEAST_STEP_US + TOLERANCE_US ||
        !is_near(step_for(search, word, -2 * nudge, search->start_us), 2 * step_us))
        return;
    search->counts[search->count_count++] = word;
    search->nudge = nudge;
    search->step_us = step_us;
}

static void try_word(clock_search *search, int32_t *word)
{
    if ((*word != 0 && *word != FIRST_CYCLES) ||
        step_for(search, word, -VISIBLE_NUDGE, search->start_us) == 0)
        return;
    if (is_near(step_for(search, word, MS_NUDGE, search->start_us), MS_NUDGE * 1000))
        search->ms = word;
    else if (search->count_count < COUNTS)
        try_as_count(search, word);
}

static bool has_all(const clock_search *search)
{
    return search->ms && search->count_count == COUNTS;
}

/* Tries the blocks that hold only zeros, or the others. Most of Pure's 40 MB are arrays of zeros,
 * and a variable is seldom among those. */
static void try_blocks(clock_search *search, address_range data, bool are_blank)
{
    int32_t *words = pointer_to(data.start);
    const size_t count = (data.end - data.start) / sizeof *words;
    for (size_t start = 0; start < count && !has_all(search); start += BLOCK_WORDS) {
        const size_t end = count - start < BLOCK_WORDS ? count : start + BLOCK_WORDS;
        int32_t bits = 0;
        for (size_t at = start; at < end; at++)
            bits |= words[at];
        for (size_t at = start; at < end && (bits == 0) == are_blank; at++)
            try_word(search, &words[at]);
    }
}

/* With twice the cycles in a millisecond, a count moves the time half as far. */
static bool is_cycles_in_ms(const clock_search *search, volatile int32_t *word)
{
    const int32_t cycles = *word;
    const int64_t expected = INT64_C(1000) * search->nudge / search->step_us;
    if (llabs(cycles - expected) > 1 + expected / 100)
        return false;
    *word = 2 * cycles;
    const int32_t step_us =
        step_for(search, search->counts[0], -search->nudge, v074_timer_us(search->timer));
    *word = cycles;
    return is_near(step_us, search->step_us / 2);
}

static int32_t *find_cycles_in_ms(const clock_search *search, const host_image *image,
                                  int32_t *count, ptrdiff_t away)
{
    const address_range data = image_range_at(image->data, (uintptr_t)count);
    for (ptrdiff_t offset = -away; offset <= away; offset += 2 * away) {
        const uintptr_t address = (uintptr_t)count + (uintptr_t)offset * sizeof *count;
        if (range_holds(data, address) && is_cycles_in_ms(search, pointer_to(address)))
            return pointer_to(address);
    }
    return NULL;
}

bool pure_find_clock(const host_image *image, const dosbox_ports *ports, dosbox_clock *clock)
{
    clock_search search = {.timer = ports->readers[DOSBOX_TIMER_PORT]};
    search.start_us = v074_timer_us(search.timer);
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < IMAGE_MOST_RANGES; i++)
            try_blocks(&search, image->data[i], pass == 1);

    for (ptrdiff_t away = 1; has_all(&search) && away <= NEAR_WORDS; away++) {
        for (size_t i = 0; i < COUNTS; i++) {
            const int32_t *cycles_in_ms = find_cycles_in_ms(&search, image, search.counts[i], away);
            if (!cycles_in_ms)
                continue;
            int32_t *in_slice = search.counts[1 - i];
            *clock = (dosbox_clock){.ms = (const uint32_t *)search.ms,
                                    .cycles_in_ms = cycles_in_ms,
                                    .cycles_after_slice = search.counts[i],
                                    .cycles_in_slice = in_slice,
                                    .io_delay_area = v074_data_around(image, (uintptr_t)in_slice),
                                    .own_cost_ns = DOSBOX_OWN_COST_NS};
            return true;
        }
    }
    return false;
}
