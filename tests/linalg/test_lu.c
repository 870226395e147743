#include "base/memory.h"
#include "linalg/lu.h"
#include "support/check.h"
#include "support/linear_system.h"

#include <omp.h>

enum { SIDES = 200 };

static void *in_precision(bool single, cw_complex *values, size_t count) {
    if (!single)
        return values;
    cw_single *rounded = CW_NEW(cw_single, count);
    require(rounded);
    for (size_t i = 0; i < count; i++)
        rounded[i] = (cw_single)values[i];
    free(values);
    return rounded;
}

static cw_lu unfactored(const linear_system *system, bool single) {
    const size_t size = system->size, stride = size + 3;
    cw_complex *entries = CW_NEW(cw_complex, stride * size);
    int *pivots = CW_NEW(int, size);
    require(entries && pivots);
    system_source(system).fill(system, 0, size, 0, size, entries, stride);
    return (cw_lu){{single, size, size, stride, in_precision(single, entries, stride * size)},
                   pivots};
}

static double solve_error(size_t size, bool single) {
    const linear_system system = {.size = size};
    const cw_lu lu = unfactored(&system, single);
    cw_error err;
    assert_ok(cw_lu_factor(&lu, NULL, &err), err);
    const cw_block sides = {single, size, SIDES, size,
                            in_precision(single, system_rights(&system, SIDES), size * SIDES)};
    cw_lu_solve(&lu, 1, sides.entries);
    cw_lu_solve(&lu, 3, cw_block_part(sides, 0, size, 1, 3).entries);
    cw_lu_solve(&lu, SIDES - 4, cw_block_part(sides, 0, size, 4, SIDES - 4).entries);
    cw_complex *solutions = CW_NEW(cw_complex, size * SIDES);
    require(solutions);
    for (size_t i = 0; i < size * SIDES; i++)
        solutions[i] = cw_block_entry(sides, i % size, i / size);
    const double error = system_error(&system, SIDES, solutions);
    free(solutions);
    free(sides.entries);
    free(lu.block.entries);
    free(lu.pivots);
    return error;
}

/* Each size is just enough for that many threads to share panels; the last panel is ragged. */
static void panels_give_the_solution_on_any_number_of_threads(void **state) {
    (void)state;
    for (size_t threads = 1; threads <= 3; threads++) {
        omp_set_num_threads((int)threads);
        assert_at_most(solve_error(512 * threads + 1, true), 3e-5);
        assert_at_most(solve_error(512 * threads + 45, false), 1e-13);
    }
}

/* Too small to share among threads, and so left to OpenBLAS, whose threaded 3M product hangs. */
static void middling_products_finish_on_several_threads(void **state) {
    (void)state;
    omp_set_num_threads(2);
    const size_t rows = 201, inner = 150;
    cw_complex *ones = CW_NEW(cw_complex, rows * inner), *target = CW_NEW(cw_complex, rows * rows);
    require(ones && target);
    for (size_t i = 0; i < rows * inner; i++)
        ones[i] = 1;
    cw_block_subtract_product((cw_block){false, rows, rows, rows, target},
                              (cw_block){false, rows, inner, rows, ones},
                              (cw_block){false, inner, rows, inner, ones});
    assert_near(target[rows * rows - 1], -(double)inner, 1e-12);
    assert_at_most(solve_error(330, false), 1e-13);
    free(ones);
    free(target);
}

static int stop_once_started(void *context, const char *stage, double fraction) {
    (void)context;
    (void)stage;
    return fraction > 0.0;
}

static void stops_midway_when_asked(void **state) {
    (void)state;
    omp_set_num_threads(1);
    const cw_lu lu = unfactored(&(linear_system){.size = 1100}, true);
    assert_int_equal(cw_lu_factor(&lu, &(cw_progress){stop_once_started, NULL}, NULL),
                     CW_ERR_INTERRUPTED);
    assert_int_equal(lu.pivots[1099], 0);
    free(lu.block.entries);
    free(lu.pivots);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(panels_give_the_solution_on_any_number_of_threads),
        cmocka_unit_test(middling_products_finish_on_several_threads),
        cmocka_unit_test(stops_midway_when_asked)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
