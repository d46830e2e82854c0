/* A program written for the OPL3_* calls. It prints the peak of a note. */
#include "src/nuked/opl388-nuked.h"
#include <stdio.h>

int main(void)
{
    opl3_chip chip;
    int peak = 0;
    OPL3_Reset(&chip, 49716);
    OPL3_WriteRegBuffered(&chip, 0x23, 0x21);
    OPL3_WriteRegBuffered(&chip, 0x63, 0xf0);
    OPL3_WriteRegBuffered(&chip, 0xb0, 0x26);
    for (int i = 0; i < 2000; i++) {
        int16_t frame[2];
        OPL3_Generate(&chip, frame);
        peak = frame[0] > peak ? frame[0] : peak;
    }
    printf("%d\n", peak);
    return 0;
}
