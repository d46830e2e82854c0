#include "src/attach/dosbox/pure/own_fm.h"

#include <string.h>

enum {
    SECOND_BANK = 0x100,
    OPL3_MODE = 0x105,
    FIRST_PRESET = 0x02,
    TIMER_CONTROL = 0x04,
    START_FIRST_TIMER = 0x01,
    MASK_FIRST_TIMER = 0x40,
    /* Eight addresses of the sustain and release row that belong to no operator. */
    SPARE_REGISTER = 0x98,
    SPARE_REGISTERS = 8
};

static void write_port(const dosbox_ports *ports, uint16_t port, uint8_t value)
{
    ports->writers[port](port, value, 1);
}

/* ---- The cache ------------------------------------------------------------------------------ */

static const uint8_t *find_bytes(const uint8_t *from, const uint8_t *end, const void *wanted,
                                 size_t size)
{
    for (; (size_t)(end - from) >= size; from++) {
        from = memchr(from, *(const uint8_t *)wanted, (size_t)(end - from) - size + 1);
        if (!from || memcmp(from, wanted, size) == 0)
            return from;
    }
    return NULL;
}

static void write_spare_registers(const dosbox_ports *ports, const uint8_t *values)
{
    for (uint8_t i = 0; i != SPARE_REGISTERS; i++) {
        write_port(ports, DOSBOX_FM_PORT, SPARE_REGISTER + i);
        write_port(ports, DOSBOX_FM_PORT + 1, values[i]);
    }
    write_port(ports, DOSBOX_FM_PORT, 0);
}

/* The cache is where a mark that is written to the chip appears, and then goes when it is wiped. */
uint8_t *own_fm_find_cache(const host_image *image, const dosbox_ports *ports)
{
    static const uint8_t mark[SPARE_REGISTERS] = {0xa7, 'o', 'p', 'l', '3', '8', '8', 0x5c};
    static const uint8_t zeros[SPARE_REGISTERS] = {0};
    for (size_t i = 0; i < IMAGE_MOST_RANGES; i++) {
        const address_range data = image->data[i];
        if (data.end - data.start < DOSBOX_REGISTERS)
            continue;
        const uintptr_t last_start = data.end - DOSBOX_REGISTERS;
        write_spare_registers(ports, mark);
        const uint8_t *found =
            find_bytes(pointer_to(data.start + SPARE_REGISTER),
                       pointer_to(last_start + SPARE_REGISTER + sizeof mark), mark, sizeof mark);
        write_spare_registers(ports, zeros);
        if (found && memcmp(found, zeros, sizeof zeros) == 0)
            return pointer_to((uintptr_t)found - SPARE_REGISTER);
    }
    return NULL;
}

void own_fm_clear_cache(uint8_t *cache, const dosbox_setup *setup)
{
    memset(cache, 0, DOSBOX_REGISTERS);
    /* Pure plays two YM3812s as one YMF262, and its states rely on this register for that. */
    cache[OPL3_MODE] = setup->model == OPL388_SBPRO1;
}

/* ---- The controls --------------------------------------------------------------------------- */

/* Pure's Adlib::Timer, which its states hold as it is in memory. Times are in milliseconds. */
typedef struct pure_timer {
    double start, trigger, step, period;
    uint8_t preset, running, flag, masked;
} pure_timer;

/* A state holds the address (4 bytes), the Gold's controls (5), the time of the last write (4),
 * the timers, and the cache. */
enum { BYTES_BEFORE_TIMERS = 13, TIMERS_SIZE = sizeof(pure_timer) * FM_CHIPS * FM_TIMERS };

static fm_controls read_controls(const uint8_t *device, const dosbox_setup *setup)
{
    pure_timer timers[FM_CHIPS][FM_TIMERS];
    memcpy(timers, &device[BYTES_BEFORE_TIMERS], sizeof timers);
    fm_controls controls = {.address = {device[0], device[1]}};
    if (setup->model != OPL388_SBPRO1 && device[1] != 0)
        controls.address[0] += SECOND_BANK;
    for (size_t chip = 0; chip < FM_CHIPS; chip++)
        for (size_t i = 0; i < FM_TIMERS; i++)
            controls.timers[chip][i] = (opl388_timer){.preset = timers[chip][i].preset,
                                                      .running = timers[chip][i].running,
                                                      .masked = timers[chip][i].masked};
    return controls;
}

/* The device is where the first timer's step of 80 us is followed by the cache. */
fm_controls own_fm_controls_in(const uint8_t *state, size_t size, const uint8_t *cache,
                               const dosbox_setup *setup)
{
    const double step = 80 * 0.001;
    const size_t before = BYTES_BEFORE_TIMERS + offsetof(pure_timer, step);
    const size_t cache_at = BYTES_BEFORE_TIMERS + TIMERS_SIZE;
    if (size < cache_at + DOSBOX_REGISTERS)
        return (fm_controls){0};
    const uint8_t *end = &state[size - cache_at - DOSBOX_REGISTERS + before + sizeof step];
    for (const uint8_t *at = &state[before]; (at = find_bytes(at, end, &step, sizeof step)); at++)
        if (memcmp(at - before + cache_at, cache, DOSBOX_REGISTERS) == 0)
            return read_controls(at - before, setup);
    return (fm_controls){0};
}

fm_controls own_fm_controls_of(const dosbox *host)
{
    fm_controls controls = {0};
    for (uint32_t i = 0; host->has_card && i < FM_CHIPS * FM_TIMERS; i++)
        opl388_view_timer(host->session.bus, i, &controls.timers[i / FM_TIMERS][i % FM_TIMERS]);
    return controls;
}

static void write_unless_zero(session *run, uint16_t port, uint8_t address, uint8_t value)
{
    if (value == 0)
        return;
    session_out(run, run->now_ns, port, address);
    session_out(run, run->now_ns, port + 1, value);
}

static void set_timers(session *run, uint16_t port, const opl388_timer timers[FM_TIMERS])
{
    uint32_t control = 0;
    for (uint8_t i = 0; i != FM_TIMERS; i++) {
        write_unless_zero(run, port, FIRST_PRESET + i, timers[i].preset);
        control |= timers[i].running ? (uint32_t)START_FIRST_TIMER << i : 0;
        control |= timers[i].masked ? (uint32_t)MASK_FIRST_TIMER >> i : 0;
    }
    write_unless_zero(run, port, TIMER_CONTROL, (uint8_t)control);
}

void own_fm_hand_over(dosbox *host, const uint8_t *cache, const fm_controls *controls)
{
    dosbox_restore_registers(host, cache);
    if (!host->has_card)
        return;
    session *run = &host->session;
    const uint32_t chips = opl388_model_info(run->fitted.model)->chip_count;
    for (uint32_t chip = 0; chip < chips; chip++) {
        const uint16_t port = chips == 1 ? DOSBOX_FM_PORT : (uint16_t)(run->fitted.base + 2 * chip);
        const uint16_t address = controls->address[chip];
        set_timers(run, port, controls->timers[chip]);
        if (address != 0)
            session_out(run, run->now_ns, address >= SECOND_BANK ? port + 2 : port,
                        (uint8_t)address);
    }
}
