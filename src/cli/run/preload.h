/* How `opl388 run` gets the drop-in loaded. */
#ifndef SRC_CLI_RUN_PRELOAD_H
#define SRC_CLI_RUN_PRELOAD_H

#include "src/cli/cli.h"

/* Finds the drop-in that belongs to this command, and adds it to LD_PRELOAD. */
cli_status run_preload(void);

#endif
