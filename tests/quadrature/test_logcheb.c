#include "chebwave/quadrature.h"
#include "support/check.h"

#include <gsl/gsl_integration.h>
#include <stdbool.h>
#include <string.h>

enum { MAX_NODES = 128 };

static cw_logcheb *make(double lower, double upper, double alpha, size_t n1, size_t n2,
                        unsigned flags) {
    cw_logcheb *plan;
    cw_error err;
    assert_ok(cw_logcheb_create(lower, upper, alpha, n1, n2, flags, &plan, &err), err);
    return plan;
}

static double chebyshev(double x, void *order) {
    return cos(*(double *)order * acos(fmax(-1, fmin(1, x))));
}

/* By QUADPACK's rule for a logarithm at an end. */
static double side_moment(double order, double from, double to, bool singular_at_from) {
    double value = 0, error;
    gsl_integration_workspace *space = gsl_integration_workspace_alloc(200);
    gsl_integration_qaws_table *table =
        gsl_integration_qaws_table_alloc(0, 0, singular_at_from, !singular_at_from);
    if (from < to)
        gsl_integration_qaws(&(gsl_function){chebyshev, &order}, from, to, table, 1e-13, 0, 200,
                             space, &value, &error);
    gsl_integration_qaws_table_free(table);
    gsl_integration_workspace_free(space);
    return value;
}

static void moments_match_quadpack(void **state) {
    (void)state;
    static const double alphas[] = {-1, -0.9, 0, 0.25, 1};
    for (size_t i = 0; i < sizeof alphas / sizeof *alphas; i++) {
        double plain[40], logarithmic[40];
        cw_error err;
        assert_ok(cw_logcheb_moments(alphas[i], 40, plain, logarithmic, &err), err);
        assert_near(plain[2], -2.0 / 3, 1e-16);
        for (int k = 0; k < 40; k++)
            assert_near(logarithmic[k],
                        side_moment(k, -1, alphas[i], false) + side_moment(k, alphas[i], 1, true),
                        1e-13);
    }
}

static void both_methods_recover_known_coefficients(void **state) {
    (void)state;
    cw_logcheb *plan = make(2, 6, 3.3, 5, 2, 0);
    cw_complex samples[7], a[5], b[2], value;
    for (size_t j = 0; j < 7; j++) {
        const double t = (cw_logcheb_nodes(plan)[j] - 4) / 2;
        samples[j] = 3 + CW_I * (2 * t * t - 1) + (2 * CW_I - t) * log(fabs(t + 0.35));
    }
    for (cw_logcheb_method method = CW_LOGCHEB_DIRECT; method <= CW_LOGCHEB_GMRES; method++) {
        cw_logcheb_fit *fit;
        cw_error err;
        assert_ok(cw_logcheb_fit_create(plan, (double *)samples, 2, method, &fit, &err), err);
        assert_ok(cw_logcheb_fit_coefficients(fit, 0, (double *)a, (double *)b, &err), err);
        assert_at_most(cabs(a[0] - 3) + cabs(a[1]) + cabs(a[2] - CW_I) + cabs(a[4]), 1e-12);
        assert_at_most(cabs(b[0] - 2 * CW_I) + cabs(b[1] + 1), 1e-12);
        assert_ok(cw_logcheb_fit_evaluate(fit, 6, (double *)&value, &err), err);
        assert_near(value, 3 + CW_I + (2 * CW_I - 1) * log(1.35), 1e-12);
        assert_int_equal(cw_logcheb_fit_evaluate(fit, 3.3, (double *)&value, &err), CW_ERR_INPUT);
        assert_int_equal(cw_logcheb_fit_evaluate(fit, 6.1, (double *)&value, &err), CW_ERR_INPUT);
        assert_int_equal(cw_logcheb_fit_coefficients(fit, 1, NULL, NULL, &err), CW_ERR_INPUT);
        cw_logcheb_fit_free(fit);
    }
    cw_logcheb_free(plan);
}

/* The derivative of sin(d) (log|d| - 1). */
static double singular(double d) {
    return cos(d) * (log(fabs(d)) - 1) + sin(d) / d;
}

static double primitive(double d) {
    return d == 0 ? 0 : sin(d) * (log(fabs(d)) - 1);
}

static void check_fit(const cw_logcheb *plan, double alpha, cw_logcheb_method method,
                      double bound) {
    double samples[MAX_NODES], value;
    for (size_t j = 0; j < cw_logcheb_size(plan); j++)
        samples[j] = singular(cw_logcheb_offsets(plan)[j]);
    cw_logcheb_fit *fit;
    cw_error err;
    const double exact = primitive(1 - alpha) - primitive(-alpha);
    assert_ok(cw_logcheb_integrate(plan, samples, 1, &value, &err), err);
    assert_near(value, exact, bound);
    assert_ok(cw_logcheb_fit_create(plan, samples, 1, method, &fit, &err), err);
    cw_logcheb_fit_integral(fit, &value);
    assert_near(value, exact, bound);
    for (int i = 1; i < 10; i += 2) {
        assert_ok(cw_logcheb_fit_evaluate(fit, 0.1 * i, &value, &err), err);
        assert_near(value, singular(0.1 * i - alpha), 10 * bound);
    }
    cw_logcheb_fit_free(fit);
}

static void splitting_serves_any_singular_point(void **state) {
    (void)state;
    static const double alphas[] = {0, 1e-9, 0.25, 0.6, 1};
    for (size_t i = 0; i < sizeof alphas / sizeof *alphas; i++) {
        cw_logcheb *plan = make(0, 1, alphas[i], 29, 3, CW_LOGCHEB_SPLIT);
        assert_int_equal(cw_logcheb_piece_count(plan), alphas[i] > 0 && alphas[i] < 1 ? 2 : 1);
        for (size_t j = 1; j < cw_logcheb_size(plan); j++)
            assert_true(cw_logcheb_nodes(plan)[j] > cw_logcheb_nodes(plan)[j - 1]);
        check_fit(plan, alphas[i], CW_LOGCHEB_DIRECT, 2e-12);
        check_fit(plan, alphas[i], CW_LOGCHEB_GMRES, 2e-12);
        cw_logcheb_free(plan);
    }
}

static void more_logarithms_than_polynomials_work(void **state) {
    (void)state;
    cw_logcheb *plan = make(0, 1, 0, 3, 13, 0);
    check_fit(plan, 0, CW_LOGCHEB_DIRECT, 1e-7);
    check_fit(plan, 0, CW_LOGCHEB_GMRES, 1e-7);
    cw_logcheb_free(plan);
}

static void no_logarithms_give_fejers_rule(void **state) {
    (void)state;
    cw_logcheb *plan = make(-1, 1, -1, 3, 0, 0);
    assert_near(cw_logcheb_weights(plan)[0], 4.0 / 9, 1e-16);
    assert_near(cw_logcheb_weights(plan)[1], 10.0 / 9, 3e-16);
    cw_logcheb_fit *fit;
    cw_error err;
    double value;
    assert_ok(cw_logcheb_fit_create(plan, cw_logcheb_nodes(plan), 1, CW_LOGCHEB_GMRES, &fit, &err),
              err);
    assert_ok(cw_logcheb_fit_evaluate(fit, -1, &value, &err), err);
    assert_near(value, -1, 1e-15);
    cw_logcheb_fit_free(fit);
    cw_logcheb_free(plan);
}

/* The values are from the inverse matrix in 40-digit arithmetic. */
static void conditioning_is_reported(void **state) {
    (void)state;
    static const double conditions[] = {5.24242e+03, 1.39423e+08, 1.12466e+12};
    static const double amplifications[] = {1.0, 5.01919, 400.506};
    for (size_t n2 = 1; n2 <= 3; n2++) {
        cw_logcheb *plan = make(-1, 1, -1, 32 - n2, n2, 0);
        double condition;
        cw_error err;
        assert_ok(cw_logcheb_condition(plan, &condition, &err), err);
        assert_near(condition / conditions[n2 - 1], 1, 1e-4);
        assert_near(cw_logcheb_amplification(plan) / amplifications[n2 - 1], 1, 1e-4);
        cw_logcheb_free(plan);
    }
}

/* Whatever the sizes, a plan that is called good integrates its own basis. */
static void an_ill_conditioned_choice_is_right_or_says_so(void **state) {
    (void)state;
    size_t warned = 0;
    for (int place = 0; place < 3; place++)
        for (size_t n1 = 1; n1 <= 64; n1 *= 4)
            for (size_t n2 = 1; n2 <= 64; n2 += 1 + n2 / 2) {
                const double alpha = 0.5 * place - 1;
                cw_logcheb *plan;
                double samples[MAX_NODES], value, exact;
                if (cw_logcheb_create(-1, 1, alpha, n1, n2, 0, &plan, NULL) == CW_OK) {
                    for (size_t j = 0; j < n1 + n2; j++)
                        samples[j] = 1 + log(fabs(cw_logcheb_offsets(plan)[j]));
                    require(cw_logcheb_integrate(plan, samples, 1, &value, NULL) == CW_OK);
                    require(cw_logcheb_moments(alpha, 1, NULL, &exact, NULL) == CW_OK);
                    assert_near(value, 2 + exact, 1e-5);
                } else {
                    warned++;
                }
                cw_logcheb_free(plan);
            }
    assert_in_range(warned, 1, 80);
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    cw_logcheb *plan;
    cw_error err;
    assert_int_equal(cw_logcheb_create(-1, 1, 0, 4, 1, 0, &plan, &err), CW_ERR_INPUT);
    assert_non_null(strstr(err.message, "one of the 5 nodes"));
    assert_int_equal(cw_logcheb_create(-1, 1, 2, 4, 1, 0, &plan, &err), CW_ERR_INPUT);
    assert_int_equal(cw_logcheb_create(1, -1, 0, 4, 2, 0, &plan, &err), CW_ERR_INPUT);
    assert_int_equal(cw_logcheb_create(0, INFINITY, 0, 4, 2, 0, &plan, &err), CW_ERR_INPUT);
    assert_int_equal(cw_logcheb_create(-1, 1, NAN, 4, 2, 0, &plan, &err), CW_ERR_INPUT);
    assert_int_equal(cw_logcheb_create(-1, 1, 1, 0, 2, 0, &plan, &err), CW_ERR_INPUT);
    assert_int_equal(cw_logcheb_create(-1, 1, 1, SIZE_MAX, 2, 0, &plan, &err), CW_ERR_INPUT);
    assert_int_equal(cw_logcheb_create(-1, 1, 1, 4, 2, 6, &plan, NULL), CW_ERR_INPUT);
    assert_null(plan);
    plan = make(-1, 1, 1, 1, 1, 0);
    double value;
    assert_int_equal(cw_logcheb_integrate(plan, (double[]){1, NAN}, 1, &value, &err), CW_ERR_INPUT);
    assert_int_equal(cw_logcheb_integrate(plan, (double[]){1, 1}, 3, &value, &err), CW_ERR_INPUT);
    cw_logcheb_free(plan);
}

static void threads_make_and_share_plans(void **state) {
    (void)state;
    cw_logcheb *shared = make(0, 1, 0, 29, 3, 0);
#pragma omp parallel for num_threads(4)
    for (size_t i = 0; i < 32; i++) {
        cw_logcheb *own = make(0, 1, 1, 30 + i, 2, 0);
        check_fit(own, 1, CW_LOGCHEB_DIRECT, 1e-8);
        check_fit(shared, 0, CW_LOGCHEB_GMRES, 2e-12);
        cw_logcheb_free(own);
    }
    cw_logcheb_free(shared);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moments_match_quadpack),
        cmocka_unit_test(both_methods_recover_known_coefficients),
        cmocka_unit_test(splitting_serves_any_singular_point),
        cmocka_unit_test(more_logarithms_than_polynomials_work),
        cmocka_unit_test(no_logarithms_give_fejers_rule),
        cmocka_unit_test(conditioning_is_reported),
        cmocka_unit_test(an_ill_conditioned_choice_is_right_or_says_so),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(threads_make_and_share_plans),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
