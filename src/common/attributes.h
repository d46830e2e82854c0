/* Hints for the compilers that take them. */
#ifndef SRC_COMMON_ATTRIBUTES_H
#define SRC_COMMON_ATTRIBUTES_H

/* Checks a function's arguments, from the one at `first`, against the printf format at `index`. */
#if defined __MINGW32__ && !defined __clang__
#define PRINTF_LIKE(index, first) __attribute__((format(gnu_printf, index, first)))
#elif defined __GNUC__
#define PRINTF_LIKE(index, first) __attribute__((format(printf, index, first)))
#else
#define PRINTF_LIKE(index, first)
#endif

#endif
