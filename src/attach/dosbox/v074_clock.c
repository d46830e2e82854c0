/* Before DOSBox reads its settings for the processor, its clock stands at
 *
 *     0 ms = ms + (cycles_in_ms - cycles_after_slice - cycles_in_slice) / cycles_in_ms
 *          =  0 + (    3000     -        3000        -        0       ) /     3000
 *
 * so only words that hold 0 or 3000 can be part of it. Each of the four moves the timer chip's
 * count by a known time for its own nudge, and for no other. The timer chip is there whatever the
 * settings, and reading a whole count leaves it as it was. DOSBox has no second thread yet. */
#include "src/attach/dosbox/v074_clock.h"

enum {
    FIRST_CYCLES = 3000,
    TIMER_HZ = 1193182,
    TOLERANCE_US = 4,
    /* Most of the zeros are in arrays of megabytes, and a variable is seldom deep among those. */
    NEAR_WORDS = 2048
};

typedef enum clock_part { MS, CYCLES_IN_MS, CYCLES_AFTER_SLICE, CYCLES_IN_SLICE, PARTS } clock_part;

static const struct {
    int32_t from, to;
    int32_t time_us;
} nudges[PARTS] = {
    [MS] = {0, 5, 5000},
    [CYCLES_IN_MS] = {FIRST_CYCLES, 2 * FIRST_CYCLES, 500},
    [CYCLES_AFTER_SLICE] = {FIRST_CYCLES, FIRST_CYCLES / 2, 500},
    [CYCLES_IN_SLICE] = {0, -FIRST_CYCLES / 2, 500},
};

typedef struct clock_search {
    dosbox_reader timer;
    size_t word_size;
    void *found[PARTS];
    uint32_t found_count;
} clock_search;

/* The first counter makes a square wave, for which it counts down from 65536 in twos. */
int32_t v074_timer_us(dosbox_reader timer)
{
    const uintptr_t low = timer(DOSBOX_TIMER_PORT, 1);
    const uintptr_t high = timer(DOSBOX_TIMER_PORT, 1);
    const uint16_t counted = (uint16_t) - (high << 8 | low);
    return (int32_t)(counted * INT64_C(500000) / TIMER_HZ);
}

static int64_t word_at(const clock_search *search, uintptr_t at)
{
    return search->word_size == sizeof(int64_t) ? *(const int64_t *)pointer_to(at)
                                                : *(const int32_t *)pointer_to(at);
}

static void set_word(const clock_search *search, uintptr_t at, int32_t value)
{
    if (search->word_size == sizeof(int64_t))
        *(volatile int64_t *)pointer_to(at) = value;
    else
        *(volatile int32_t *)pointer_to(at) = value;
}

static void try_word(clock_search *search, uintptr_t at)
{
    for (clock_part part = 0; part < PARTS; part++) {
        if (search->found[part] || word_at(search, at) != nudges[part].from)
            continue;
        set_word(search, at, nudges[part].to);
        const int32_t error_us = v074_timer_us(search->timer) - nudges[part].time_us;
        set_word(search, at, nudges[part].from);
        if (error_us >= -TOLERANCE_US && error_us <= TOLERANCE_US) {
            search->found[part] = pointer_to(at);
            search->found_count++;
            return;
        }
    }
}

/* Tries the words that are within `reach` words of one that is not zero. */
static void try_words(clock_search *search, address_range data, size_t reach)
{
    const size_t size = search->word_size, count = (data.end - data.start) / size;
    size_t untried = 0;
    for (size_t at = 0; at < count && search->found_count < PARTS; at++) {
        if (word_at(search, data.start + at * size) == 0)
            continue;
        if (at > reach && untried < at - reach)
            untried = at - reach;
        for (; untried < count && untried <= at + reach; untried++)
            try_word(search, data.start + untried * size);
    }
}

/* The governor's counter is declared beside the cycles of the slice. */
address_range v074_data_around(const host_image *image, uintptr_t address)
{
    const uintptr_t reach = GOVERNOR_MOST_WORDS / 2 * sizeof(int64_t);
    const uintptr_t middle = address - address % sizeof(int64_t);
    const address_range data = image_range_at(image->data, address);
    return (address_range){middle - data.start > reach ? middle - reach : data.start,
                           data.end - middle > reach ? middle + reach : data.end};
}

static bool find_clock(const host_image *image, const dosbox_ports *ports, size_t word_size,
                       dosbox_clock *clock)
{
    static const size_t reaches[] = {NEAR_WORDS, SIZE_MAX / 2};
    clock_search search = {.timer = ports->readers[DOSBOX_TIMER_PORT], .word_size = word_size};
    if (v074_timer_us(search.timer) != 0)
        return false;
    for (size_t pass = 0; pass < sizeof reaches / sizeof *reaches; pass++)
        for (size_t i = 0; i < IMAGE_MOST_RANGES; i++)
            try_words(&search, image->data[i], reaches[pass]);
    if (search.found_count < PARTS || v074_timer_us(search.timer) != 0)
        return false;
    const bool is_wide = word_size == sizeof(int64_t);
    const size_t low_half = is_wide && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
    *clock = (dosbox_clock){
        .ms = (const uint32_t *)search.found[MS] + low_half,
        .cycles_in_ms = search.found[CYCLES_IN_MS],
        .cycles_after_slice = search.found[CYCLES_AFTER_SLICE],
        .cycles_in_slice = search.found[CYCLES_IN_SLICE],
        .is_wide = is_wide,
        .io_delay_area = v074_data_around(image, (uintptr_t)search.found[CYCLES_IN_SLICE]),
        .own_cost_ns = DOSBOX_OWN_COST_NS,
    };
    return true;
}

bool v074_find_clock(const host_image *image, const dosbox_ports *ports, dosbox_clock *clock)
{
    return find_clock(image, ports, sizeof(int32_t), clock);
}

bool v074_find_pointer_sized_clock(const host_image *image, const dosbox_ports *ports,
                                   dosbox_clock *clock)
{
    return find_clock(image, ports, sizeof(intptr_t), clock);
}
