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

/* For a function whose callers pass constants, so that each call compiles to a loop of its own. */
#if defined __GNUC__ && defined __OPTIMIZE__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

/* Marks a condition that is seldom true, so that it costs only a well-predicted branch. */
#if defined __clang__ || (defined __GNUC__ && __GNUC__ >= 9)
#define SELDOM(condition) __builtin_expect_with_probability(!!(condition), 0, 0.999)
#else
#define SELDOM(condition) (condition)
#endif

/* Asks for the next loop, which runs a constant number of times, to be written out in full. */
#if defined __clang__ && defined __OPTIMIZE__
#pragma clang diagnostic ignored "-Wpass-failed" /* it is only a hint, and may be declined */
#define UNROLLED _Pragma("clang loop unroll(full)")
#elif defined __GNUC__ && __GNUC__ >= 8
#define UNROLLED _Pragma("GCC unroll 36")
#else
#define UNROLLED
#endif

#endif
