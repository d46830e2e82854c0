#include "core/opl/simd/paths.h"

const opl_kernels *opl_kernels_for(cpu_path path)
{
    static const opl_kernels paths[CPU_PATHS] = {
        [CPU_PORTABLE] = {opl_portable_lay_out, opl_portable_play, opl_portable_play_signs,
                          opl_portable_add},
#ifdef CPU_BUILDS_AVX2
        [CPU_AVX2] = {opl_avx2_lay_out, opl_avx2_play, opl_avx2_play_signs, opl_avx2_add},
#endif
#ifdef CPU_BUILDS_AVX512
        [CPU_AVX512] = {opl_avx2_lay_out, opl_avx512_play, opl_avx2_play_signs, opl_avx2_add},
#endif
#ifdef CPU_BUILDS_NEON
        [CPU_NEON] = {opl_portable_lay_out, opl_neon_play, opl_portable_play_signs,
                      opl_portable_add},
#endif
    };
    /* SSE2 has no row, because compilers use it for the portable kernels. */
    return &paths[paths[path].play ? path : CPU_PORTABLE];
}
