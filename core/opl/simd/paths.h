/* Which kernels each instruction set uses. */
#ifndef CORE_OPL_SIMD_PATHS_H
#define CORE_OPL_SIMD_PATHS_H

#include "core/opl/simd/kernels.h"

/* The kernels for a path that this processor has. */
const opl_kernels *opl_kernels_for(cpu_path path);

#endif
