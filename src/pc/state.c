#include "src/pc/state.h"

#include <string.h>

#include "src/common/serial.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/machine.h"

enum { VERSION = 2, CHECKSUM_SIZE = 8 };

/* The limit for a loaded cycle count. An instruction may end somewhat after the last cycle. */
#define LATEST_CYCLE (PC_LAST_CYCLE + UINT32_MAX)

typedef struct fields {
    machine_state machine;
    uint32_t registers[REG_COUNT], flags;
    uint16_t segments[SEGMENT_COUNT], ip;
} fields;

static void move_bytes(serial *stream, uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        serial_u8(stream, &bytes[i], UINT8_MAX);
}

/* Printable ASCII, with zeros from its end on. */
static void move_text(serial *stream, char *text, size_t size)
{
    bool ended = false;
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = ended ? 0 : (uint8_t)text[i];
        serial_u8(stream, &byte, ended || i == size - 1 ? 0 : '~');
        serial_require(stream, byte == 0 || byte >= ' ');
        ended = byte == 0;
        text[i] = (char)byte;
    }
}

static void move_counter(serial *stream, pit_counter *counter)
{
    serial_u8(stream, &counter->control, 0x3f);
    serial_bool(stream, &counter->loaded);
    serial_u32(stream, &counter->count, PIT_FULL_COUNT);
    serial_require(stream, counter->count > 0);
    serial_u64(stream, &counter->start_tick, UINT64_MAX);
    serial_u32(stream, &counter->next_count, PIT_FULL_COUNT);
    serial_u64(stream, &counter->next_tick, UINT64_MAX);
    serial_u16(stream, &counter->latch, UINT16_MAX);
    serial_u8(stream, &counter->low_byte, UINT8_MAX);
    serial_bool(stream, &counter->latched);
    serial_bool(stream, &counter->status_latched);
    serial_bool(stream, &counter->writes_high);
    serial_bool(stream, &counter->reads_high);
}

static void move_pic(serial *stream, pic_state *pic)
{
    serial_u8(stream, &pic->requested, UINT8_MAX);
    serial_u8(stream, &pic->in_service, UINT8_MAX);
    serial_u8(stream, &pic->masked, UINT8_MAX);
    serial_u8(stream, &pic->second_masked, UINT8_MAX);
    serial_u8(stream, &pic->first_vector, UINT8_MAX);
    serial_u8(stream, &pic->words_due, UINT8_MAX);
    serial_bool(stream, &pic->auto_end);
    serial_bool(stream, &pic->reads_in_service);
}

static void move_kbc(serial *stream, kbc_state *kbc)
{
    move_bytes(stream, kbc->queue, sizeof kbc->queue);
    serial_u8(stream, &kbc->waiting, KBC_QUEUE_SIZE);
    serial_u8(stream, &kbc->data, UINT8_MAX);
    serial_bool(stream, &kbc->unread);
    serial_u64(stream, &kbc->ready_cycle, UINT64_MAX);
}

static void move_vga(serial *stream, vga_state *vga)
{
    move_bytes(stream, vga->latches, sizeof vga->latches);
    move_bytes(stream, vga->crtc, sizeof vga->crtc);
    serial_u8(stream, &vga->attribute_index, UINT8_MAX);
    serial_bool(stream, &vga->attribute_data_next);
    serial_bool(stream, &vga->graphics);
    serial_bool(stream, &vga->blinks);
}

static void move_dos(serial *stream, machine_state *machine)
{
    dos_state *const dos = &machine->dos;
    serial_u16(stream, &dos->psp, UINT16_MAX);
    serial_u32(stream, &dos->transfer_area, UINT32_MAX);
    serial_u8(stream, &dos->last_error, UINT8_MAX);
    serial_u8(stream, &dos->second_byte, UINT8_MAX);
    serial_u8(stream, &machine->need, NEED_CLIENT);
    move_text(stream, dos->folder.text, DRIVE_PATH_SIZE);
    for (size_t i = 0; i < DOS_SEARCHES; i++)
        move_text(stream, dos->searches[i].text, DRIVE_PATH_SIZE);
    serial_u8(stream, &dos->next_search, DOS_SEARCHES - 1);
    move_bytes(stream, dos->line.text, sizeof dos->line.text);
    serial_u8(stream, &dos->line.length, DOS_LINE_SIZE);
    serial_u8(stream, &dos->line.taken, DOS_LINE_SIZE);
    serial_bool(stream, &dos->line.complete);
    for (dos_handle *handle = dos->handles; handle < dos->handles + DOS_HANDLES; handle++) {
        serial_u8(stream, &handle->kind, DOS_FILE);
        move_text(stream, handle->path.text, DRIVE_PATH_SIZE);
        serial_u32(stream, &handle->size, UINT32_MAX);
        serial_u32(stream, &handle->position, UINT32_MAX);
    }
}

static void move_machine(serial *stream, machine_state *machine)
{
    serial_u64(stream, &machine->clock.now, LATEST_CYCLE);
    serial_u64(stream, &machine->timer_cycle, UINT64_MAX);
    serial_u64(stream, &machine->wake_cycle, UINT64_MAX);
    serial_u32(stream, &machine->clock.hz, PC_FASTEST_HZ);
    serial_require(stream, machine->clock.hz >= PC_SLOWEST_HZ);
    serial_u8(stream, &machine->status, PC_FAILED);
    serial_u8(stream, &machine->exit_code, UINT8_MAX);
    move_text(stream, machine->failure.text, PC_MESSAGE_SIZE);
    serial_bool(stream, &machine->wants_key);
    serial_bool(stream, &machine->needs_waived);
    serial_u8(stream, &machine->pit.port_61, UINT8_MAX);
    serial_u8(stream, &machine->rtc_index, UINT8_MAX);
    serial_u8(stream, &machine->cpu.sleep, CPU_IN_SERVICE);
    serial_bool(stream, &machine->cpu.inhibits_interrupts);
    serial_bool(stream, &machine->cpu.stepping);
    for (size_t i = 0; i < PIT_COUNTERS; i++)
        move_counter(stream, &machine->pit.counters[i]);
    move_pic(stream, &machine->pic);
    move_kbc(stream, &machine->kbc);
    move_vga(stream, &machine->vga);
    move_dos(stream, machine);
}

static void move_fields(serial *stream, fields *all)
{
    static const uint8_t header[] = {'o', 'p', 'l', '3', '8', '8', 'p', 'c'};
    uint8_t found[sizeof header];
    memcpy(found, header, sizeof header);
    move_bytes(stream, found, sizeof found);
    serial_require(stream, memcmp(found, header, sizeof header) == 0);
    uint8_t version = VERSION;
    serial_u8(stream, &version, VERSION);
    serial_require(stream, version > 0);

    for (size_t i = 0; i < REG_COUNT; i++)
        serial_u32(stream, &all->registers[i], UINT32_MAX);
    for (size_t i = 0; i < SEGMENT_COUNT; i++)
        serial_u16(stream, &all->segments[i], UINT16_MAX);
    serial_u16(stream, &all->ip, UINT16_MAX);
    serial_u32(stream, &all->flags, UINT32_MAX);
    move_machine(stream, &all->machine);
}

size_t pc_state_size(void)
{
    serial counter = {0};
    move_fields(&counter, &(fields){0});
    return counter.used + MEMORY_SIZE + CHECKSUM_SIZE;
}

/* Fletcher's two sums, which are quick enough for a front end that saves every frame. */
static void write_checksum(const uint8_t *state, size_t size, uint8_t to[CHECKSUM_SIZE])
{
    uint32_t sum = 0, sum_of_sums = 0;
    for (size_t i = 0; i < size; i++) {
        sum += state[i];
        sum_of_sums += sum;
    }
    serial stream = {.size = CHECKSUM_SIZE};
    stream.to = to;
    serial_u32(&stream, &sum, UINT32_MAX);
    serial_u32(&stream, &sum_of_sums, UINT32_MAX);
}

void state_seal(uint8_t *state)
{
    const size_t size = pc_state_size() - CHECKSUM_SIZE;
    write_checksum(state, size, state + size);
}

void pc_save(const pc_machine *pc, uint8_t *state)
{
    fields all = {.machine = pc->state, .flags = pc->cpu->R_FLG, .ip = pc->cpu->R_IP};
    for (uint32_t i = 0; i < REG_COUNT; i++)
        all.registers[i] = cpu_register(pc, i, 4);
    for (uint32_t i = 0; i < SEGMENT_COUNT; i++)
        all.segments[i] = pc->cpu->seg[i].sel;
    serial stream = {.to = state, .size = SIZE_MAX};
    move_fields(&stream, &all);
    memcpy(state + stream.used, pc->memory, MEMORY_SIZE);
    state_seal(state);
}

bool pc_load(pc_machine *pc, const uint8_t *state, size_t size)
{
    const size_t summed = pc_state_size() - CHECKSUM_SIZE;
    if (size < summed + CHECKSUM_SIZE)
        return false;
    uint8_t checksum[CHECKSUM_SIZE];
    write_checksum(state, summed, checksum);
    fields all = {0};
    serial stream = {.from = state, .size = size};
    move_fields(&stream, &all);
    if (stream.failed || memcmp(checksum, state + summed, sizeof checksum) != 0)
        return false;

    pc->state = all.machine;
    memcpy(pc->memory, state + stream.used, MEMORY_SIZE);
    for (uint32_t i = 0; i < REG_COUNT; i++)
        cpu_set_register(pc, i, 4, all.registers[i]);
    for (uint32_t i = 0; i < SEGMENT_COUNT; i++)
        cpu_set_segment(pc, i, all.segments[i]);
    pc->cpu->R_EIP = all.ip;
    pc->cpu->R_FLG = all.flags;
    return true;
}
