// Looks for a card with AdPlug's driver for real ones.
#include <adplug/realopl.h>

int main()
{
    CRealopl opl;
    return opl.detect() ? 0 : 1;
}
