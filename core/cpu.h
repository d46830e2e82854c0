/* The vector instructions that this build has code for, and which of them this processor runs. */
#ifndef CORE_CPU_H
#define CORE_CPU_H

#include <stdbool.h>

/* Every path gives the same samples. The card's "simd" option lists them in this order. */
typedef enum cpu_path {
    CPU_PORTABLE,
    CPU_AVX2,
    CPU_AVX512,
    CPU_NEON,
    CPU_SSE2,
    CPU_PATHS
} cpu_path;

#if defined __SSE2__ || defined _M_X64
#define CPU_BUILDS_SSE2
#endif

/* GCC and clang compile single functions for a newer processor, and their run-time library knows
 * which one this is. Microsoft's does not, so there AVX2 is used only if the whole build asks for
 * it. */
#if defined __GNUC__ && !defined _MSC_VER && (defined __x86_64__ || defined __i386__)
#define CPU_BUILDS_AVX2
#define CPU_BUILDS_AVX512
#define CPU_TARGET_AVX2 __attribute__((target("avx2,bmi2")))
#define CPU_TARGET_AVX512 __attribute__((target("avx512f,avx512bw,avx512vl,bmi2")))
#elif defined __AVX2__
#define CPU_BUILDS_AVX2
#define CPU_TARGET_AVX2
#endif

#if defined __aarch64__ && defined __ARM_NEON && !defined __ARM_BIG_ENDIAN
#define CPU_BUILDS_NEON
#endif

/* Whether this build, on this processor, can use a path. Both calls take a few nanoseconds. */
bool cpu_has(cpu_path path);
cpu_path cpu_best_path(void);

#endif
