/* Finding functions at run time. The drop-in is loaded into every process that a command starts, so
 * it links nothing large, and nothing that could take the place of a host's own SDL. */
#ifndef SDLPATCH_POSIX_SYMBOLS_H
#define SDLPATCH_POSIX_SYMBOLS_H

#include <stdbool.h>

/* Any function. Cast it to its true type to call it. */
typedef void (*any_function)(void);

/* A member of a struct that can point to the function `name`. */
#define SYMBOL_MEMBER(name) __typeof__(name) *(name) /* NOLINT(bugprone-macro-parentheses) */

/* Points table.name at the function in a library. It is NULL, and so is the result, if none. */
#define SYMBOL_BIND(library, table, name) \
    ((table).name = (__typeof__((table).name))symbol_in(library, #name))

/* The function in a library from dlopen(), or NULL. */
any_function symbol_in(void *library, const char *name);

/* A function that the drop-in stands in for. */
typedef struct hidden_symbol {
    const char *name;
    _Atomic(any_function) found;
} hidden_symbol;

/* The function of that name which the drop-in hides from the whole process, or NULL. */
any_function symbol_behind(hidden_symbol *symbol);

/* The same for a function of SDL's, which a plug-in may have loaded for itself alone. `caller` is
 * an address in the code that asked for it. */
any_function symbol_behind_for(hidden_symbol *symbol, const void *caller);

#endif
