#include "tests/libretro/dosbox/stand_in/guest.h"

#include <string.h>

#include "tests/libretro/dosbox/stand_in/pc.h"

enum { TICK_HZ = 7231, QUARTER_WAVE_TICKS = 74, TONE_TICKS = 2 * TICK_HZ, FLAGS_IN_NOTE = 8 };

guest_state guest;

static void write_register(uint8_t address, uint8_t value)
{
    pc_out(PC_FM_PORT, address);
    pc_out(PC_FM_PORT + 1, value);
}

/* A list of addresses and values ends with a zero address. */
static void write_registers(const uint8_t *list)
{
    for (; *list; list += 2)
        write_register(list[0], list[1]);
}

static void step_tone(void)
{
    static const uint8_t voice[] = {0x40, 0x3f, 0x23, 0x21, 0x43, 0x3f, 0x63, 0xf0,
                                    0x83, 0x0f, 0xa0, 0x80, 0xb0, 0x28, 0};
    static const uint8_t levels[] = {8, 1, 1, 8, 27, 27};
    if (pc_ms() < guest.due_ms) {
        pc_idle();
        return;
    }
    const uint32_t tick = guest.count++;
    guest.due_ms += 1000.0 / TICK_HZ;
    if (tick == 0) {
        write_registers(voice);
    } else if (tick == QUARTER_WAVE_TICKS) {
        write_register(0xa0, 0);
        pc_out(PC_FM_PORT, 0x43);
    } else if (tick == QUARTER_WAVE_TICKS + TONE_TICKS) {
        write_register(0xb0, 0);
        guest.end = GUEST_EXITS;
    } else if (tick > QUARTER_WAVE_TICKS) {
        pc_out(PC_FM_PORT + 1, levels[tick % sizeof levels]);
    }
}

static bool probe(void)
{
    write_registers((const uint8_t[]){0x04, 0x60, 0x04, 0x80, 0});
    uint8_t status = pc_in(PC_FM_PORT);
    const bool was_clear = (status & 0xe0) == 0;
    write_registers((const uint8_t[]){0x02, 0xff, 0x04, 0x21, 0});
    for (int i = 0; i < 200; i++)
        status = pc_in(PC_FM_PORT);
    write_registers((const uint8_t[]){0x04, 0x60, 0x04, 0x80, 0});
    return was_clear && (status & 0xe0) == 0xc0;
}

static void pluck(void)
{
    write_register(0xb0, 0);
    for (int i = 0; i < 35; i++)
        pc_in(PC_FM_PORT);
    write_register(0xb0, pc_in(PC_FM_PORT) & 0x06 ? 0x2e : 0x32);
}

static void step_tune(void)
{
    enum { PROBING, PLAYING, GIVEN_UP };
    static const uint8_t voice[] = {0x23, 0x41, 0x63, 0xf6, 0x83, 0xf6, 0xa0,
                                    0x44, 0x02, 0x00, 0x04, 0x21, 0};
    pc_idle();
    if (guest.stage == PROBING) {
        guest.stage = probe() ? PLAYING : GIVEN_UP;
        if (guest.stage == PLAYING) {
            write_registers(voice);
            pluck();
        }
    } else if (guest.stage == PLAYING && pc_in(PC_FM_PORT) & 0x80) {
        write_register(0x04, 0x80);
        if (++guest.count % FLAGS_IN_NOTE == 0)
            pluck();
        guest.is_in_graphics |= guest.count == 4 * FLAGS_IN_NOTE;
    }
}

static void step_reboot(void)
{
    pc_idle();
    if (pc_ms() > guest.due_ms + 500)
        guest.end = GUEST_REBOOTS;
}

static const struct {
    const char *file;
    void (*step)(void);
} programs[] = {{"tone.com", step_tone}, {"tune.com", step_tune}, {"reboot.com", step_reboot}};

bool guest_start(const char *path)
{
    guest = (guest_state){.due_ms = pc_ms() + 1};
    for (; guest.program < sizeof programs / sizeof *programs; guest.program++)
        if (strstr(path, programs[guest.program].file))
            return true;
    return false;
}

void guest_step(void)
{
    if (guest.end == GUEST_RUNS)
        programs[guest.program].step();
    else
        pc_idle();
}
