/* Writes that come before the chip is ready for them. */
#include <math.h>

#include "src/cli/doctor/checks/checks.h"

static double wait_after(const analysis *self, bool is_data)
{
    const opl388_chip_facts *const facts = chip_of(self->config.model);
    return analysis_tick_seconds(self, is_data ? facts->data_wait : facts->address_wait);
}

/* The card never holds back a write to the timers. */
static bool is_for_timers(const analysis *self, const port_access *access)
{
    return self->chip != OPL388_YM2413 && access->address >= OPL_TIMER_1 &&
           access->address <= OPL_TIMER_CONTROL;
}

void waits_write(analysis *self, const port_access *access)
{
    static const uint32_t chip_flags[] = {OPL388_PORT_FIRST_CHIP, OPL388_PORT_SECOND_CHIP};
    waits_state *const waits = &self->waits;
    const double rounding = analysis_tick_seconds(self, 1) + 1 / (double)self->config.clock_hz;
    bool hurried = false;
    for (size_t i = 0; i < REGISTER_MOST_CHIPS; i++) {
        waits_chip *const chip = &waits->chips[i];
        if (!(access->flags & chip_flags[i]))
            continue;
        hurried |= access->seconds + rounding < chip->ready_seconds;
        chip->taken_seconds = fmax(access->seconds, chip->taken_seconds + chip->wait_seconds);
        chip->wait_seconds = wait_after(self, access->flags & OPL388_PORT_DATA);
        chip->ready_seconds = access->seconds + chip->wait_seconds;
        waits->longest_lag_seconds =
            fmax(waits->longest_lag_seconds, chip->taken_seconds - access->seconds);
    }
    /* The trace of a capture makes its last writes all at once, at its end, where none is heard. */
    hurried &= access->seconds < self->end_seconds;
    if (hurried && !self->is_capture && !is_for_timers(self, access)) {
        finding *const one =
            findings_add(&self->found, (finding_id){FINDING_TROUBLE, "hurry", 0}, access->seconds);
        waits->hurry = one ? one : waits->hurry;
    }
}

void waits_finish(analysis *self)
{
    finding *const one = self->waits.hurry;
    const double wait_us = wait_after(self, true) * 1e6;
    finding_say(one,
                "Writes come faster than the chip's wait of %.1f us after an address and %.1f us "
                "after data. A real chip would drop some; this card holds them back, here by up to "
                "%.3f ms, and loses none.",
                wait_after(self, false) * 1e6, wait_us, self->waits.longest_lag_seconds * 1e3);
    if (self->chip == OPL388_YMF262)
        finding_cure(one, "--write-cost %.1f makes the program keep the wait.",
                     ceil(wait_us * 10) / 10);
    else if (self->chip == OPL388_YM3812)
        finding_cure(one, "--card sb16, whose chip needs only 2.2 us, or a slower processor.");
    else
        finding_cure(one, "A slower processor, if the music lags.");
}
