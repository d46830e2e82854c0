/* Tidying up when a signal, such as Ctrl-C, ends the command. */
#ifndef SRC_CLI_SYSTEM_POSIX_SIGNALS_H
#define SRC_CLI_SYSTEM_POSIX_SIGNALS_H

/* Sets the one function that runs first, inside the handler. The command then dies of the signal,
 * so that a shell's loop stops too. A signal that was ignored, as under nohup, stays ignored. */
void signals_on_exit(void (*tidy)(void));

#endif
