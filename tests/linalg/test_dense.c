#include "support/check.h"
#include "support/linear_system.h"

#include <stdlib.h>
#include <string.h>

enum { REFINED = 523 }; /* large enough for single-precision factors */

static cw_dense *factored(const linear_system *system, cw_dense_options options) {
    const cw_matrix_source source = system_source(system);
    cw_dense *dense;
    cw_error err;
    assert_ok(cw_dense_create(&source, &options, &dense, &err), err);
    return dense;
}

static cw_status refusal(const linear_system *system, cw_dense_options options) {
    const cw_matrix_source source = system_source(system);
    cw_dense *dense;
    const cw_status status = cw_dense_create(&source, &options, &dense, NULL);
    assert_null(dense);
    return status;
}

static void solves_every_size_to_rounding(void **state) {
    (void)state;
    static const size_t sizes[] = {1, 2, 7, 64, 193, 385, REFINED, 801};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        const linear_system system = {.size = sizes[i]};
        cw_dense *dense = factored(&system, (cw_dense_options){0});
        for (size_t count = 1; count < 12; count += 2 * count)
            assert_at_most(system_solve_error(&system, dense, count, 0.0), 3e-14);
        assert_int_equal(cw_dense_is_single(dense), sizes[i] >= REFINED);
        cw_dense_free(dense);
    }
}

static void meets_each_accuracy_for_many_sides(void **state) {
    (void)state;
    const linear_system system = {.size = REFINED};
    cw_dense *dense = factored(&system, (cw_dense_options){0});
    const double loose = system_solve_error(&system, dense, 40, 1e-2);
    assert_at_most(loose, 1e-2);
    assert_true(loose > 1e-9); /* no refinement was spent on it */
    for (int digits = 4; digits <= 13; digits += 3) {
        const double accuracy = pow(10.0, -digits);
        assert_at_most(system_solve_error(&system, dense, 20, accuracy), accuracy);
    }
    assert_at_most(system_solve_error(&system, dense, 401, 1e-11), 1e-11);
    cw_dense_free(dense);
}

static void scales_beyond_single_range_do_no_harm(void **state) {
    (void)state;
    const linear_system system = {.size = REFINED, .decades = 60.0};
    for (int double_only = 0; double_only < 2; double_only++) {
        cw_dense *dense = factored(&system, (cw_dense_options){.double_only = double_only});
        assert_at_most(system_solve_error(&system, dense, 2, 1e-12), 1e-11);
        assert_int_equal(cw_dense_is_single(dense), !double_only);
        cw_dense_free(dense);
    }
}

static void ill_conditioning_costs_only_what_it_must(void **state) {
    (void)state;
    for (int digits = 2; digits <= 10; digits++) {
        const linear_system system = {.size = REFINED, .dependence = pow(10.0, -digits)};
        cw_dense *dense = factored(&system, (cw_dense_options){0});
        assert_at_most(system_solve_error(&system, dense, 1, 1e-13), 2e-14 / system.dependence);
        assert_true(digits < 7 || !cw_dense_is_single(dense));
        cw_dense_free(dense);
    }
}

/* The identity less a rank-one matrix with eigenvalue 1 - 1e-9, whose left and right eigenvectors
 * are so small at the last index that no pivot betrays it. */
static cw_complex deceptive_entry(size_t row, size_t column) {
    const double last = 1e-3, weight = (1.0 - 1e-9) / (REFINED - 1 + last * last);
    return (row == column) -
           weight * (row + 1 == REFINED ? last : 1.0) * (column + 1 == REFINED ? last : 1.0);
}

static void fill_deceptive(const void *context, size_t row, size_t rows, size_t column,
                           size_t columns, cw_complex *block, size_t stride) {
    (void)context;
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++)
            block[j * stride + i] = deceptive_entry(row + i, column + j);
}

static void stalled_refinement_falls_back_to_double(void **state) {
    (void)state;
    const cw_matrix_source source = {.size = REFINED, .fill = fill_deceptive};
    cw_complex vector[REFINED] = {0};
    for (size_t i = 0; i < REFINED; i++)
        for (size_t j = 0; j < REFINED; j++)
            vector[i] += deceptive_entry(i, j) * cos((double)j);
    cw_dense *dense;
    cw_error err;
    assert_ok(cw_dense_create(&source, &(cw_dense_options){0}, &dense, &err), err);
    assert_true(cw_dense_is_single(dense));
    assert_ok(cw_dense_solve(dense, 1, vector, 1e-10, &err), err);
    assert_false(cw_dense_is_single(dense));
    for (size_t i = 0; i < REFINED; i++)
        assert_near(vector[i], cos((double)i), 1e-6);
    cw_dense_free(dense);
}

static void refuses_singular_and_non_finite_matrices(void **state) {
    (void)state;
    for (size_t size = 30; size <= REFINED; size += REFINED - 30) {
        const linear_system flawed[] = {{.size = size, .dependence = 1e-300},
                                        {.size = size, .flaw = NAN},
                                        {.size = size, .flaw = CMPLX(0.0, INFINITY)}};
        for (size_t i = 0; i < 3; i++)
            assert_int_equal(refusal(&flawed[i], (cw_dense_options){0}), CW_ERR_NUMERIC);
    }
}

static void zero_and_non_finite_sides(void **state) {
    (void)state;
    const linear_system system = {.size = REFINED};
    cw_dense *dense = factored(&system, (cw_dense_options){0});
    cw_complex vector[REFINED] = {0};
    assert_int_equal(cw_dense_solve(dense, 1, vector, 1e-12, NULL), CW_OK);
    for (size_t i = 0; i < REFINED; i++)
        assert_true(vector[i] == 0.0);
    vector[5] = NAN;
    assert_int_equal(cw_dense_solve(dense, 1, vector, 1e-2, NULL), CW_ERR_NUMERIC);
    assert_at_most(system_solve_error(&system, dense, 1, 1e-12), 1e-12);
    cw_dense_free(dense);
}

static void keeps_within_the_memory_given(void **state) {
    (void)state;
    const linear_system system = {.size = REFINED};
    const size_t least = (size_t)cw_dense_bytes(REFINED, false);
    assert_int_equal(refusal(&system, (cw_dense_options){.memory = least - 1}), CW_ERR_MEMORY);
    cw_dense *dense = factored(&system, (cw_dense_options){.memory = least, .distributed = true});
    assert_false(cw_dense_is_single(dense));
    assert_at_most(system_solve_error(&system, dense, 1, 1e-12), 1e-12);
    cw_dense_free(dense);
}

static int stop_at(void *context, const char *stage, double fraction) {
    (void)fraction;
    return strcmp(stage, context) == 0;
}

static void can_be_interrupted(void **state) {
    (void)state;
    const linear_system system = {.size = REFINED};
    const cw_progress stops[] = {{stop_at, "fill"}, {stop_at, "factor"}};
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(refusal(&system, (cw_dense_options){.progress = &stops[i]}),
                         CW_ERR_INTERRUPTED);
}

static void works_inside_a_parallel_region(void **state) {
    (void)state;
    double errors[3];
#pragma omp parallel for num_threads(3)
    for (size_t i = 0; i < 3; i++) {
        const linear_system system = {.size = REFINED + i};
        cw_dense *dense = factored(&system, (cw_dense_options){0});
        errors[i] = system_solve_error(&system, dense, 1 + 4 * i, 1e-12);
        cw_dense_free(dense);
    }
    for (size_t i = 0; i < 3; i++)
        assert_at_most(errors[i], 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(solves_every_size_to_rounding),
                                       cmocka_unit_test(meets_each_accuracy_for_many_sides),
                                       cmocka_unit_test(scales_beyond_single_range_do_no_harm),
                                       cmocka_unit_test(ill_conditioning_costs_only_what_it_must),
                                       cmocka_unit_test(stalled_refinement_falls_back_to_double),
                                       cmocka_unit_test(refuses_singular_and_non_finite_matrices),
                                       cmocka_unit_test(zero_and_non_finite_sides),
                                       cmocka_unit_test(keeps_within_the_memory_given),
                                       cmocka_unit_test(can_be_interrupted),
                                       cmocka_unit_test(works_inside_a_parallel_region)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
