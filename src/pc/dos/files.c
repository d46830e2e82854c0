#include "src/pc/dos/files.h"

#include "src/pc/dos/console.h"
#include "src/pc/dos/folders.h"
#include "src/pc/memory.h"

enum { CHUNK_SIZE = 8192, CYCLES_PER_CHUNK = 2000, INFO_CONSOLE = 0x80d3, INFO_NULL = 0x80c4 };

static dos_handle *handle_numbered(pc_machine *pc, uint32_t number)
{
    dos_handle *const handles = pc->state.dos.handles;
    return number < DOS_HANDLES && handles[number].kind != DOS_CLOSED ? &handles[number] : NULL;
}

static dos_error add_handle(pc_machine *pc, const dos_handle *handle)
{
    for (uint32_t number = 0; number < DOS_HANDLES; number++) {
        if (!handle_numbered(pc, number)) {
            pc->state.dos.handles[number] = *handle;
            pc->cpu->R_AX = (uint16_t)number;
            return DOS_OK;
        }
    }
    return DOS_TOO_MANY_FILES;
}

static dos_error open_file(pc_machine *pc, uint16_t name, bool create)
{
    dos_target target;
    const dos_error error = dos_find(pc, linear(pc->cpu->R_DS, name), &target);
    if (error != DOS_OK)
        return create && error == DOS_NO_FILE ? DOS_DENIED : error;
    if (target.is_folder || (create && target.kind == DOS_FILE))
        return DOS_DENIED;
    return add_handle(pc, &(dos_handle){(uint8_t)target.kind, target.path, target.size, 0});
}

/* DL says what to do if the file is there (1 opens it), and in its upper half if it is not. */
static dos_error open_extended(pc_machine *pc)
{
    const dos_error error = open_file(pc, pc->cpu->R_SI, (pc->cpu->R_DL & 0x0f) != 1);
    if (error == DOS_OK)
        pc->cpu->R_CX = 1;
    return error == DOS_NO_FILE && pc->cpu->R_DL >> 4 ? DOS_DENIED : error;
}

static uint16_t read_file(pc_machine *pc, dos_handle *file, uint32_t address, uint32_t wanted)
{
    uint32_t done = 0;
    while (done < wanted && file->position < file->size) {
        uint8_t chunk[CHUNK_SIZE];
        const size_t size = wanted - done < sizeof chunk ? wanted - done : sizeof chunk;
        const size_t count = drive_read(&pc->drive, &file->path, file->position, chunk, size);
        pc->state.clock.now += CYCLES_PER_CHUNK;
        poke_bytes(pc, address + done, chunk, count);
        file->position += (uint32_t)count;
        done += (uint32_t)count;
        if (count < size)
            break;
    }
    return (uint16_t)done;
}

static dos_error read_handle(pc_machine *pc, dos_handle *handle)
{
    const uint32_t address = linear(pc->cpu->R_DS, pc->cpu->R_DX);
    uint16_t count = pc->cpu->R_CX;
    if (handle->kind != DOS_CONSOLE)
        pc->cpu->R_AX = read_file(pc, handle, address, count);
    else if (dos_read_console(pc, address, &count))
        pc->cpu->R_AX = count;
    return DOS_OK;
}

static dos_error write_handle(pc_machine *pc, dos_handle *handle)
{
    if (handle->kind == DOS_FILE)
        return DOS_DENIED;
    for (uint32_t i = 0; handle->kind == DOS_CONSOLE && i < pc->cpu->R_CX; i++)
        dos_print(pc, peek8(pc, linear(pc->cpu->R_DS, pc->cpu->R_DX) + i));
    pc->cpu->R_AX = pc->cpu->R_CX;
    return DOS_OK;
}

static dos_error seek(pc_machine *pc, dos_handle *handle)
{
    x86emu_regs_t *const cpu = pc->cpu;
    const uint32_t origins[] = {0, handle->position, handle->size};
    if (cpu->R_AL >= sizeof origins / sizeof *origins)
        return DOS_BAD_FUNCTION;
    handle->position = origins[cpu->R_AL] + ((uint32_t)cpu->R_CX << 16 | cpu->R_DX);
    cpu->R_AX = (uint16_t)handle->position;
    cpu->R_DX = (uint16_t)(handle->position >> 16);
    return DOS_OK;
}

static dos_error control(pc_machine *pc, dos_handle *handle)
{
    static const uint16_t info[] = {
        [DOS_CONSOLE] = INFO_CONSOLE, [DOS_NULL] = INFO_NULL, [DOS_FILE] = 0x40 | DOS_DRIVE_C};
    x86emu_regs_t *const cpu = pc->cpu;
    switch (cpu->R_AL) {
    case 0x00: /* what kind of thing it is */
        cpu->R_AX = cpu->R_DX = info[handle->kind];
        return DOS_OK;
    case 0x01: /* raw or cooked */
        return DOS_OK;
    case 0x06: /* ready to be read */
        cpu->R_AL = handle->position < handle->size ? 0xff : 0;
        return DOS_OK;
    case 0x07: /* or written */
        cpu->R_AL = 0xff;
        return DOS_OK;
    default:
        return DOS_BAD_FUNCTION;
    }
}

static dos_error close_handle(pc_machine *pc, dos_handle *handle)
{
    (void)pc;
    *handle = (dos_handle){.kind = DOS_CLOSED};
    return DOS_OK;
}

/* Unlike in DOS, a duplicate has a position of its own. */
static dos_error duplicate(pc_machine *pc, dos_handle *handle)
{
    if (pc->cpu->R_AH == 0x45)
        return add_handle(pc, handle);
    if (pc->cpu->R_CX >= DOS_HANDLES)
        return DOS_BAD_HANDLE;
    pc->state.dos.handles[pc->cpu->R_CX] = *handle;
    return DOS_OK;
}

static dos_error time_stamp(pc_machine *pc, dos_handle *handle)
{
    (void)handle;
    if (pc->cpu->R_AL != 0)
        return DOS_DENIED;
    pc->cpu->R_CX = 0;
    pc->cpu->R_DX = DOS_FILE_DATE;
    return DOS_OK;
}

/* Serves a call about the handle in BX. */
static dos_error with_handle(pc_machine *pc, dos_error (*call)(pc_machine *, dos_handle *))
{
    dos_handle *const handle = handle_numbered(pc, pc->cpu->R_BX);
    return handle ? call(pc, handle) : DOS_BAD_HANDLE;
}

bool dos_file_call(pc_machine *pc)
{
    dos_error error = DOS_OK;
    /* clang-format off */
    switch (pc->cpu->R_AH) {
    case 0x3c:
    case 0x5b: error = open_file(pc, pc->cpu->R_DX, true); break;
    case 0x3d: error = open_file(pc, pc->cpu->R_DX, false); break;
    case 0x3e: error = with_handle(pc, close_handle); break;
    case 0x3f: error = with_handle(pc, read_handle); break;
    case 0x40: error = with_handle(pc, write_handle); break;
    case 0x42: error = with_handle(pc, seek); break;
    case 0x44: error = with_handle(pc, control); break;
    case 0x45:
    case 0x46: error = with_handle(pc, duplicate); break;
    case 0x57: error = with_handle(pc, time_stamp); break;
    case 0x5c: /* lock a range, */
    case 0x67: /* allow more handles, */
    case 0x68: /* commit to the disk */
        break;
    case 0x6c: error = open_extended(pc); break;
    default:   return false;
    }
    /* clang-format on */
    dos_return(pc, error);
    return true;
}
