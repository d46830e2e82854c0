/* Every path's operator kernels against the tables, for every wave, phase and attenuation.
 * It needs no cmocka, so that it can be cross-built. */
#include <stdio.h>

#include "core/opl/simd/kernels.h"

enum { PHASES = 1024 };

static int count_wrong(const opl_kernels *kernels, uint16_t wave, uint16_t offset)
{
    uint16_t positions[PHASES], offsets[PHASES];
    int16_t inputs[PHASES], outputs[PHASES], signs[PHASES];
    for (uint32_t i = 0; i < PHASES; i++) {
        inputs[i] = (int16_t)((int32_t)((i * 331 + offset) % 8170) - 4085);
        positions[i] = opl_position((uint32_t)((int32_t)i - inputs[i]) << 9, wave);
        offsets[i] = offset;
    }
    kernels->operate(outputs, PHASES, positions, inputs, offsets);
    kernels->signs(signs, PHASES, positions, inputs);

    int wrong = 0;
    for (uint32_t i = 0; i < PHASES; i++) {
        const uint16_t position = opl_position(i << 9, wave);
        wrong += outputs[i] != opl_output(position, 0, offset);
        wrong += signs[i] != opl_output(position, 0, OPL_QUIET_OFFSET);
    }
    return wrong;
}

int main(void)
{
    int failures = 0;
    for (cpu_path path = 0; path < CPU_PATHS; path++) {
        const opl_kernels *kernels = cpu_has(path) ? opl_kernels_for(path) : NULL;
        int wrong = 0;
        for (uint16_t wave = 0; kernels && wave <= OPL_WAVE_MASK; wave++) {
            for (int offset = 0; offset <= OPL_QUIET_OFFSET; offset += OPL_OFFSET_SCALE)
                wrong += count_wrong(kernels, wave, (uint16_t)offset);
            wrong += count_wrong(kernels, wave, OPL_IDLE_OFFSET);
        }
        if (kernels)
            printf("path %d: %d wrong\n", (int)path, wrong);
        failures += wrong;
    }
    return failures != 0;
}
