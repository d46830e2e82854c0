/* Kernels for x86 processors with AVX2. */
#include "core/opl/simd/kernels.h"

#ifdef CPU_BUILDS_AVX2
#define KERNEL CPU_TARGET_AVX2
#define WIDTH 16
#define NAMED(name) opl_avx2_##name
#include "core/opl/simd/kernel_loops.h"

const opl_kernels opl_avx2_kernels = OPL_KERNEL_SET(opl_avx2, opl_avx2_operate_by_table);
#endif
