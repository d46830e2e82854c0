/* Every path's operator kernels against the tables, for every wave, phase and attenuation.
 * It needs no cmocka, so that it can be cross-built. */
#include <stdio.h>

#include "core/opl/simd/paths.h"

/* The spans start and end off the vectors' bounds, and run through every size of tail. */
static opl_span span_for(uint32_t round)
{
    const uint32_t from = round % 2 ? round % 7 : 0;
    return (opl_span){from, from + 1 + round * 11 % (OPL_BLOCK_FRAMES - from)};
}

static int count_wrong_signs(const opl_kernels *kernels, const opl_tone *tone, opl_span span)
{
    static opl_stream stream;
    const bool may_flip = kernels->play_signs(&stream, tone, span);
    int wrong = 0;
    for (uint32_t i = span.from; i < span.to; i++) {
        const int16_t output = opl_outputs(&stream)[i];
        wrong += output != opl_output(opl_position_at(tone, i), 0, tone->offset);
        wrong += !may_flip && output != opl_output(opl_position_at(tone, i), -1, tone->offset);
    }
    return wrong;
}

/* Plays every phase of one wave at one offset, both as a tone and from its track. */
static int count_wrong(const opl_kernels *kernels, uint16_t wave, uint16_t offset)
{
    static opl_stream streams[2];
    int16_t inputs[OPL_STREAM_SIZE] = {0};
    int wrong = 0;
    for (uint32_t phase = 0, round = offset / OPL_OFFSET_SCALE; phase < OPL_PHASES; round++) {
        const opl_span span = span_for(round);
        const opl_tone tone = {round * 77777 & OPL_PHASE_MASK, round * 4099 & OPL_PHASE_MASK, wave,
                               offset};
        for (uint32_t i = span.from; i < span.to; i++)
            inputs[i] = (int16_t)((int32_t)((phase + i - span.from - opl_position_at(&tone, i)) %
                                            OPL_PHASES) +
                                  ((int32_t)(i % 7) - 4) * OPL_PHASES);
        const opl_task tasks[] = {{&streams[0], &tone, inputs}, {&streams[1], NULL, inputs}};
        kernels->lay_out(&streams[1].track, &tone, span);
        kernels->play(tasks, 2, span);
        if (offset >= OPL_SILENT_OFFSET)
            wrong += count_wrong_signs(kernels, &tone, span);
        for (uint32_t i = span.from; i < span.to; i++, phase++) {
            const int16_t expected = opl_output(opl_position(phase << 9, wave), 0, offset);
            wrong += opl_outputs(&streams[0])[i] != expected;
            wrong += opl_outputs(&streams[1])[i] != expected;
        }
    }
    return wrong;
}

/* Adds up every number of terms, at the extremes that overflow 16 bits and between them. */
static int count_wrong_sums(const opl_kernels *kernels)
{
    int16_t outputs[OPL_BLOCK_FRAMES], sums[OPL_BLOCK_FRAMES];
    const int16_t *terms[2 * OPL_OPERATORS];
    for (int i = 0; i < OPL_BLOCK_FRAMES; i++)
        outputs[i] = (int16_t)(i * 8169 / (OPL_BLOCK_FRAMES - 1) - 4085);
    int wrong = 0;
    for (int count = 0; count < 2 * OPL_OPERATORS; terms[count++] = outputs) {
        kernels->add(sums, terms, (size_t)count);
        for (int i = 0; i < OPL_BLOCK_FRAMES; i++)
            wrong += sums[i] != chip_clamp(count * outputs[i]);
    }
    return wrong;
}

int main(void)
{
    int failures = 0;
    for (cpu_path path = 0; path < CPU_PATHS; path++) {
        const opl_kernels *kernels = cpu_has(path) ? opl_kernels_for(path) : NULL;
        int wrong = kernels ? count_wrong_sums(kernels) : 0;
        for (uint16_t wave = 0; kernels && wave < OPL_WAVES; wave++) {
            for (int offset = 0; offset <= OPL_SILENT_OFFSET; offset += OPL_OFFSET_SCALE)
                wrong += count_wrong(kernels, wave, (uint16_t)offset);
            wrong += count_wrong(kernels, wave, OPL_IDLE_OFFSET);
        }
        if (kernels)
            printf("path %d: %d wrong\n", (int)path, wrong);
        failures += wrong;
    }
    return failures != 0;
}
