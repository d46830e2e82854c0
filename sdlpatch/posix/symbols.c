/* SDL 1.2 and SDL2 share names, so a call must go on to the one that its caller was linked with. */
#define _GNU_SOURCE
#include "sdlpatch/posix/symbols.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>

any_function symbol_in(void *library, const char *name)
{
    const void *address = dlsym(library, name);
    any_function function;
    memcpy(&function, &address, sizeof function); /* ISO C has no cast for this */
    return function;
}

any_function symbol_behind(hidden_symbol *symbol)
{
    if (!symbol->found)
        symbol->found = symbol_in(RTLD_NEXT, symbol->name);
    return symbol->found;
}

/* Looks in a library and in those that it needs, if it is loaded. */
static any_function symbol_in_loaded(const char *file, const char *name)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_NOLOAD);
    if (!library)
        return NULL;
    const any_function function = symbol_in(library, name);
    dlclose(library);
    return function;
}

/* The file of the library that holds `address`, or NULL for the program itself. */
static const char *library_at(const void *address)
{
    Dl_info info;
    struct link_map *map;
    if (!dladdr1(address, &info, (void **)&map, RTLD_DL_LINKMAP))
        return NULL;
    return *map->l_name ? map->l_name : NULL;
}

any_function symbol_behind_for(hidden_symbol *symbol, const void *caller)
{
    any_function function = symbol_behind(symbol);
    if (function)
        return function;
    /* After a tail call the caller is unknown, and whichever SDL is loaded must do. */
    const char *const files[] = {library_at(caller), "libSDL2-2.0.so.0", "libSDL-1.2.so.0"};
    for (size_t i = 0; !function && i < sizeof files / sizeof *files; i++)
        function = files[i] ? symbol_in_loaded(files[i], symbol->name) : NULL;
    return function;
}
