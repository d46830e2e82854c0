/* Time passes for the guest when cycles are taken from its slice. */
#include "src/attach/dosbox/clock.h"

#include "src/attach/session.h"

enum { LONGEST_STEP_MS = 1000 };

static int64_t cycles_at(const dosbox_clock *clock, const void *variable)
{
    return clock->is_wide ? *(const int64_t *)variable : *(const int32_t *)variable;
}

static inline int64_t cycles_left(const dosbox_clock *clock)
{
    const int64_t whole = cycles_at(clock, clock->cycles_in_ms);
    const int64_t left =
        cycles_at(clock, clock->cycles_after_slice) + cycles_at(clock, clock->cycles_in_slice);
    return left < 0 ? 0 : left > whole ? whole : left;
}

/* A guest that polls the status comes here at each read, so this is worth inlining. */
static inline uint64_t read_clock(dosbox_time *time)
{
    const dosbox_clock *clock = &time->clock;
    const uint32_t step = *clock->ms - time->last_ms;
    time->ms += step > LONGEST_STEP_MS ? 1 : step;
    time->last_ms += step;
    const int64_t whole = cycles_at(clock, clock->cycles_in_ms);
    const int64_t part_ns = whole > 0 ? (whole - cycles_left(clock)) * NS_IN_MS / whole : 0;
    return time->ms * NS_IN_MS + (uint64_t)part_ns;
}

uint64_t dosbox_time_now(dosbox_time *time)
{
    return read_clock(time);
}

/* DOSBox 0.74 divides a millisecond's cycles by these, and waives the charge near a slice's end. */
static int64_t own_charge(const dosbox_clock *clock, opl388_direction direction)
{
    const int64_t cycles =
        cycles_at(clock, clock->cycles_in_ms) / (direction == OPL388_IN ? 1024 : 1365);
    return cycles_at(clock, clock->cycles_in_slice) >= 3 * cycles ? cycles : 0;
}

/* Takes whole cycles, as far as the end of this millisecond. An overdrawn slice is settled from the
 * slices after it. */
static void spend(const dosbox_clock *clock, uint64_t ns)
{
    const int64_t whole = cycles_at(clock, clock->cycles_in_ms);
    const int64_t owed = ((int64_t)ns * whole + NS_IN_MS / 2) / NS_IN_MS;
    const int64_t left = cycles_left(clock);
    const int64_t cycles = owed < left ? owed : left;
    if (clock->is_wide)
        *(int64_t *)clock->cycles_in_slice -= cycles;
    else
        *(int32_t *)clock->cycles_in_slice -= (int32_t)cycles;
    if (clock->io_delay)
        *clock->io_delay += cycles;
}

uint64_t dosbox_time_access(dosbox_time *time, opl388_direction direction, uint64_t cost_ns)
{
    dosbox_clock *clock = &time->clock;
    uint64_t now_ns = read_clock(time);
    if (!clock->io_delay && clock->io_delay_area.end != 0)
        clock->io_delay = governor_watch(&time->search, clock->io_delay_area, time->ms,
                                         own_charge(clock, direction));

    /* Rounding, or the end of a millisecond, may have left part of the last access unpaid. */
    uint64_t owed_ns = 0;
    if (now_ns < time->busy_until_ns) {
        owed_ns = time->busy_until_ns - now_ns;
        now_ns = time->busy_until_ns;
    }
    if (cost_ns > clock->own_cost_ns[direction])
        owed_ns += cost_ns - clock->own_cost_ns[direction];
    spend(clock, owed_ns);
    time->busy_until_ns = now_ns + cost_ns;
    return now_ns;
}
