#include "src/pc/board/pit.h"

#include "src/common/invariant.h"

enum { SPEAKER_COUNTER = 2, CONTROL_PORT = 3, READ_BACK = 3 };
enum { LOW_BYTE = 0x10, HIGH_BYTE = 0x20, BOTH_BYTES = 0x30, CONTROL_BITS = 0x3f };
enum { SPEAKER_GATE = 0x01, PORT_61_OUTPUTS = 0x0f, REFRESH_HZ = 66288 };
enum { MODE_RATE = 2, MODE_SQUARE = 3, MODE_STROBE = 4 };

static uint32_t mode_of(const pit_counter *counter)
{
    const uint32_t mode = counter->control >> 1 & 7;
    return mode > 5 ? mode - 4 : mode;
}

static bool is_periodic(const pit_counter *counter)
{
    return mode_of(counter) == MODE_RATE || mode_of(counter) == MODE_SQUARE;
}

/* Brings a counter up to now, and returns the ticks since it began its count. */
static uint64_t elapsed(pit_state *pit, const cpu_clock *clock, pit_counter *counter)
{
    INVARIANT(counter->count > 0);
    const uint64_t tick = clock_ticks(clock, PIT_HZ);
    if (counter->next_count && tick >= counter->next_tick) {
        counter->count = counter->next_count;
        counter->start_tick = counter->next_tick;
        counter->next_count = 0;
    }
    const bool gated = counter == &pit->counters[SPEAKER_COUNTER] && !(pit->port_61 & SPEAKER_GATE);
    if (!counter->loaded || gated)
        return 0;
    const uint64_t ticks = tick - counter->start_tick;
    return is_periodic(counter) ? ticks % counter->count : ticks;
}

static uint16_t value_of(pit_state *pit, const cpu_clock *clock, pit_counter *counter)
{
    const uint64_t ticks = elapsed(pit, clock, counter);
    if (mode_of(counter) == MODE_SQUARE) /* mode 3 counts down in twos, once for each half wave */
        return (uint16_t)((counter->count - ticks * 2 % counter->count) & ~1U);
    return (uint16_t)(counter->count - ticks);
}

static bool level_of(pit_state *pit, const cpu_clock *clock, pit_counter *counter)
{
    const uint64_t ticks = elapsed(pit, clock, counter);
    if (mode_of(counter) == MODE_RATE)
        return ticks != counter->count - 1;
    if (mode_of(counter) == MODE_SQUARE)
        return ticks * 2 < counter->count;
    return mode_of(counter) >= MODE_STROBE ? ticks != counter->count : ticks >= counter->count;
}

uint64_t pit_next_interrupt(pit_state *pit, const cpu_clock *clock)
{
    pit_counter *const counter = &pit->counters[0];
    const uint64_t ticks = elapsed(pit, clock, counter);
    if (!counter->loaded || ticks >= counter->count)
        return CLOCK_NEVER;
    return clock_cycles(clock, clock_ticks(clock, PIT_HZ) + counter->count - ticks, PIT_HZ);
}

void pit_reset(pit_state *pit)
{
    static const uint32_t counts[PIT_COUNTERS] = {PIT_FULL_COUNT, 18, 1331};
    for (uint32_t i = 0; i < PIT_COUNTERS; i++) {
        const uint8_t control = i == 1 ? LOW_BYTE | MODE_RATE << 1 : BOTH_BYTES | MODE_SQUARE << 1;
        pit->counters[i] = (pit_counter){.control = control, .loaded = true, .count = counts[i]};
    }
}

uint8_t pit_port_61_in(pit_state *pit, const cpu_clock *clock)
{
    const bool speaker = level_of(pit, clock, &pit->counters[SPEAKER_COUNTER]);
    const bool refresh = clock_ticks(clock, REFRESH_HZ) % 2;
    return (uint8_t)(speaker << 5 | refresh << 4 | pit->port_61);
}

void pit_port_61_out(pit_state *pit, const cpu_clock *clock, uint8_t value)
{
    pit_counter *const counter = &pit->counters[SPEAKER_COUNTER];
    if (value & ~pit->port_61 & SPEAKER_GATE)
        counter->start_tick = counter->next_tick = clock_ticks(clock, PIT_HZ);
    pit->port_61 = value & PORT_61_OUTPUTS;
}

uint8_t pit_in(pit_state *pit, const cpu_clock *clock, uint16_t port)
{
    if (port % 4 == CONTROL_PORT)
        return 0xff;
    pit_counter *const counter = &pit->counters[port % 4];
    if (counter->status_latched) {
        counter->status_latched = false;
        return (uint8_t)(level_of(pit, clock, counter) << 7 | !counter->loaded << 6 |
                         counter->control);
    }
    const uint16_t value = counter->latched ? counter->latch : value_of(pit, clock, counter);
    const uint32_t bytes = counter->control & BOTH_BYTES;
    const bool high = bytes == HIGH_BYTE || counter->reads_high;
    counter->reads_high = bytes == BOTH_BYTES && !high;
    counter->latched = counter->latched && counter->reads_high;
    return (uint8_t)(high ? value >> 8 : value);
}

static void latch(pit_state *pit, const cpu_clock *clock, pit_counter *counter)
{
    if (counter->latched)
        return;
    counter->latch = value_of(pit, clock, counter);
    counter->latched = true;
    counter->reads_high = false;
}

static void write_control(pit_state *pit, const cpu_clock *clock, uint8_t value)
{
    enum { NOT_STATUS = 0x10, NOT_COUNT = 0x20 };
    pit_counter *const counters = pit->counters;
    const uint32_t index = value >> 6;
    if (index == READ_BACK) {
        for (uint32_t i = 0; i < PIT_COUNTERS; i++) {
            if ((value & 2U << i) && !(value & NOT_COUNT))
                latch(pit, clock, &counters[i]);
            if ((value & 2U << i) && !(value & NOT_STATUS))
                counters[i].status_latched = true;
        }
    } else if (value & BOTH_BYTES) {
        counters[index] =
            (pit_counter){.control = value & CONTROL_BITS, .count = counters[index].count};
    } else {
        latch(pit, clock, &counters[index]);
    }
}

static void load(pit_state *pit, const cpu_clock *clock, pit_counter *counter, uint32_t count)
{
    const uint64_t ticks = elapsed(pit, clock, counter), tick = clock_ticks(clock, PIT_HZ);
    if (count == 0)
        count = PIT_FULL_COUNT;
    if (counter->loaded && is_periodic(counter)) {
        counter->next_count = count;
        counter->next_tick = tick + counter->count - ticks;
    } else {
        counter->count = count;
        counter->start_tick = tick;
        counter->loaded = true;
    }
}

static void write_count(pit_state *pit, const cpu_clock *clock, pit_counter *counter, uint8_t value)
{
    const uint32_t bytes = counter->control & BOTH_BYTES;
    if (bytes != BOTH_BYTES) {
        load(pit, clock, counter, bytes == HIGH_BYTE ? (uint32_t)value << 8 : value);
        return;
    }
    if (counter->writes_high)
        load(pit, clock, counter, (uint32_t)value << 8 | counter->low_byte);
    counter->low_byte = value;
    counter->writes_high = !counter->writes_high;
}

void pit_out(pit_state *pit, const cpu_clock *clock, uint16_t port, uint8_t value)
{
    if (port % 4 == CONTROL_PORT)
        write_control(pit, clock, value);
    else
        write_count(pit, clock, &pit->counters[port % 4], value);
}
