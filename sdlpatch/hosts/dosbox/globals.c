/* Capstone is several megabytes, so it is loaded only for the moment that this takes. */
#include "sdlpatch/hosts/dosbox/globals.h"

#include <capstone.h>
#include <dlfcn.h>

#include "sdlpatch/posix/report.h"
#include "sdlpatch/posix/symbols.h"

#define TEXT_OF(number) #number
#define CAPSTONE_FILE(major) "libcapstone.so." TEXT_OF(major)

enum { MOST_PATHS = 256, LONGEST_PATH = 256 };

typedef struct walk {
    SYMBOL_MEMBER(cs_open);
    SYMBOL_MEMBER(cs_option);
    SYMBOL_MEMBER(cs_disasm);
    SYMBOL_MEMBER(cs_insn_group);
    SYMBOL_MEMBER(cs_free);
    SYMBOL_MEMBER(cs_close);
    csh capstone;

    address_range code, data;
    const uint8_t *sizes;
    uintptr_t *addresses;
    size_t wanted, found;

    uintptr_t paths[MOST_PATHS]; /* where each starts, nearest first */
    size_t path_count;
} walk;

static bool is_among(const uintptr_t *addresses, size_t count, uintptr_t address)
{
    for (size_t i = 0; i < count; i++)
        if (addresses[i] == address)
            return true;
    return false;
}

static void note_reads(walk *search, const cs_insn *instruction)
{
    const cs_x86 *x86 = &instruction->detail->x86;
    for (uint8_t i = 0; i < x86->op_count && search->found < search->wanted; i++) {
        const cs_x86_op *operand = &x86->operands[i];
        if (instruction->id == X86_INS_LEA || operand->type != X86_OP_MEM ||
            operand->mem.base != X86_REG_RIP || !(operand->access & CS_AC_READ))
            continue;
        const uintptr_t address =
            instruction->address + instruction->size + (uintptr_t)operand->mem.disp;
        if (operand->size == search->sizes[search->found] && range_holds(search->data, address) &&
            !is_among(search->addresses, search->found, address))
            search->addresses[search->found++] = address;
    }
}

static void note_target(walk *search, const cs_insn *instruction)
{
    const cs_x86_op *operand = &instruction->detail->x86.operands[0];
    const uintptr_t target = (uintptr_t)operand->imm;
    if ((search->cs_insn_group(search->capstone, instruction, CS_GRP_CALL) ||
         search->cs_insn_group(search->capstone, instruction, CS_GRP_JUMP)) &&
        operand->type == X86_OP_IMM && range_holds(search->code, target) &&
        search->path_count < MOST_PATHS && !is_among(search->paths, search->path_count, target))
        search->paths[search->path_count++] = target;
}

/* A path runs straight on, past branches and calls, to a return or a jump. */
static void read_path(walk *search, uintptr_t start)
{
    const uint8_t *bytes = (const uint8_t *)start; /* NOLINT(performance-no-int-to-ptr) */
    cs_insn *path;
    const size_t length = search->cs_disasm(search->capstone, bytes, search->code.end - start,
                                            start, LONGEST_PATH, &path);
    search->found = 0;
    for (size_t i = 0; i < length; i++) {
        note_reads(search, &path[i]);
        note_target(search, &path[i]);
        if (path[i].id == X86_INS_RET || path[i].id == X86_INS_JMP)
            break;
    }
    if (length > 0)
        search->cs_free(path, length);
}

static bool bind_capstone(walk *search, void *library)
{
    return SYMBOL_BIND(library, *search, cs_open) && SYMBOL_BIND(library, *search, cs_option) &&
           SYMBOL_BIND(library, *search, cs_disasm) && SYMBOL_BIND(library, *search, cs_free) &&
           SYMBOL_BIND(library, *search, cs_insn_group) && SYMBOL_BIND(library, *search, cs_close);
}

static void follow(walk *search, uintptr_t function)
{
    if (search->cs_open(CS_ARCH_X86, CS_MODE_64, &search->capstone) != CS_ERR_OK)
        return;
    search->cs_option(search->capstone, CS_OPT_DETAIL, CS_OPT_ON);
    search->paths[search->path_count++] = function;
    for (size_t i = 0; i < search->path_count && search->found < search->wanted; i++)
        read_path(search, search->paths[i]);
    search->cs_close(&search->capstone);
}

bool globals_read_by(uintptr_t function, address_range code, address_range data,
                     const uint8_t *sizes, uintptr_t *addresses, size_t count)
{
    walk search = {.code = code, .data = data, .sizes = sizes, .wanted = count};
    search.addresses = addresses;
    void *library = dlopen(CAPSTONE_FILE(CS_API_MAJOR), RTLD_NOW | RTLD_LOCAL);
    if (library && bind_capstone(&search, library))
        follow(&search, function);
    else
        report_warning("cannot look for DOSBox's clock without Capstone: %s", dlerror());
    if (library)
        dlclose(library);
    return search.found == count;
}
