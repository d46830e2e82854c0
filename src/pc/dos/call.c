#include "src/pc/dos/call.h"

#include "src/pc/bios/service.h"
#include "src/pc/memory.h"

void dos_text_at(const pc_machine *pc, uint32_t address, char text[DOS_TEXT_SIZE])
{
    for (uint32_t i = 0; i < DOS_TEXT_SIZE - 1; i++)
        text[i] = (char)peek8(pc, address + i);
    text[DOS_TEXT_SIZE - 1] = '\0';
}

void dos_return(pc_machine *pc, dos_error error)
{
    bios_return_flag(pc, F_CF, error != DOS_OK);
    if (error != DOS_OK)
        pc->cpu->R_AX = pc->state.dos.last_error = (uint8_t)error;
}
