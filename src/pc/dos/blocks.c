#include "src/pc/dos/blocks.h"

#include "src/pc/memory.h"

enum { MORE_FOLLOW = 'M', LAST_BLOCK = 'Z', CYCLES_PER_BLOCK = 20 };

typedef struct block {
    uint32_t header, size, owner;
    bool last;
} block;

void dos_mark_block(pc_machine *pc, uint32_t header, uint32_t size, uint32_t owner, bool last)
{
    poke8(pc, header * 16, last ? LAST_BLOCK : MORE_FOLLOW);
    poke16(pc, header * 16 + 1, owner);
    poke16(pc, header * 16 + 3, size);
}

static uint32_t after(const block *one)
{
    return one->header + 1 + one->size;
}

static bool read_block(pc_machine *pc, uint32_t header, block *one)
{
    const uint8_t mark = peek8(pc, header * 16);
    *one = (block){header, peek16(pc, header * 16 + 3), peek16(pc, header * 16 + 1),
                   mark == LAST_BLOCK};
    pc->state.clock.now += CYCLES_PER_BLOCK;
    return (mark == MORE_FOLLOW || mark == LAST_BLOCK) && header < DOS_MEMORY_END &&
           after(one) <= DOS_MEMORY_END;
}

/* Grows a block over the free ones that follow it. */
static void absorb(pc_machine *pc, block *one)
{
    block next;
    while (!one->last && read_block(pc, after(one), &next) && next.owner == 0) {
        one->size += 1 + next.size;
        one->last = next.last;
    }
    dos_mark_block(pc, one->header, one->size, one->owner, one->last);
}

/* Frees what a block has beyond `size`. */
static void cut(pc_machine *pc, const block *one, uint32_t size)
{
    if (size < one->size)
        dos_mark_block(pc, one->header + 1 + size, one->size - size - 1, 0, one->last);
    dos_mark_block(pc, one->header, size, one->owner, one->last && size == one->size);
}

dos_error dos_resize(pc_machine *pc, uint16_t segment, uint16_t *size)
{
    block one;
    if (!read_block(pc, segment - 1U, &one))
        return DOS_BAD_BLOCK;
    absorb(pc, &one);
    if (*size > one.size) {
        *size = (uint16_t)one.size;
        return DOS_NO_MEMORY;
    }
    cut(pc, &one, *size);
    return DOS_OK;
}

/* Allocates the first free block that fits. On DOS_NO_MEMORY, *size is the largest. */
static dos_error allocate(pc_machine *pc, uint16_t *size, uint16_t *segment)
{
    uint32_t largest = 0;
    block one = {.last = false};
    for (uint32_t header = DOS_FIRST_BLOCK; !one.last; header = after(&one)) {
        if (!read_block(pc, header, &one))
            return DOS_BROKEN_ARENA;
        if (one.owner != 0)
            continue;
        absorb(pc, &one);
        if (one.size >= *size) {
            one.owner = pc->state.dos.psp;
            cut(pc, &one, *size);
            *segment = (uint16_t)(header + 1);
            return DOS_OK;
        }
        if (one.size > largest)
            largest = one.size;
    }
    *size = (uint16_t)largest;
    return DOS_NO_MEMORY;
}

static dos_error release(pc_machine *pc, uint16_t segment)
{
    block one;
    if (!read_block(pc, segment - 1U, &one))
        return DOS_BAD_BLOCK;
    dos_mark_block(pc, one.header, one.size, 0, one.last);
    return DOS_OK;
}

bool dos_memory_call(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    switch (cpu->R_AH) {
    case 0x48:
        dos_return(pc, allocate(pc, &cpu->R_BX, &cpu->R_AX));
        return true;
    case 0x49:
        dos_return(pc, release(pc, cpu->R_ES));
        return true;
    case 0x4a:
        dos_return(pc, dos_resize(pc, cpu->R_ES, &cpu->R_BX));
        return true;
    case 0x58: { /* the strategy stays first fit, and there is no upper memory to link */
        const bool links = cpu->R_AL == 0x03 && cpu->R_BX != 0;
        cpu->R_AX = 0;
        dos_return(pc, links ? DOS_BAD_FUNCTION : DOS_OK);
        return true;
    }
    default:
        return false;
    }
}
