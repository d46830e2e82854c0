#include "src/card/bus/timebase.h"

#include "src/common/wide.h"

timebase timebase_start(uint64_t clock_hz, uint64_t chip_hz, uint64_t cycle)
{
    return (timebase){
        .clock_hz = clock_hz, .chip_hz = chip_hz, .now = cycle, .origin_cycle = cycle};
}

/* The origin's fraction of a tick, in units of 1 / clock_hz. */
static uint64_t head_start(const timebase *time)
{
    return wide_product(time->origin_fraction, time->clock_hz, 0).high;
}

uint64_t timebase_tick(const timebase *time)
{
    const uint64_t cycles = time->now - time->origin_cycle;
    const uint64_t ticks =
        wide_quotient(wide_product(cycles, time->chip_hz, head_start(time)), time->clock_hz);
    return lesser(saturating_sum(time->origin_tick, ticks), LAST_TICK);
}

void timebase_jump(timebase *time, uint64_t cycles)
{
    /* With any crystal, this many seconds are a whole number of frames and of the timers' periods,
     * so leaving them out keeps the phase of both.
     */
    enum { STRIDE_SECONDS = 288 * 4096 };
    time->now += cycles;
    if (timebase_tick(time) < LAST_TICK - LAST_TICK / 32)
        return;
    const uint64_t stride = wide_scale_down(time->clock_hz, STRIDE_SECONDS, 1);
    if (cycles > stride)
        time->origin_cycle += (cycles / stride - 1) * stride;
}

uint64_t timebase_cycle_of(const timebase *time, uint64_t tick)
{
    if (tick > LAST_TICK)
        return UINT64_MAX;
    if (tick <= time->origin_tick)
        return time->now;
    /* The answer is the cycle after the last one that falls short. */
    const uint64_t whole_ticks = tick - time->origin_tick - 1;
    const uint64_t rest = time->clock_hz - head_start(time) - 1;
    const uint64_t cycles_short =
        wide_quotient(wide_product(whole_ticks, time->clock_hz, rest), time->chip_hz);
    const uint64_t cycle = saturating_sum(time->origin_cycle, saturating_sum(cycles_short, 1));
    return greater(cycle, time->now);
}

void timebase_set_clock(timebase *time, uint64_t clock_hz)
{
    if (clock_hz == time->clock_hz)
        return;
    const wide elapsed = wide_product(time->now - time->origin_cycle, time->chip_hz, 0);
    const uint64_t ticks = wide_quotient(elapsed, time->clock_hz);
    const uint64_t remainder = elapsed.low - ticks * time->clock_hz;
    /* Rounded up, so that a third and two thirds make a whole tick. */
    const uint64_t fraction =
        wide_quotient((wide){.high = remainder, .low = time->clock_hz - 1}, time->clock_hz);

    time->origin_fraction += fraction;
    const uint64_t carry = time->origin_fraction < fraction;
    time->origin_tick = lesser(saturating_sum(time->origin_tick + carry, ticks), LAST_TICK);
    time->origin_cycle = time->now;
    time->clock_hz = clock_hz;
}

void timebase_serial(timebase *time, serial *stream)
{
    serial_u64(stream, &time->clock_hz, UINT64_MAX);
    serial_u64(stream, &time->now, UINT64_MAX);
    serial_u64(stream, &time->origin_cycle, time->now);
    serial_u64(stream, &time->origin_tick, LAST_TICK);
    serial_u64(stream, &time->origin_fraction, UINT64_MAX);
    serial_require(stream, time->clock_hz > 0);
}
