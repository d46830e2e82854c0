/* The portable kernels, and the choice of a path. */
#include "core/opl/kernels.h"

#define KERNEL
#define WIDTH 8
#include "core/opl/kernel_loops.h"

void opl_operate_by_table(int16_t *outputs, uint32_t count, const uint16_t *positions,
                          const int16_t *inputs, const uint16_t *offsets)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        outputs[i] = opl_output(positions[i], inputs[i], offsets[i]);
}

static const opl_kernels portable = {ramp, opl_operate_by_table, signs,
                                     add,  finish_mono,          finish_stereo};

const opl_kernels *opl_kernels_for(opl_path path)
{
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
