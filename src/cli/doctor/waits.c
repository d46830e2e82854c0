/* Writes that come before the chip is ready for them. */
#include <math.h>

#include "src/cli/doctor/analysis.h"

static double wait_after(const exam *test, bool is_data)
{
    const opl388_chip_facts *const facts = chip_of(test->config.model);
    return exam_tick_seconds(test, is_data ? facts->data_wait : facts->address_wait);
}

/* The card never holds back a write to the timers. */
static bool is_for_timers(const exam *test, const exam_access *access)
{
    return test->chip != OPL388_YM2413 && access->address >= REG_TIMER_1 &&
           access->address <= REG_TIMER_CONTROL;
}

void pace_write(exam *test, const exam_access *access)
{
    static const uint32_t chip_flags[] = {OPL388_PORT_FIRST_CHIP, OPL388_PORT_SECOND_CHIP};
    pace_state *const pace = &test->pace;
    const double rounding = exam_tick_seconds(test, 1) + 1 / (double)test->config.clock_hz;
    bool hurried = false;
    for (size_t i = 0; i < REGISTER_MOST_CHIPS; i++) {
        pace_chip *const chip = &pace->chips[i];
        if (!(access->flags & chip_flags[i]))
            continue;
        hurried |= access->seconds + rounding < chip->ready_seconds;
        chip->taken_seconds = fmax(access->seconds, chip->taken_seconds + chip->wait_seconds);
        chip->wait_seconds = wait_after(test, access->flags & OPL388_PORT_DATA);
        chip->ready_seconds = access->seconds + chip->wait_seconds;
        pace->longest_lag_seconds =
            fmax(pace->longest_lag_seconds, chip->taken_seconds - access->seconds);
    }
    if (hurried && !test->is_capture && !is_for_timers(test, access)) {
        finding *const one =
            findings_add(&test->found, (finding_id){FINDING_TROUBLE, "hurry", 0}, access->seconds);
        pace->hurry = one ? one : pace->hurry;
    }
}

void pace_finish(exam *test)
{
    finding *const one = test->pace.hurry;
    const double wait_us = wait_after(test, true) * 1e6;
    finding_say(one,
                "Writes come faster than the chip's wait of %.1f us after an address and %.1f us "
                "after data. A real chip would drop some; this card holds them back, here by up to "
                "%.3f ms, and loses none.",
                wait_after(test, false) * 1e6, wait_us, test->pace.longest_lag_seconds * 1e3);
    if (test->chip == OPL388_YMF262)
        finding_cure(one, "--write-cost %.1f makes the program keep the wait.",
                     ceil(wait_us * 10) / 10);
    else if (test->chip == OPL388_YM3812)
        finding_cure(one, "--card sb16, whose chip needs only 2.2 us, or a slower processor.");
    else
        finding_cure(one, "A slower processor, if the music lags.");
}
