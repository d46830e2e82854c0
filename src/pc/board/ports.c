#include "src/pc/board/ports.h"

#include "src/pc/board/rtc.h"
#include "src/pc/machine.h"

typedef enum device { BUS, FIRST_PIC, SECOND_PIC, PIT, KBC, PORT_61, RTC, VGA, IGNORED } device;

enum { ACCESS_HZ = 1000000 };

static device device_at(uint16_t port)
{
    static const struct {
        uint16_t first, last;
        device device;
    } map[] = {
        {VGA_FIRST_PORT, VGA_LAST_PORT, VGA},
        {0x00, 0x1f, IGNORED}, /* DMA */
        {0x20, 0x21, FIRST_PIC},
        {0x40, 0x43, PIT},
        {KBC_DATA_PORT, KBC_DATA_PORT, KBC},
        {0x61, 0x61, PORT_61},
        {KBC_STATUS_PORT, KBC_STATUS_PORT, KBC},
        {RTC_INDEX_PORT, RTC_DATA_PORT, RTC},
        {0x80, 0xa0, IGNORED}, /* DMA pages, which also serve as delays */
        {0xa1, 0xa1, SECOND_PIC},
        {0xc0, 0xdf, IGNORED}, /* more DMA */
    };
    for (size_t i = 0; i < sizeof map / sizeof *map; i++) {
        if (port >= map[i].first && port <= map[i].last)
            return map[i].device;
    }
    return BUS;
}

static void timer_out(pc_machine *pc, uint16_t port, uint8_t value)
{
    machine_state *const state = &pc->state;
    machine_catch_up(pc); /* a timer interrupt that is already due must not be lost */
    pit_out(&state->pit, &state->clock, port, value);
    state->timer_cycle = pit_next_interrupt(&state->pit, &state->clock);
    machine_reschedule(pc);
}

static void rtc_out(pc_machine *pc, uint16_t port, uint8_t value)
{
    if (port == RTC_INDEX_PORT)
        pc->state.rtc_index = value & 0x7f;
    else if (pc->state.rtc_index == RTC_STATUS_B && (value & RTC_PERIODIC_INTERRUPT))
        machine_fail(pc, "needs the real-time clock's periodic interrupt");
}

static void charge(pc_machine *pc, uint64_t cycles)
{
    pc->state.clock.now += cycles ? cycles : clock_cycles(&pc->state.clock, 1, ACCESS_HZ);
    pc->idle.disturbed = true;
}

static uint8_t board_in(pc_machine *pc, device chip, uint16_t port)
{
    const cpu_clock *const clock = &pc->state.clock;
    switch (chip) {
    case FIRST_PIC:
        return pic_in(&pc->state.pic, port);
    case SECOND_PIC:
        return pc->state.pic.second_masked;
    case PIT:
        return pit_in(&pc->state.pit, clock, port);
    case KBC:
        return machine_read_kbc(pc, port);
    case PORT_61:
        return pit_port_61_in(&pc->state.pit, clock);
    case RTC:
        return rtc_read(clock, pc->state.rtc_index);
    case VGA:
        return vga_in(&pc->state.vga, clock, port);
    default:
        return 0xff;
    }
}

static void board_out(pc_machine *pc, device chip, uint16_t port, uint8_t value)
{
    switch (chip) {
    case FIRST_PIC:
        pic_out(&pc->state.pic, port, value);
        break;
    case SECOND_PIC:
        pc->state.pic.second_masked = value;
        break;
    case PIT:
        timer_out(pc, port, value);
        break;
    case KBC:
        kbc_out(&pc->state.kbc, port);
        machine_reschedule(pc);
        break;
    case PORT_61:
        pit_port_61_out(&pc->state.pit, &pc->state.clock, value);
        break;
    case RTC:
        rtc_out(pc, port, value);
        break;
    case VGA:
        vga_out(&pc->state.vga, port, value);
        break;
    default:
        break;
    }
}

uint32_t ports_in(pc_machine *pc, uint16_t port, uint32_t size)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < size; i++, port++) {
        const device chip = device_at(port);
        uint8_t byte = board_in(pc, chip, port);
        const bool on_bus = chip == BUS && pc->ports.in;
        charge(pc, on_bus ? pc->ports.in(pc->ports.context, pc->state.clock.now, port, &byte) : 0);
        value |= (uint32_t)byte << (8 * i);
    }
    return value;
}

void ports_out(pc_machine *pc, uint16_t port, uint32_t size, uint32_t value)
{
    for (uint32_t i = 0; i < size; i++, port++) {
        const device chip = device_at(port);
        const uint8_t byte = (uint8_t)(value >> (8 * i));
        const bool on_bus = chip == BUS && pc->ports.out;
        board_out(pc, chip, port, byte);
        charge(pc, on_bus ? pc->ports.out(pc->ports.context, pc->state.clock.now, port, byte) : 0);
    }
}
