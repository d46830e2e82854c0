/* A program written for an older Nuked-OPL3, with its type names, builds with the generated opl3.h.
 */
#include "share/opl388/opl3.h"

_Static_assert(sizeof(Bit8u) == 1 && sizeof(Bit16u) == 2 && sizeof(Bit32u) == 4 &&
                   sizeof(Bit64u) == 8 && sizeof(Bitu) == sizeof(void *),
               "the names give the widths");
_Static_assert((Bit8s)-1 < 0 && (Bit32s)-1 < 0 && (Bit64s)-1 < 0 && (Bits)-1 < 0, "and the signs");

int main(void)
{
    static opl3_chip chip;
    void (*const write)(opl3_chip *, Bit16u, Bit8u) = OPL3_WriteReg;
    void (*const generate)(opl3_chip *, Bit16s *, Bit32u) = OPL3_GenerateStream;
    Bit16s frames[2 * 100];
    OPL3_Reset(&chip, 49716);
    OPL3_WritePan(&chip, 0xc0, 0);
    write(&chip, 0x23, 0x21);
    write(&chip, 0x63, 0xf0);
    write(&chip, 0xb0, 0x2d);
    generate(&chip, frames, 100);
    return !(frames[2 * 99] > 1000 && frames[2 * 99 + 1] == 0);
}
