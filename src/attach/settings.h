/* The user's settings for an attached card: the library's options, and the few below. Each has one
 * name, which is its flag, its key in opl388.conf and, in capitals after OPL388_, its variable. */
#ifndef SRC_ATTACH_SETTINGS_H
#define SRC_ATTACH_SETTINGS_H

#include "opl388.h"

enum {
    SETTINGS_MOST_OPTIONS = 64,
    SETTINGS_PHRASE_SIZE = 256,
    DOS_NAME_SIZE = 8 + 1,
    MOST_NESTED_PROGRAMS = 16
};

/* The settings in force. */
typedef struct attach_settings {
    bool has_model; /* "card" was chosen; otherwise the card follows the host */
    opl388_model model;
    const char *trace, *wav;               /* paths, or NULL. They live as long as the list. */
    bool banner, title;                    /* the signs that the card is active */
    double options[SETTINGS_MOST_OPTIONS]; /* in the order of opl388_option_at() */
} attach_settings;

/* Every setting that was given, oldest first. All zeros is an empty list. */
typedef struct settings_list {
    struct setting *first;
} settings_list;

/* The DOS program that is running, after those that started it. Names are in lower case. */
typedef struct program_stack {
    char names[MOST_NESTED_PROGRAMS][DOS_NAME_SIZE];
    size_t depth;
} program_stack;

/* Stores a DOS program's name as the stack holds it, given `length` characters that may include a
 * folder and an extension. Returns false if DOS allows no such name. */
bool settings_program_name(const char *text, size_t length, char name[DOS_NAME_SIZE]);

/* The program of this name has started, or is running again now that its children have ended. */
void settings_enter_program(program_stack *programs, const char *text);

typedef struct settings_variable {
    char name[64];
} settings_variable;

/* OPL388_READ_COST for "read-cost". */
settings_variable settings_variable_for(const char *name);

/* Adds a setting that overrides those before it, for one DOS program or, with "", for all. If it
 * is bad, returns false and stores why, such as "it must be on or off". */
bool settings_add(settings_list *list, const char *program, const char *name, const char *text,
                  char cause[SETTINGS_PHRASE_SIZE]);

attach_settings settings_for(const settings_list *list, const program_stack *programs);

/* Adds each setting that has a variable. Returns false if one is bad, having given `complain` a
 * sentence that says why. An empty variable counts as unset. */
bool settings_add_variables(settings_list *list, const char *(*variable)(const char *name),
                            void (*complain)(const void *context, const char *problem),
                            const void *context);

void settings_free(settings_list *list);

#endif
