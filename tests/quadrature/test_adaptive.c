#include "chebwave/quadrature.h"
#include "support/check.h"

/* K(d) at d = x - alpha, with an antiderivative that is 0 at d = 0. */
typedef struct {
    cw_complex (*value)(double d), (*primitive)(double d);
    double alpha;
} example;

static cw_complex wavy(double d) {
    const cw_complex wave = cexp(40 * CW_I * d);
    return wave * ((1 + 40 * CW_I * d) * log(fabs(d)) + 1);
}

static cw_complex wavy_primitive(double d) {
    return d == 0 ? 0 : d * cexp(40 * CW_I * d) * log(fabs(d));
}

static cw_complex squared_log(double d) {
    return pow(log(fabs(d)), 2);
}

static cw_complex squared_log_primitive(double d) {
    return d == 0 ? 0 : d * (pow(log(fabs(d)) - 1, 2) + 1);
}

static cw_complex kinked(double d) {
    return log(fabs(d)) + fabs(d - 0.37) + (d > 0.11);
}

static cw_complex kinked_primitive(double d) {
    const double kink = ((d - 0.37) * fabs(d - 0.37) + 0.37 * 0.37) / 2;
    return d == 0 ? 0 : d * (log(fabs(d)) - 1) + kink + fmax(0, d - 0.11);
}

static cw_complex steep(double d) {
    return pow(fabs(d), -0.9);
}

static cw_complex steep_primitive(double d) {
    return copysign(10 * pow(fabs(d), 0.1), d);
}

static cw_complex pole(double d) {
    return 1 / d;
}

static cw_complex root(double d) {
    return sqrt(d);
}

/* It ignores the offset, as a formula in x must. */
static void integrand(void *context, double x, double offset, double *value) {
    (void)offset;
    const example *chosen = context;
    const cw_complex z = chosen->value(x - chosen->alpha);
    value[0] = creal(z);
    value[1] = cimag(z);
}

static cw_status integrate(example chosen, double tolerance, cw_complex *value, double *estimate) {
    return cw_logcheb_adaptive(integrand, &chosen, 2, -1, 1, chosen.alpha, tolerance,
                               (double *)value, estimate, NULL, NULL);
}

static cw_status check_honest(example chosen, double tolerance) {
    cw_complex value;
    double estimate;
    const cw_status status = integrate(chosen, tolerance, &value, &estimate);
    require(status == CW_OK || status == CW_INACCURATE);
    const cw_complex exact =
        chosen.primitive(1 - chosen.alpha) - chosen.primitive(-1 - chosen.alpha);
    assert_near(value, exact, status == CW_OK ? tolerance * cabs(exact) + 1e-14 : estimate);
    assert_near(value, exact, estimate + 1e-14);
    return status;
}

static void reaches_the_tolerance_wherever_alpha_is(void **state) {
    (void)state;
    static const double alphas[] = {-1, -0.7, 0, 0.25, 0.999999, 1 - 1e-15, 1};
    for (size_t i = 0; i < sizeof alphas / sizeof *alphas; i++)
        for (int digits = 3; digits <= 12; digits += 3) {
            const double tolerance = pow(10, -digits);
            assert_int_equal(check_honest((example){wavy, wavy_primitive, alphas[i]}, tolerance),
                             CW_OK);
            assert_int_equal(
                check_honest((example){kinked, kinked_primitive, alphas[i]}, tolerance), CW_OK);
        }
}

static void stronger_singularities_are_right_or_say_so(void **state) {
    (void)state;
    for (int digits = 3; digits <= 12; digits += 3) {
        const double tolerance = pow(10, -digits);
        assert_int_equal(check_honest((example){steep, steep_primitive, 0}, tolerance), CW_OK);
        assert_int_equal(check_honest((example){steep, steep_primitive, 0.3}, tolerance),
                         CW_INACCURATE);
        check_honest((example){squared_log, squared_log_primitive, 0.3}, tolerance);
    }
}

static void an_integral_that_does_not_exist_is_never_accepted(void **state) {
    (void)state;
    cw_complex value;
    double estimate;
    assert_int_equal(integrate((example){pole, NULL, 0}, 1e-3, &value, &estimate), CW_INACCURATE);
    assert_int_equal(integrate((example){pole, NULL, -1}, 0.1, &value, &estimate), CW_INACCURATE);
    assert_int_equal(integrate((example){root, NULL, 0}, 1e-3, &value, &estimate), CW_ERR_INPUT);
    assert_int_equal(integrate((example){wavy, NULL, 0}, 0, &value, &estimate), CW_ERR_INPUT);
}

/* The real part of x^p + c x^q. */
typedef struct {
    cw_complex p, c, q;
} powers;

static void sum_of_powers(void *context, double x, double offset, double *value) {
    (void)offset;
    const powers *k = context;
    *value = creal(cpow(x, k->p) + k->c * cpow(x, k->q));
}

static void check_powers(powers k) {
    const double exact = creal(1 / (k.p + 1) + k.c / (k.q + 1));
    for (int digits = 2; digits <= 11; digits++) {
        double value, estimate;
        cw_error err;
        assert_ok(cw_logcheb_adaptive(sum_of_powers, &k, 1, 0, 1, 0, pow(10, -digits), &value,
                                      &estimate, NULL, &err),
                  err);
        assert_near(value, exact, estimate);
    }
}

static void changes_that_pass_through_zero_are_not_convergence(void **state) {
    (void)state;
    static const double exponents[] = {-0.9, -0.75, -0.5, 0}, rates[] = {0.1, 0.3, 0.5, 1, 2, 3};
    for (size_t i = 0; i < sizeof exponents / sizeof *exponents; i++)
        for (size_t j = 0; j < sizeof rates / sizeof *rates; j++) {
            check_powers((powers){.p = CMPLX(exponents[i], rates[j])});
            check_powers((powers){exponents[i], -pow(10, 1 + rates[j]), exponents[i] + 0.25});
        }
}

static void log_of_offset(void *calls, double x, double offset, double *value) {
    (void)x;
    ++*(size_t *)calls;
    *value = log(fabs(offset));
}

static void offsets_keep_the_digits_far_from_the_origin(void **state) {
    (void)state;
    size_t calls = 0, evaluations;
    double value;
    cw_error err;
    assert_ok(cw_logcheb_adaptive(log_of_offset, &calls, 1, 1e6 - 1, 1e6 + 1, 1e6, 1e-13, &value,
                                  NULL, &evaluations, &err),
              err);
    assert_near(value, -2, 2e-13);
    assert_int_equal(calls, evaluations);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reaches_the_tolerance_wherever_alpha_is),
        cmocka_unit_test(stronger_singularities_are_right_or_say_so),
        cmocka_unit_test(an_integral_that_does_not_exist_is_never_accepted),
        cmocka_unit_test(changes_that_pass_through_zero_are_not_convergence),
        cmocka_unit_test(offsets_keep_the_digits_far_from_the_origin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
