/* What `opl388 run` and the drop-in say to each other, all of it through the environment. Both are
 * built with this, so they read the variables alike. */
#ifndef SRC_ATTACH_SETTINGS_H
#define SRC_ATTACH_SETTINGS_H

#include "opl388.h"

/* ---- Settings ------------------------------------------------------------------------------- */

#define DROPIN_CARD "OPL388_CARD"
#define DROPIN_TRACE "OPL388_TRACE"
#define DROPIN_WAV "OPL388_WAV"

typedef struct dropin_variable {
    char name[64];
} dropin_variable;

/* The variable for a row of the table of options: OPL388_READ_COST for "read-cost". */
dropin_variable dropin_variable_for(const char *option);

/* A variable's value, or NULL if it is unset or empty. */
const char *dropin_setting(const char *variable);

/* Is given a sentence that names a bad variable and says what it must be. */
typedef void dropin_complaint(const char *problem);

/* The card that the user chose. Returns false, leaving *model alone, if none or a bad one. */
bool dropin_read_model(opl388_model *model, dropin_complaint *complain);

/* Sets each option that has a good variable. Returns false if any has a bad one. */
bool dropin_apply_options(opl388_card *card, dropin_complaint *complain);

/* ---- News ----------------------------------------------------------------------------------- */

/* The path, under /proc, of a memory file that `run` holds. Hosts append their news to it. */
#define DROPIN_REPORT "OPL388_RUN_REPORT"
#define DROPIN_REPORT_NAME "opl388-run"

typedef enum dropin_news {
    DROPIN_HAS_CARD = 'C',
    DROPIN_DOSBOX_HAS_NO_FM = 'N',
} dropin_news;

/* Whether that file, open as `report`, holds this news. */
bool dropin_was_told(int report, dropin_news news);

#endif
