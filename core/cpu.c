#include "core/cpu.h"

bool cpu_has(cpu_path path)
{
#if defined CPU_BUILDS_AVX512
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
    if (path == CPU_AVX2)
        return avx2;
    if (path == CPU_AVX512)
        return avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
#elif defined CPU_BUILDS_AVX2
    if (path == CPU_AVX2)
        return true;
#endif
#ifdef CPU_BUILDS_SSE2
    if (path == CPU_SSE2)
        return true;
#endif
#ifdef CPU_BUILDS_NEON
    if (path == CPU_NEON)
        return true;
#endif
    return path == CPU_PORTABLE;
}

cpu_path cpu_best_path(void)
{
    return cpu_has(CPU_AVX512) ? CPU_AVX512
           : cpu_has(CPU_AVX2) ? CPU_AVX2
           : cpu_has(CPU_SSE2) ? CPU_SSE2
           : cpu_has(CPU_NEON) ? CPU_NEON
                               : CPU_PORTABLE;
}
