/* The portable kernels, and the choice of a path. */
#include "core/opl/simd/kernels.h"

#define KERNEL
#define WIDTH 8
#define NAMED(name) opl_portable_##name
#include "core/opl/simd/kernel_loops.h"

const opl_kernels opl_portable_kernels =
    OPL_KERNEL_SET(opl_portable, opl_portable_operate_by_table);

const opl_kernels *opl_kernels_for(cpu_path path)
{
    switch (path) {
#ifdef CPU_BUILDS_AVX2
    case CPU_AVX2:
        return &opl_avx2_kernels;
#endif
#ifdef CPU_BUILDS_AVX512
    case CPU_AVX512:
        return &opl_avx512_kernels;
#endif
#ifdef CPU_BUILDS_NEON
    case CPU_NEON:
        return &opl_neon_kernels;
#endif
    default: /* compilers vectorize these with SSE2 by themselves */
        return &opl_portable_kernels;
    }
}
