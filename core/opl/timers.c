/* A timer is stepped slot by slot only for the short while after a write or an overflow. After that
 * it only counts the pulses of a divider that runs freely from power-on, so its state in any later
 * slot comes from one division. */
#include "core/opl/timers.h"

enum { OVERFLOW_COUNT = 256, STATUS_IRQ = 0x80, STATUS_TIMER_1 = 0x40 };
enum { CONTROL_CLEAR = 0x80, CONTROL_MASK_1 = 0x40, CONTROL_START_1 = 0x01 };

/* A copy of one timer that can be run forward. */
typedef struct timer_run {
    opl_timer timer;
    uint64_t slot;   /* the next to run */
    uint32_t sweep;  /* in slots */
    uint32_t period; /* slots for each count */
    bool prompt;     /* starts and stops without waiting for the end of the sweep */
} timer_run;

static timer_run begin_run(const opl_timers *timers, uint32_t index)
{
    const uint32_t sweep = opl_operators(timers->model);
    return (timer_run){timers->timer[index], timers->slot, sweep, sweep * (index ? 16 : 4),
                       index == 1 && timers->model == OPL_YM3812};
}

static bool is_steady(const opl_timer *timer)
{
    return timer->running == timer->start && !timer->began && !timer->overflowed &&
           !timer->clearing;
}

static bool will_load(const timer_run *run)
{
    return run->timer.overflowed || run->timer.began;
}

static void step_timer(timer_run *run)
{
    opl_timer *timer = &run->timer;
    timer->flag = (timer->flag || timer->overflowed) && !timer->mask && !timer->clearing;
    if (timer->clearing)
        timer->clearing--;
    if (will_load(run))
        timer->count = timer->preset;

    run->slot++;
    timer->overflowed = timer->running && run->slot % run->period == 0 && ++timer->count == 0;
    timer->began = false;
    if (timer->running != timer->start && (run->prompt || run->slot % run->sweep == 0))
        timer->began = timer->running = timer->start;
}

/* The slot that follows a steady timer's next overflow: the flag rises and the preset loads. */
static uint64_t after_overflow(const timer_run *run)
{
    if (!run->timer.running)
        return OPL_NEVER;
    return (run->slot / run->period + OVERFLOW_COUNT - run->timer.count) * run->period;
}

static void run_until(timer_run *run, uint64_t slot)
{
    opl_timer *timer = &run->timer;
    while (run->slot < slot && !is_steady(timer))
        step_timer(run);
    if (run->slot >= slot)
        return;

    const uint64_t first = after_overflow(run);
    if (slot >= first) {
        const uint32_t span = (uint32_t)(OVERFLOW_COUNT - timer->preset) * run->period;
        const uint32_t since_last = (uint32_t)((slot - first) % span);
        timer->flag |= slot > first && !timer->mask;
        timer->overflowed = since_last == 0;
        timer->count = (uint8_t)(timer->preset + since_last / run->period);
    } else if (timer->running) {
        timer->count = (uint8_t)(timer->count + slot / run->period - run->slot / run->period);
    }
    run->slot = slot;
}

static bool flag_in(const opl_timers *timers, uint32_t index, uint64_t slot)
{
    if (slot < timers->slot)
        return timers->recent_flags[slot % OPL_RECENT_SLOTS] >> index & 1;
    timer_run run = begin_run(timers, index);
    run_until(&run, slot + 1);
    return run.timer.flag;
}

/* The first slot after `slot` in which the flag is `wanted`. */
static uint64_t next_slot_with(const opl_timers *timers, uint32_t index, uint64_t slot, bool wanted)
{
    if (slot == OPL_NEVER)
        return OPL_NEVER;
    if (timers->slot > slot + OPL_RECENT_SLOTS)
        slot = timers->slot - OPL_RECENT_SLOTS;
    for (slot++; slot < timers->slot; slot++)
        if (flag_in(timers, index, slot) == wanted)
            return slot;

    timer_run run = begin_run(timers, index);
    run_until(&run, slot);
    do {
        step_timer(&run);
        if (run.timer.flag == wanted)
            return run.slot - 1;
    } while (!is_steady(&run.timer));
    return wanted && !run.timer.mask ? after_overflow(&run) : OPL_NEVER;
}

static uint64_t earlier_tick(const opl_timers *timers, const uint64_t slots[2])
{
    const uint64_t slot = slots[0] < slots[1] ? slots[0] : slots[1];
    return slot == OPL_NEVER ? OPL_NEVER : slot << opl_slot_shift(timers->model);
}

/* Runs both timers up to a slot, noting the flags that a read may yet ask for. */
static void advance(opl_timers *timers, uint64_t slot)
{
    if (slot <= timers->slot)
        return;
    const uint64_t noted_from =
        slot - timers->slot > OPL_RECENT_SLOTS ? slot - OPL_RECENT_SLOTS : timers->slot;
    for (uint32_t index = 0; index < 2; index++) {
        timer_run run = begin_run(timers, index);
        run_until(&run, noted_from);
        while (run.slot < slot) {
            uint8_t *flags = &timers->recent_flags[run.slot % OPL_RECENT_SLOTS];
            step_timer(&run);
            *flags = (uint8_t)((*flags & ~(1U << index)) | (uint32_t)run.timer.flag << index);
        }
        timers->timer[index] = run.timer;
    }
    timers->slot = slot;
}

void opl_timers_reset(opl_timers *timers, opl_model model)
{
    *timers = (opl_timers){.model = model};
}

void opl_timers_land(opl_timers *timers, uint64_t slot, uint16_t address, uint8_t value)
{
    advance(timers, slot);
    if (address != 0x004) {
        timers->timer[address & 1].preset = value;
        return;
    }
    for (uint32_t index = 0; index < 2; index++) {
        opl_timer *timer = &timers->timer[index];
        if (value & CONTROL_CLEAR) {
            timer->clearing = timers->model == OPL_YM3812 ? 2 : 1;
        } else {
            timer->start = value & CONTROL_START_1 << index;
            timer->mask = value & CONTROL_MASK_1 >> index;
            timer->flag &= !timer->mask;
        }
    }
}

bool opl_timers_write(opl_timers *timers, chip_write write)
{
    if (write.port % 2 == 0) {
        timers->address = opl_select(write, timers->opl3_mode);
        return false;
    }
    if (timers->address == 0x105)
        timers->opl3_mode = write.value & 1;
    if (timers->address < 0x002 || timers->address > 0x004)
        return false;
    opl_timers_land(timers, opl_landing_slot(timers->model, write.tick), timers->address,
                    write.value);
    return true;
}

uint64_t opl_timers_next_load(const opl_timers *timers, uint64_t slot)
{
    timer_run run = begin_run(timers, 0);
    for (run_until(&run, slot); !is_steady(&run.timer); step_timer(&run))
        if (will_load(&run))
            return run.slot;
    return after_overflow(&run);
}

uint8_t opl_timers_status(const opl_timers *timers, uint64_t tick, uint64_t *until)
{
    const uint64_t slot = tick >> opl_slot_shift(timers->model);
    uint64_t changes[2];
    uint8_t status = 0;
    for (uint32_t index = 0; index < 2; index++) {
        const bool flag = flag_in(timers, index, slot);
        if (flag)
            status |= (uint8_t)(STATUS_IRQ | STATUS_TIMER_1 >> index);
        changes[index] = next_slot_with(timers, index, slot, !flag);
    }
    *until = earlier_tick(timers, changes);
    return status;
}

uint64_t opl_timers_next_flag(const opl_timers *timers, uint64_t tick)
{
    const uint64_t slot = tick >> opl_slot_shift(timers->model);
    uint64_t rises[2];
    for (uint32_t index = 0; index < 2; index++) {
        const uint64_t clear =
            flag_in(timers, index, slot) ? next_slot_with(timers, index, slot, false) : slot;
        rises[index] = next_slot_with(timers, index, clear, true);
    }
    return earlier_tick(timers, rises);
}

opl_timer_view opl_timers_view(const opl_timers *timers, uint32_t index, uint64_t tick)
{
    const uint64_t slot = tick >> opl_slot_shift(timers->model);
    timer_run run = begin_run(timers, index);
    run_until(&run, slot + 1);
    const opl_timer *timer = &run.timer;
    return (opl_timer_view){timer->preset, will_load(&run) ? timer->preset : timer->count,
                            timer->start, timer->mask, flag_in(timers, index, slot)};
}

void opl_timers_serial(opl_timers *timers, serial *stream)
{
    serial_u64(stream, &timers->slot, UINT64_MAX >> 2);
    for (uint32_t index = 0; index < 2; index++) {
        opl_timer *timer = &timers->timer[index];
        serial_u8(stream, &timer->preset, UINT8_MAX);
        serial_u8(stream, &timer->count, UINT8_MAX);
        serial_u8(stream, &timer->clearing, 2);
        serial_bool(stream, &timer->start);
        serial_bool(stream, &timer->mask);
        serial_bool(stream, &timer->running);
        serial_bool(stream, &timer->began);
        serial_bool(stream, &timer->overflowed);
        serial_bool(stream, &timer->flag);
    }
    for (uint32_t i = 0; i < OPL_RECENT_SLOTS; i++)
        serial_u8(stream, &timers->recent_flags[i], 3);
    serial_u16(stream, &timers->address, 0x1ff);
    serial_bool(stream, &timers->opl3_mode);
}
