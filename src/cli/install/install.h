/* The subcommands that only the Windows build has. */
#ifndef SRC_CLI_INSTALL_INSTALL_H
#define SRC_CLI_INSTALL_INSTALL_H

#include "src/cli/cli.h"

extern const cli_command cli_install, cli_uninstall;

/* Whether a first word that names no subcommand is something to install in, as when a folder or a
 * DOSBox.exe is dropped on opl388.exe. */
bool install_is_target(const char *path);

/* If Explorer opened a window just for this command, waits for a key before it closes. */
void install_keep_window_open(void);

#endif
