/* The engine and the oracle both give every frame of the YM2413's vectors. */
#include "core/opll/opll.h"
#include "tests/opll/oracle.h"
#include "tests/support/unit.h"
#include "tests/support/vector.h"

#include <stdlib.h>

static opll_scratch scratch;

enum { VECTORS = 20, CRYSTAL_HZ = 3579545 };

static void run_engine(const chip_job *job)
{
    opll_chip chip;
    opll_reset(&chip);
    opll_render(&chip, &scratch, job);
}

static void run_oracle(const chip_job *job)
{
    opll_oracle chip;
    opll_oracle_reset(&chip);
    opll_oracle_render(&chip, job);
}

static void check_vectors(void (*run)(const chip_job *))
{
    size_t index = 0;
    for (vector loaded; vector_load(&loaded, "ym2413", index); vector_free(&loaded), index++) {
        assert_int_equal(loaded.clock_hz, CRYSTAL_HZ); /* so a cycle is a tick */
        const size_t frames = (size_t)(loaded.end_cycle / OPLL_FRAME_TICKS);
        chip_write *writes = calloc(loaded.access_count, sizeof *writes);
        int16_t *samples = calloc(frames, sizeof *samples);
        for (size_t i = 0; i < loaded.access_count; i++) {
            const vector_access *access = &loaded.accesses[i];
            writes[i] = (chip_write){access->cycle, access->port & 1, access->value};
        }
        run(&(chip_job){writes, loaded.access_count, NULL, samples, frames, NULL});
        assert_true(vector_matches(&loaded, samples, frames, 1));
        free(samples);
        free(writes);
    }
    assert_int_equal(index, VECTORS);
}

static void the_engine_matches_every_vector(void **state)
{
    (void)state;
    check_vectors(run_engine);
}

static void the_oracle_matches_every_vector(void **state)
{
    (void)state;
    check_vectors(run_oracle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_engine_matches_every_vector),
                                       cmocka_unit_test(the_oracle_matches_every_vector)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
