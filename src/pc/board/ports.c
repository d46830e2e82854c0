/* The I/O space: which chip answers at each port, and the ports too small for a file. What the
 * board does not have goes to the expansion bus. No access ever reaches a port of the host. */
#include "src/pc/bios/bios.h"
#include "src/pc/machine.h"

typedef enum device { BUS, FIRST_PIC, SECOND_PIC, PIT, KBC, PORT_61, RTC, VGA, IGNORED } device;

enum { REFRESH_HZ = 66288, ACCESS_HZ = 1000000, RTC_INDEX_PORT = 0x70 };
enum { RTC_SECONDS = 0, RTC_MINUTES = 2, RTC_HOURS = 4, RTC_STATUS_A = 10, RTC_STATUS_B = 11 };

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
        {RTC_INDEX_PORT, RTC_INDEX_PORT + 1, RTC},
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

static uint8_t port_61_in(pc_machine *pc)
{
    const bool refresh = machine_ticks(pc, REFRESH_HZ) % 2;
    return (uint8_t)(pit_speaker_level(pc) << 5 | refresh << 4 | pc->state.port_61);
}

static void port_61_out(pc_machine *pc, uint8_t value)
{
    if (value & ~pc->state.port_61 & 1)
        pit_open_gate(pc);
    pc->state.port_61 = value & 0x0f;
}

static uint8_t rtc_in(const pc_machine *pc)
{
    enum { UPDATING = 0x80, USUAL_RATES = 0x26, HOURS_TO_24 = 0x02 };
    const bios_time time = bios_real_time(pc);
    switch (pc->state.rtc_index) {
    case RTC_SECONDS:
        return time.seconds;
    case RTC_MINUTES:
        return time.minutes;
    case RTC_HOURS:
        return time.hours;
    case RTC_STATUS_A: /* it is busy for the last 2 ms of each second */
        return machine_ticks(pc, 500) % 500 == 499 ? UPDATING | USUAL_RATES : USUAL_RATES;
    case RTC_STATUS_B:
        return HOURS_TO_24;
    default:
        return 0;
    }
}

static void rtc_out(pc_machine *pc, uint16_t port, uint8_t value)
{
    enum { PERIODIC_INTERRUPT = 0x40 };
    if (port == RTC_INDEX_PORT)
        pc->state.rtc_index = value & 0x7f;
    else if (pc->state.rtc_index == RTC_STATUS_B && (value & PERIODIC_INTERRUPT))
        machine_fail(pc, "needs the real-time clock's periodic interrupt");
}

static void charge(pc_machine *pc, uint64_t cycles)
{
    pc->state.now += cycles ? cycles : machine_cycles(pc, 1, ACCESS_HZ);
    pc->spin.disturbed = true;
}

static uint8_t board_in(pc_machine *pc, device chip, uint16_t port)
{
    switch (chip) {
    case FIRST_PIC:
        return pic_in(&pc->state.pic, port);
    case SECOND_PIC:
        return pc->state.pic.second_masked;
    case PIT:
        return pit_in(pc, port);
    case KBC:
        return kbc_in(pc, port);
    case PORT_61:
        return port_61_in(pc);
    case RTC:
        return rtc_in(pc);
    case VGA:
        return vga_in(pc, port);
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
        pit_out(pc, port, value);
        break;
    case KBC:
        kbc_out(pc, port, value);
        break;
    case PORT_61:
        port_61_out(pc, value);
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
        charge(pc, on_bus ? pc->ports.in(pc->ports.context, pc->state.now, port, &byte) : 0);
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
        pc->state.used_bus |= chip == BUS;
        charge(pc, on_bus ? pc->ports.out(pc->ports.context, pc->state.now, port, byte) : 0);
    }
}
