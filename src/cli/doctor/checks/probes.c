/* The tests by which programs look for a card, and how each one ended. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "src/cli/doctor/checks/checks.h"

enum { RESET_FLAGS = 0x80, STATUS_FLAG = 0x80, STATUS_OF_YM3812 = 0x06, OPEN_BUS = 0xff };
enum { DSP_RESET = 0x6, MASK_TIMER_1 = 0x40 };

typedef enum outcome { FOUND, NO_ANSWER, TOO_EARLY, GAVE_UP, NOT_YET_DUE, NEVER_ROSE } outcome;

/* A timer that is set for longer than this is being used to tell the time. */
static const double longest_probe_seconds = 0.001;

static const char other_host[] =
    "Run the game under opl388 run, whose card answers as a real one does.";

static double step_seconds(const analysis *self)
{
    return analysis_frame_seconds(self) * (self->probes.test.timer == 0 ? 4 : 16);
}

static double period_seconds(const analysis *self)
{
    return step_seconds(self) * (256 - self->probes.presets[self->probes.test.timer]);
}

/* The timers' divider runs freely, so the flag may come a step early or a frame and a bit late. */
static double latest_seconds(const analysis *self)
{
    return period_seconds(self) + 1.12 * analysis_frame_seconds(self);
}

static outcome outcome_of(const analysis *self)
{
    const timer_test *const run = &self->probes.test;
    const double waited = run->read_seconds - run->start_seconds;
    if (run->status == OPEN_BUS)
        return NO_ANSWER;
    if (run->flagged)
        return waited < period_seconds(self) - 2 * step_seconds(self) ? TOO_EARLY : FOUND;
    if (waited > latest_seconds(self) + step_seconds(self))
        return NEVER_ROSE;
    return period_seconds(self) <= longest_probe_seconds ? GAVE_UP : NOT_YET_DUE;
}

static const opl388_option *read_cost_option(void)
{
    const opl388_option *option;
    for (size_t i = 0; (option = opl388_option_at(i)); i++) {
        if (strcmp(option->name, "read-cost") == 0)
            break;
    }
    return option;
}

static void advise_on_giving_up(analysis *self)
{
    const timer_test *const run = &self->probes.test;
    finding *const one =
        findings_add(&self->found, (finding_id){FINDING_TROUBLE, "gave up", 0}, run->start_seconds);
    const double needed_us = latest_seconds(self) * 1e6;
    const double cost_us = ceil(needed_us / fmax((double)run->reads_before_status, 1) * 10) / 10;
    finding_say(one,
                "The probe gave up before the timer's flag rose, so the program takes the card to "
                "be missing. It waited %.0f us, with %llu reads, and the flag can take %.0f us.",
                (run->read_seconds - run->start_seconds) * 1e6,
                (unsigned long long)run->reads_before_status, ceil(needed_us));
    if (cost_us <= read_cost_option()->max)
        finding_cure(one, "--read-cost %.1f makes those reads last long enough at any speed.",
                     cost_us);
    else
        finding_cure(one, "It reads too seldom for any read-cost to help. Slow the processor: %s.",
                     self->is_program ? "lower --mhz" : "in DOSBox, lower the cycles");
}

static void blame_the_host(analysis *self, double seconds, uint32_t key, const char *text)
{
    finding *const one =
        findings_add(&self->found, (finding_id){FINDING_TROUBLE, "other host", key}, seconds);
    finding_say(one, "%s", text);
    finding_cure(one, "%s", other_host);
}

static void word_timer_test(analysis *self, finding *one, outcome end)
{
    const timer_test *const run = &self->probes.test;
    const double waited_us = (run->read_seconds - run->start_seconds) * 1e6;
    const bool is_probe = period_seconds(self) <= longest_probe_seconds;
    const char *const chip = run->status & STATUS_OF_YM3812 ? "YM3812 (OPL2)" : "YMF262 (OPL3)";
    char name[64];
    if (is_probe)
        snprintf(name, sizeof name, "AdLib timer test at %x", run->port);
    else
        snprintf(name, sizeof name, "Timer %d at %x, set for %.1f ms", run->timer + 1, run->port,
                 period_seconds(self) * 1e3);

    if (end == NO_ANSWER)
        finding_say(one, "%s: failed. The port reads ff, so no chip is there.", name);
    else if (end == FOUND && is_probe)
        finding_say(one, "%s: passed. After %.0f us the status was %02x, that of a %s.", name,
                    waited_us, run->status, chip);
    else if (end == FOUND)
        finding_say(one, "%s: the flag was seen after %.1f ms, and no sooner than it was due.",
                    name, waited_us / 1e3);
    else if (end == TOO_EARLY)
        finding_say(one, "%s: the flag came early, after %.0f us.", name, waited_us);
    else if (end == NOT_YET_DUE)
        finding_say(one, "%s: %llu reads in %.1f ms showed no flag, and none was due.", name,
                    (unsigned long long)run->reads, waited_us / 1e3);
    else
        finding_say(one, "%s: failed. After %.0f us the status was still %02x.", name, waited_us,
                    run->status);
}

static void end_timer_test(analysis *self)
{
    timer_test *const run = &self->probes.test;
    const bool was_read = run->running && run->read_seconds > 0;
    run->running = false;
    if (!was_read)
        return;
    const outcome end = outcome_of(self);
    const bool is_probe = period_seconds(self) <= longest_probe_seconds;
    const finding_id id = {FINDING_PROBE, is_probe ? "timer test" : "timer",
                           (uint32_t)run->port << 8 | end};
    word_timer_test(self, findings_add(&self->found, id, run->start_seconds), end);

    if (end == GAVE_UP)
        advise_on_giving_up(self);
    else if (end == TOO_EARLY)
        blame_the_host(self, run->read_seconds, end,
                       "The host that made this recording raised a timer's flag early, and some "
                       "games take that for a missing card.");
    else if (end == NEVER_ROSE)
        blame_the_host(self, run->read_seconds, end,
                       "The host that made this recording never raised the timer's flag.");
    if (end == FOUND && is_probe && !(run->status & STATUS_OF_YM3812)) {
        self->probes.opl3_seconds = run->read_seconds;
        self->probes.opl3_writes = self->writes;
    }
}

static void take_fm_data(analysis *self, const port_access *access)
{
    probes_state *const probes = &self->probes;
    const uint32_t value = access->value, timer = value & 1 ? 0 : 1;
    const bool is_control = access->address == OPL_TIMER_CONTROL;
    const bool is_bank_1 = access->role == ROLE_FM_BANK_1 ||
                           ((access->flags & OPL388_PORT_SECOND_BANK) && self->decoder.new_mode);
    if (is_bank_1)
        return;
    const bool is_preset = access->address == OPL_TIMER_1 || access->address == OPL_TIMER_1 + 1;
    /* Some programs clear the flags only once the timer is running. */
    if (is_preset || (is_control && (!(value & RESET_FLAGS) || probes->test.read_seconds > 0)))
        end_timer_test(self);
    if (is_preset)
        probes->presets[access->address - OPL_TIMER_1] = access->value;
    if (is_control && !(value & RESET_FLAGS) && (value & 3) && !(value & MASK_TIMER_1 >> timer))
        probes->test = (timer_test){.running = true,
                                    .port = access->port & 0xfffe,
                                    .timer = (uint8_t)timer,
                                    .start_seconds = access->seconds};
}

/* Reads of other ports, and reads that follow an address write, are delays and not part of the
 * test.
 */
static void take_timed_read(analysis *self, const port_access *access)
{
    timer_test *const run = &self->probes.test;
    const bool is_status =
        access->port == run->port || ((access->flags & OPL388_PORT_STATUS) &&
                                      (opl388_port(self->card, run->port) & OPL388_PORT_STATUS));
    if (run->flagged || (run->addressed && run->read_seconds > 0))
        return;
    if (is_status) {
        run->status = access->value;
        run->flagged = access->value & STATUS_FLAG;
        run->read_seconds = access->seconds;
        run->reads_before_status = run->reads;
    }
    run->reads += access->flags != 0;
}

static void take_opl3_test(analysis *self, const port_access *access)
{
    const bool is_opl3 = self->chip == OPL388_YMF262,
               mirrored = is_opl3 && access->value != OPEN_BUS;
    finding *const one = findings_add(
        &self->found, (finding_id){FINDING_PROBE, "opl3 test", access->port}, access->seconds);
    finding_say(one, "OPL3 test at %x: the port read %02x%s.", access->port, access->value,
                mirrored  ? ", where a YMF262 gives ff"
                : is_opl3 ? ", as on a YMF262"
                          : ", but this card has no OPL3; the sb16 has one");
    if (mirrored)
        blame_the_host(self, access->seconds, 0,
                       "The host that made this recording repeated the status at the second bank's "
                       "port, so Doom and its like take the OPL3 for an OPL2 and stay mono.");
}

static void take_mixer_access(analysis *self, const port_access *access)
{
    probes_state *const probes = &self->probes;
    if (access->is_read && probes->mixer_written)
        finding_say(findings_add(&self->found,
                                 (finding_id){FINDING_PROBE, "mixer", access->address},
                                 access->seconds),
                    "Mixer test at %x: wrote %02x and read back %02x%s.", access->port,
                    probes->mixer_value, access->value, access->flags ? "" : "; no mixer is there");
    probes->mixer_written = !access->is_read;
    probes->mixer_value = access->value;
}

void probes_access(analysis *self, const port_access *access)
{
    probes_state *const probes = &self->probes;
    const bool is_data = access->port % 2,
               is_fm = access->role >= ROLE_FM && access->role <= ROLE_FM_BANK_1;
    const bool is_switch = self->chip == OPL388_YM2413 && (access->flags & OPL388_PORT_MIXER);
    const bool is_bank_1 =
        access->role == ROLE_FM_BANK_1 || (access->flags & OPL388_PORT_SECOND_BANK);
    if ((access->role == ROLE_MIXER && is_data) || is_switch)
        take_mixer_access(self, access);
    else if (!access->is_read && access->role == ROLE_DSP && access->port % 16 == DSP_RESET &&
             access->value)
        finding_say(findings_add(&self->found, (finding_id){FINDING_PROBE, "dsp", access->port},
                                 access->seconds),
                    "Sound Blaster DSP reset at %x: this card is the FM half, and has no DSP.",
                    access->port);

    if (!access->is_read) {
        probes->written_pair = access->port / 2;
        probes->test.addressed = is_fm && !is_data;
        if (is_fm && is_data)
            take_fm_data(self, access);
        return;
    }
    if (probes->test.running)
        take_timed_read(self, access);
    if (is_bank_1 && !is_data && probes->written_pair != access->port / 2)
        take_opl3_test(self, access);
}

/* A program that goes on to set the chip up has accepted it. */
void probes_finish(analysis *self)
{
    enum { WRITES_TO_TIDY_UP = 8 };
    end_timer_test(self);
    const bool went_on = self->notes + self->mute_notes > 0 || self->decoder.new_mode ||
                         self->writes > self->probes.opl3_writes + WRITES_TO_TIDY_UP;
    if (self->probes.opl3_seconds == 0 || went_on || findings_have(&self->found, FINDING_TROUBLE))
        return;
    finding *const one = findings_add(&self->found, (finding_id){FINDING_TROUBLE, "only opl2", 0},
                                      self->probes.opl3_seconds);
    finding_say(one, "The probe passed, but no note followed. Some games also test the status's "
                     "low bits, and accept only an OPL2's 06 and c6.");
    finding_cure(one, "--card adlib or --card sb, which have an OPL2.");
}
