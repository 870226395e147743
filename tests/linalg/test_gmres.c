#include "linalg/gmres.h"
#include "support/check.h"

enum { SIZE = 300 };

typedef struct {
    cw_complex diagonal;
    double noise; /* makes the operator slightly non-linear, as a fast product's rounding does */
    cw_status status;
} stencil;

static cw_status apply(void *context, const cw_complex *in, cw_complex *out, cw_error *err) {
    (void)err;
    const stencil *map = context;
    for (size_t i = 0; i < SIZE; i++)
        out[i] = map->diagonal * in[i] + 0.6 * CW_I * in[(i + 1) % SIZE] -
                 0.3 * cos((double)i) * in[(i + 17) % SIZE] + map->noise * cabs(in[i]);
    return map->status;
}

static cw_complex exact[SIZE], right[SIZE], solution[SIZE];
static cw_gmres_report report;

static cw_status solve(stencil map, double tolerance, size_t restart, size_t max_iterations) {
    for (size_t i = 0; i < SIZE; i++)
        exact[i] = cexp(CW_I * (double)(i * i));
    apply(&(stencil){.diagonal = 0.8 * CW_I}, exact, right, NULL);
    const cw_gmres_problem problem = {SIZE, apply, &map, tolerance, restart, max_iterations, NULL};
    return cw_gmres(&problem, right, solution, &report, NULL);
}

static double true_residual(void) {
    cw_complex image[SIZE];
    apply(&(stencil){.diagonal = 0.8 * CW_I}, solution, image, NULL);
    double misfit = 0.0, whole = 0.0;
    for (size_t i = 0; i < SIZE; i++) {
        misfit += cw_abs2(image[i] - right[i]);
        whole += cw_abs2(right[i]);
    }
    return sqrt(misfit / whole);
}

static const stencil plain = {.diagonal = 0.8 * I};

static void converges_with_and_without_restarts(void **state) {
    (void)state;
    static const size_t restarts[] = {0, 5, 16, 33, 1000};
    for (size_t r = 0; r < sizeof restarts / sizeof *restarts; r++) {
        assert_int_equal(solve(plain, 1e-13, restarts[r], 1000), CW_OK);
        assert_at_most(report.residual, 1e-13);
        assert_in_range(report.iterations, 40, 300);
        for (size_t i = 0; i < SIZE; i++)
            assert_near(solution[i], exact[i], 1e-11);
    }
}

static void reports_a_missed_tolerance_truthfully(void **state) {
    (void)state;
    assert_int_equal(solve(plain, 1e-13, 4, 10), CW_OK);
    assert_int_equal(report.iterations, 10);
    assert_near(report.residual, true_residual(), 1e-12);
    assert_int_equal(solve(plain, 1e-25, 0, 100000), CW_OK);
    assert_true(report.residual > 1e-18 && report.iterations <= SIZE);
    assert_int_equal(solve((stencil){0.8 * CW_I, 1e-7, CW_OK}, 1e-13, 0, 100000), CW_OK);
    assert_true(report.residual > 1e-13 && report.iterations <= SIZE);
}

static void failures_come_back(void **state) {
    (void)state;
    assert_int_equal(solve((stencil){.diagonal = NAN}, 1e-8, 0, 50), CW_ERR_NUMERIC);
    assert_int_equal(solve((stencil){1.0, 0.0, CW_ERR_MEMORY}, 1e-8, 0, 50), CW_ERR_MEMORY);
}

static cw_status double_it(void *context, const cw_complex *in, cw_complex *out, cw_error *err) {
    (void)context;
    (void)err;
    out[0] = 2.0 * in[0];
    out[1] = 2.0 * in[1];
    return CW_OK;
}

static void trivial_systems_end_at_once(void **state) {
    (void)state;
    const cw_gmres_problem problem = {2, double_it, NULL, 1e-12, 10, 10, NULL};
    for (size_t size = 0; size < 2; size++) {
        const cw_complex side[] = {(double)size, 0.0};
        assert_int_equal(cw_gmres(&problem, side, solution, &report, NULL), CW_OK);
        assert_int_equal(report.iterations, size);
        assert_near(solution[0], 0.5 * side[0], 1e-16);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(converges_with_and_without_restarts),
                                       cmocka_unit_test(reports_a_missed_tolerance_truthfully),
                                       cmocka_unit_test(failures_come_back),
                                       cmocka_unit_test(trivial_systems_end_at_once)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
