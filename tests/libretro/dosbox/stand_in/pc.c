#include "tests/libretro/dosbox/stand_in/pc.h"

#include <math.h>
#include <string.h>

enum { PORTS = 65536 + 3, BASE = 0x220, RING = 16384, BLOCK_FRAMES = 2048, VOLUME_ONE = 8192 };

typedef uintptr_t reader(uintptr_t port, uintptr_t length);
typedef void writer(uintptr_t port, uintptr_t value, uintptr_t length);

typedef struct channel {
    void (*handler)(uintptr_t frames);
    float volume[2], scale;
    int32_t multiplier[2];
    uintptr_t rate_step, rate_phase, done, needed;
    intptr_t history[6];
    const char *name;
    bool interpolates, enabled, ever_enabled, unused[2];
    struct channel *next;
} channel;

typedef struct fm_timer {
    double start, trigger, step, period;
    uint8_t preset, running, flag, masked;
} fm_timer;

/* These are not static, so that the compiler keeps them whole and reads them every time. */
reader *pc_readers[3][PORTS];
writer *pc_writers[3][PORTS];
int32_t pc_cycles_after_slice = 3000, pc_cycles_in_ms = 3000;
int32_t pc_cycles_in_slice;
uint32_t pc_whole_ms;
uint8_t pc_cache[512];
struct {
    int32_t work[RING][2];
    uintptr_t position, done, needed, least_needed, most_needed;
    uint32_t frames_per_ms, frame_fraction;
    float master_volume[2];
    channel *channels;
    bool no_sound;
    uint32_t rate_hz, block_frames;
} pc_mixer;

static struct {
    pc_fm kind;
    uint32_t address;
    bool is_gold_open;
    fm_timer timers[4];
    channel output;
    uint32_t buzz_frames;
} fm;

static bool is_timer_stopped, reads_high_byte;

double pc_ms(void)
{
    const int32_t used = pc_cycles_in_ms - pc_cycles_after_slice - pc_cycles_in_slice;
    return pc_whole_ms + used / (double)pc_cycles_in_ms;
}

/* ---- Ports ---------------------------------------------------------------------------------- */

static uintptr_t read_nothing(uintptr_t port, uintptr_t length)
{
    (void)port, (void)length;
    return 0xff;
}

static void write_nothing(uintptr_t port, uintptr_t value, uintptr_t length)
{
    (void)port, (void)value, (void)length;
}

static void install(uint32_t first, uint32_t count, reader *read, writer *write)
{
    for (uint32_t port = first; port < first + count; port++) {
        pc_readers[0][port] = read;
        pc_writers[0][port] = write;
    }
}

uint8_t pc_in(uint16_t port)
{
    pc_cycles_in_slice -= pc_cycles_in_ms / 1024 + 1;
    return (uint8_t)pc_readers[0][port](port, 1);
}

void pc_out(uint16_t port, uint8_t value)
{
    pc_cycles_in_slice -= pc_cycles_in_ms / 1365 + 1;
    pc_writers[0][port](port, value, 1);
}

void pc_idle(void)
{
    pc_cycles_in_slice -= pc_cycles_in_ms / 200 + 1;
}

/* The first counter counts down from 65536 in twos. */
static uintptr_t read_timer(uintptr_t port, uintptr_t length)
{
    (void)port, (void)length;
    const uint64_t count = is_timer_stopped ? 0 : (uint64_t)llround(pc_ms() * -1193.182) * 2;
    reads_high_byte = !reads_high_byte;
    return (uint8_t)(reads_high_byte ? count : count >> 8);
}

static void write_timer(uintptr_t port, uintptr_t value, uintptr_t length)
{
    (void)port, (void)value, (void)length;
    reads_high_byte = false;
}

/* ---- The FM device: one timer, and a buzz at 1000 Hz while the first voice is keyed on ------- */

static uintptr_t read_fm(uintptr_t port, uintptr_t length)
{
    (void)length;
    fm_timer *timer = &fm.timers[0];
    if (fm.is_gold_open && port == PC_FM_PORT + 2)
        return 0;
    if (port & (fm.kind == PC_DUAL_OPL2 ? 1 : 3))
        return 0xff;
    timer->flag |= timer->running && pc_ms() >= timer->trigger;
    return (timer->flag ? 0xc0U : 0) | (fm.kind >= PC_OPL3 ? 0 : 0x06U);
}

static void write_fm(uintptr_t port, uintptr_t value, uintptr_t length)
{
    (void)length;
    fm_timer *timer = &fm.timers[0];
    if (!fm.output.enabled)
        fm.output.enabled = fm.output.ever_enabled = true;
    if (fm.kind == PC_ADLIB_GOLD && port == PC_FM_PORT + 2 && value >= 0xfe) {
        fm.is_gold_open = value == 0xff;
    } else if (!(port & 1)) {
        fm.address = (uint32_t)(value | (port & 2) << 7);
    } else if (fm.address == 0x02) {
        timer->preset = (uint8_t)value;
    } else if (fm.address == 0x04) {
        timer->running = value & 0x80 ? timer->running : value & 1;
        timer->flag = false;
        timer->trigger = pc_ms() + (256 - timer->preset) * timer->step;
    } else {
        pc_cache[fm.address] = (uint8_t)value;
    }
}

static void play_fm(uintptr_t frames)
{
    for (; frames > 0; frames--, fm.output.done++) {
        const int32_t wave = fm.buzz_frames++ % 48 < 24 ? 2000 : -2000;
        int32_t *work = pc_mixer.work[(pc_mixer.position + fm.output.done) % RING];
        for (size_t side = 0; side < 2 && pc_cache[0xb0] & 0x20; side++)
            work[side] += wave * fm.output.multiplier[side];
    }
}

void pc_set_fm(pc_fm kind)
{
    if (kind == fm.kind)
        return;
    install(PC_FM_PORT, 4, read_nothing, write_nothing);
    install(BASE, 10, read_nothing, write_nothing);
    memset(&fm, 0, sizeof fm);
    pc_mixer.channels = NULL;
    fm.kind = kind;
    if (kind == PC_NO_FM)
        return;
    for (size_t i = 0; i < 4; i++)
        fm.timers[i].step = (i % 2 ? 320 : 80) * 0.001;
    fm.output = (channel){.handler = play_fm,
                          .multiplier = {VOLUME_ONE * 3 / 2, VOLUME_ONE * 3 / 2},
                          .done = pc_mixer.done,
                          .name = "FM"};
    pc_mixer.channels = &fm.output;
    install(PC_FM_PORT, 4, read_fm, write_fm);
    install(BASE + 8, 2, read_fm, write_fm);
    if (kind != PC_OPL2)
        install(BASE, 4, read_fm, write_fm);
}

/* ---- The whole PC --------------------------------------------------------------------------- */

void pc_take_down(void)
{
    pc_set_fm(PC_NO_FM);
    for (size_t width = 0; width < 3; width++) {
        for (size_t port = 0; port < PORTS; port++) {
            pc_readers[width][port] = read_nothing;
            pc_writers[width][port] = write_nothing;
        }
    }
}

void pc_build(int32_t cycles_in_ms, pc_fault fault)
{
    pc_take_down();
    pc_whole_ms = 0;
    pc_cycles_in_ms = cycles_in_ms;
    pc_cycles_after_slice = pc_cycles_in_slice = 0;
    is_timer_stopped = fault == PC_STOPPED_TIMER;
    if (fault != PC_NO_TIMER) {
        install(0x40, 3, read_timer, write_timer);
        install(0x43, 1, read_nothing, write_timer);
    }
    memset(&pc_mixer, 0, sizeof pc_mixer);
    pc_mixer.rate_hz = PC_RATE_HZ;
    pc_mixer.frames_per_ms = PC_RATE_HZ / 1000 << 24;
    pc_mixer.block_frames = BLOCK_FRAMES;
    pc_mixer.most_needed = fault == PC_STRANGE_MIXER ? 0 : 2 * BLOCK_FRAMES;
    pc_mixer.master_volume[0] = pc_mixer.master_volume[1] = 1;
    pc_mixer.needed = 1;
}

void pc_run_ms(void (*step)(void))
{
    pc_whole_ms++;
    pc_cycles_after_slice = 0;
    pc_cycles_in_slice = pc_cycles_in_ms;
    channel *output = pc_mixer.channels;
    if (output) {
        output->needed = pc_mixer.needed;
        if (!output->enabled)
            output->done = output->needed;
        while (output->done < output->needed)
            output->handler(output->needed - output->done);
    }
    pc_mixer.done = pc_mixer.needed;
    pc_mixer.needed += PC_RATE_HZ / 1000;
    while (pc_cycles_in_slice > 0)
        step();
    pc_cycles_in_slice = 0;
}

size_t pc_take_sound(int16_t samples[][2], size_t room)
{
    const size_t frames = pc_mixer.done < room ? pc_mixer.done : room;
    for (size_t i = 0; i < frames; i++) {
        int32_t *work = pc_mixer.work[pc_mixer.position];
        pc_mixer.position = (pc_mixer.position + 1) % RING;
        for (size_t side = 0; side < 2; side++) {
            samples[i][side] = (int16_t)(work[side] / VOLUME_ONE);
            work[side] = 0;
        }
    }
    fm.output.done -= fm.output.done < frames ? fm.output.done : frames;
    pc_mixer.done -= frames;
    pc_mixer.needed -= frames;
    return frames;
}

void pc_move_state(void (*move)(void *part, size_t size), bool is_loading)
{
    move(&pc_whole_ms, sizeof pc_whole_ms);
    bool has_fm = fm.output.ever_enabled;
    move(&has_fm, sizeof has_fm);
    if (!has_fm)
        return;
    uint8_t not_modelled[9] = {0};
    move(&fm.output.enabled, sizeof fm.output.enabled);
    move(&fm.address, sizeof fm.address);
    move(not_modelled, sizeof not_modelled);
    move(fm.timers, sizeof fm.timers);
    move(pc_cache, sizeof pc_cache);
    if (is_loading) {
        pc_mixer.position = pc_mixer.done = fm.output.done = 0;
        pc_mixer.needed = 1;
    }
}
