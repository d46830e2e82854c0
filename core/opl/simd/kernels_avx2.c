/* Kernels for x86 processors with AVX2. */
#include "core/opl/simd/kernels.h"

#ifdef OPL_X86_KERNELS
#define KERNEL __attribute__((target("avx2,bmi2")))
#define WIDTH 16
#include "core/opl/simd/kernel_loops.h"

const opl_kernels opl_avx2_kernels = OPL_KERNELS_WITH(operate_by_table);
#endif
