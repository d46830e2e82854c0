/* Puts the drop-in in the place of a DOSBox's SDL_net.dll, and takes it out again. Each call prints
 * its outcome, and returns whether the folder is now as asked. */
#ifndef SRC_CLI_INSTALL_SWAP_H
#define SRC_CLI_INSTALL_SWAP_H

#include "src/cli/install/search.h"

/* `drop_in` holds the bytes of the file at `drop_in_path`. */
bool swap_in(const dosbox_folder *folder, file_bytes drop_in, const char *drop_in_path);

bool swap_out(const dosbox_folder *folder);

#endif
