/* What the library says about itself. */
#include "opl388.h"

/* Spelt out, so that the sources build with no configuration. A test holds it to configure.ac. */
const char *opl388_version(void)
{
    return "1.1.0";
}

const char *opl388_explain(opl388_result result)
{
    static const char *const causes[] = {
        [OPL388_OK] = "no error",
        [OPL388_NO_MEMORY] = "out of memory",
        [OPL388_BAD_MODEL] = "there is no such model of card",
        [OPL388_BAD_CLOCK] = "the host's clock must be 1 Hz or more",
        [OPL388_BAD_CHIP_CLOCK] =
            "the chip's clock must be from a quarter of to four times the standard one",
        [OPL388_BAD_RATE] =
            "the rate must be from 8000 to 384000 Hz, and cannot be chosen for exact output",
        [OPL388_BAD_BASE] = "the base port must be fff6 or lower",
        [OPL388_UNKNOWN_OPTION] = "there is no such option",
        [OPL388_BAD_VALUE] = "the option does not take that value",
        [OPL388_UNSUPPORTED] = "this build or this processor cannot do that",
        [OPL388_SNAPSHOT_DAMAGED] = "the snapshot is damaged or cut short",
        [OPL388_SNAPSHOT_TOO_NEW] = "the snapshot is from a newer version of opl388",
        [OPL388_SNAPSHOT_OTHER_CARD] =
            "the snapshot is of a card with another model, base port or chip clock",
    };
    return (uint32_t)result < sizeof causes / sizeof *causes ? causes[result] : "unknown error";
}
