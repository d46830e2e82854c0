/* The one table of options, from which front ends make their flags, variables and menus. */
#ifndef SRC_CARD_OPTIONS_H
#define SRC_CARD_OPTIONS_H

#include "opl388.h"

enum { MOST_OPTIONS = 32 };

/* One card's value for each row of the table. */
typedef struct option_values {
    double of_row[MOST_OPTIONS];
} option_values;

/* Every option at its default. */
option_values options_initial(void);

/* These fail as opl388_set() and opl388_get() do, and then change nothing. */
opl388_result options_set(option_values *values, const char *name, double value);
opl388_result options_get(const option_values *values, const char *name, double *value);

/* The value of an option that must exist. */
double option_value(const option_values *values, const char *name);

#endif
