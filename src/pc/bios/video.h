/* Interrupt 10h. Text is drawn; in a graphics mode only the cursor moves. Like any BIOS it ignores
 * the calls that it does not know, which tells a program that there is no VESA. */
#ifndef SRC_PC_BIOS_VIDEO_H
#define SRC_PC_BIOS_VIDEO_H

#include "src/pc/pc.h"

void bios_video_reset(pc_machine *pc);
void bios_video_service(pc_machine *pc);

/* Writes at the cursor like a teletype. */
void bios_print(pc_machine *pc, uint8_t character);
void bios_clear_screen(pc_machine *pc);
uint32_t bios_column(const pc_machine *pc);

#endif
