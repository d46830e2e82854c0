/* Cuts a job into blocks, and finds the slot at which each write acts. */
#include "core/opl/engine/engine.h"
#include "core/opl/simd/paths.h"

#include <string.h>

enum { NO_HOME = OPL_OPERATORS };

/* A YM3812's operator and channel registers circulate past one write point. Each can be written
 * only in one slot of the sweep, its home. */
static uint32_t home_slot(uint32_t address)
{
    if (address < 0xa0 || address > 0xcf)
        return opl_operator_at(address);
    const uint32_t digit = address % 16;
    return digit < 12 ? digit : digit >= 14 ? digit - 14 : NO_HOME;
}

static uint64_t acting_slot(const opl_chip *chip, chip_write write)
{
    uint64_t slot = opl_landing_slot(chip->model, write.tick);
    if (chip->model == OPL_YMF262 || write.port % 2 == 0)
        return slot;
    const uint32_t home = home_slot(chip->address);
    if (home == NO_HOME)
        return slot;
    slot += chip->address_is_fresh; /* a new address takes a slot to decode */
    return slot + (home + OPL_BANK_OPERATORS - slot % OPL_BANK_OPERATORS) % OPL_BANK_OPERATORS;
}

static void select_register(opl_chip *chip, chip_write write)
{
    chip->address = chip->model == OPL_YMF262 ? opl_select(write, chip->opl3_mode) : write.value;
    if (write.value >= 0x20)
        chip->repeated_address = chip->address;
}

/* Returns the number of writes that act within the block. */
static size_t render_block(opl_block *block, const chip_write *writes, size_t write_count)
{
    opl_chip *chip = block->chip;
    const uint32_t operators = opl_operators(chip->model);
    const uint64_t start = chip->frame * operators;
    const uint32_t slots = block->frames * operators;
    INVARIANT(block->frames <= OPL_BLOCK_FRAMES);
    INVARIANT(chip->frame % OPL_VIBRATO_FRAMES + block->frames <= OPL_VIBRATO_FRAMES);

    block->done = block->slot = 0;
    block->started = block->steady = block->silent = 0;
    block->idled = block->left_out = block->wave_changed = 0;
    memset(block->frames_run, 0, sizeof block->frames_run);
    if (chip->frame % OPL_VIBRATO_FRAMES == 0)
        opl_refresh(chip, chip->with_vibrato, OPL_PART_TONE);

    size_t taken = 0;
    for (; taken < write_count; taken++) {
        const chip_write write = writes[taken];
        const uint64_t slot = slots ? acting_slot(chip, write) : start;
        if (slots && slot >= start + slots)
            break;
        if (write.port % 2 == 0)
            select_register(chip, write);
        else
            opl_store(block, slot > start ? (uint32_t)(slot - start) : 0, write.value);
        chip->address_is_fresh = write.port % 2 == 0;
    }

    opl_route_until(block, slots);
    opl_synthesize(block, block->frames);
    chip->frame += block->frames;
    return taken;
}

static size_t render_job(opl_block *block, const chip_job *job)
{
    size_t taken = 0, done = 0;
    do {
        const size_t left = job->frames - done;
        block->frames = left < OPL_BLOCK_FRAMES ? (uint32_t)left : OPL_BLOCK_FRAMES;
        if (left == 2 && block->chip->model == OPL_YMF262)
            block->frames = 1; /* frame.c is quicker even twice */
        block->samples = left ? job->samples + done * opl_banks(block->chip->model) : NULL;
        if (block->frames > 0)
            opl_set_clocks(block);
        const size_t waiting = job->write_count - taken;
        taken += render_block(block, waiting ? job->writes + taken : NULL, waiting);
        done += block->frames;
    } while (done < job->frames);
    return taken;
}

size_t opl_render(opl_chip *chip, opl_scratch *scratch, cpu_path path, const chip_job *job)
{
    _Static_assert(sizeof(opl_block) + 32 <= sizeof *scratch, "the block must fit");
    opl_block *block = (void *)((char *)scratch + (32 - (uintptr_t)scratch % 32));
    block->chip = chip;
    block->kernels = opl_kernels_for(path);
    block->gains[0] = job->gains;
    block->gains[1] = job->gains && job->right_gains ? job->right_gains : job->gains;
    return render_job(block, job);
}
