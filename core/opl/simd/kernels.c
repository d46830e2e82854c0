/* The portable kernels, and the choice of a path. */
#include "core/opl/simd/kernels.h"

#define KERNEL
#define WIDTH 8
#include "core/opl/simd/kernel_loops.h"

static const opl_kernels portable = OPL_KERNELS_WITH(operate_by_table);

const opl_kernels *opl_kernels_for(opl_path path)
{
#if defined OPL_X86_KERNELS
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
    if (path == OPL_AVX2 && avx2)
        return &opl_avx2_kernels;
    if (path == OPL_AVX512 && avx2 && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vl"))
        return &opl_avx512_kernels;
#elif defined OPL_NEON_KERNELS
    if (path == OPL_NEON)
        return &opl_neon_kernels;
#endif
    return path == OPL_PORTABLE ? &portable : NULL;
}

bool opl_path_available(opl_path path)
{
    return opl_kernels_for(path) != NULL;
}

opl_path opl_path_best(void)
{
    opl_path path = OPL_PATHS - 1;
    while (!opl_path_available(path))
        path--;
    return path;
}
