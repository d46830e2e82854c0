/* Time passes for the guest when cycles are taken from its slice. */
#include "src/attach/dosbox/clock.h"

#include "src/attach/session.h"

/* What DOSBox charges for any port, before its handler is called. */
static const uint64_t own_cost_ns[] = {[OPL388_IN] = 1000, [OPL388_OUT] = 750};

static int64_t cycles_left(const dosbox_clock *clock)
{
    const int64_t left = (int64_t)*clock->cycles_after_slice + *clock->cycles_in_slice;
    return left < 0 ? 0 : left > *clock->cycles_in_ms ? *clock->cycles_in_ms : left;
}

uint64_t dosbox_time_now(const dosbox_time *time)
{
    const dosbox_clock *clock = &time->clock;
    const int64_t whole = *clock->cycles_in_ms;
    const int64_t part_ns = whole > 0 ? (whole - cycles_left(clock)) * NS_IN_MS / whole : 0;
    return *clock->ms * NS_IN_MS + (uint64_t)part_ns;
}

/* Takes whole cycles, as far as the end of this millisecond. An overdrawn slice is settled from the
 * slices after it. */
static void spend(const dosbox_clock *clock, uint64_t ns)
{
    const int64_t cycles = ((int64_t)ns * *clock->cycles_in_ms + NS_IN_MS / 2) / NS_IN_MS;
    const int64_t left = cycles_left(clock);
    *clock->cycles_in_slice -= (int32_t)(cycles < left ? cycles : left);
}

uint64_t dosbox_time_access(dosbox_time *time, opl388_direction direction, uint64_t cost_ns)
{
    /* Rounding, or the end of a millisecond, may have left part of the last access unpaid. */
    uint64_t now_ns = dosbox_time_now(time);
    uint64_t owed_ns = 0;
    if (now_ns < time->busy_until_ns) {
        owed_ns = time->busy_until_ns - now_ns;
        now_ns = time->busy_until_ns;
    }
    if (cost_ns > own_cost_ns[direction])
        owed_ns += cost_ns - own_cost_ns[direction];
    spend(&time->clock, owed_ns);
    time->busy_until_ns = now_ns + cost_ns;
    return now_ns;
}
