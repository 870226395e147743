#include "quadrature/gauss.h"
#include "quadrature/moments.h"
#include "quadrature/panel_rule.h"
#include "support/check.h"

#include <string.h>

enum { MAX_DEGREE = 80 };

static cw_self_rule make(cw_self_rule_choice choice, double s, int degree, double tolerance) {
    cw_self_rule rule;
    cw_error err;
    assert_ok(cw_self_rule_create(&choice, s, degree, tolerance, &rule, &err), err);
    return rule;
}

static cw_self_rule_choice choose(cw_self_rule_kind kind, int n1, int n2, int levels) {
    return (cw_self_rule_choice){.kind = kind, .n1 = n1, .n2 = n2, .levels = levels};
}

/* The worst error on T_k log|t - s| and on T_k, for k up to the degree. */
static double worst_error(cw_self_rule_choice choice, double s, int degree, double tolerance) {
    cw_self_rule rule = make(choice, s, degree, tolerance);
    long double singular[MAX_DEGREE + 1], plain[MAX_DEGREE + 1] = {0};
    cw_chebyshev_log_moments(s, (size_t)degree + 1, singular);
    for (size_t j = 0; j < rule.count; j++) {
        const long double t = (long double)s + rule.offsets[j];
        const long double log_weight = rule.weights[j] * logl(fabsl(rule.offsets[j])) +
                                       (rule.log_weights ? rule.log_weights[j] : 0);
        long double previous = t, current = 1;
        for (int k = 0; k <= degree; k++) {
            singular[k] -= log_weight * current;
            plain[k] += rule.weights[j] * current;
            const long double next = 2 * t * current - previous;
            previous = current;
            current = next;
        }
    }
    cw_self_rule_release(&rule);
    long double worst = 0;
    for (int k = 0; k <= degree; k++) {
        const long double error =
            fabsl(singular[k]) + fabsl(plain[k] - cw_chebyshev_moment((size_t)k));
        worst = error <= worst ? worst : error;
    }
    return (double)worst;
}

/* The tolerance is relative to the integral of |K|, which is about 2 for these integrands. */
static void check_tolerances(cw_self_rule_choice choice, int most_digits) {
    static const int degrees[] = {0, 3, 16, 31, 48, MAX_DEGREE};
    double points[26] = {-1, 1};
    double weights[24];
    cw_gauss_legendre(24, points + 2, weights);
    for (int digits = 2; digits <= most_digits; digits += 2)
        for (size_t d = 0; d < sizeof degrees / sizeof *degrees; d++)
            for (size_t i = 0; i < 14; i++) {
                const double tolerance = pow(10, -digits);
                assert_at_most(worst_error(choice, points[i], degrees[d], tolerance),
                               2 * tolerance);
            }
}

static void default_rule_meets_every_tolerance(void **state) {
    (void)state;
    check_tolerances(cw_self_rule_default(), 14);
}

static void free_numbers_make_up_for_given_ones(void **state) {
    (void)state;
    check_tolerances(choose(CW_SELF_LOGCHEB, -1, 1, -1), 12);
    check_tolerances(choose(CW_SELF_LOGCHEB, 13, 3, -1), 12);
    check_tolerances(choose(CW_SELF_LOGCHEB, -1, -1, 8), 12);
}

static void rivals_meet_the_tolerances_in_their_reach(void **state) {
    (void)state;
    check_tolerances(choose(CW_SELF_TANH_SINH, -1, -1, -1), 14);
    check_tolerances(choose(CW_SELF_KERNEL_SPLIT, -1, -1, -1), 14);
    check_tolerances(choose(CW_SELF_GRADED, -1, -1, -1), 2);
}

static void plain_gauss_converges_at_second_order(void **state) {
    (void)state;
    const double coarse = worst_error(choose(CW_SELF_GAUSS, 64, -1, -1), 0.3, 2, 1e-8);
    const double fine = worst_error(choose(CW_SELF_GAUSS, 128, -1, -1), 0.3, 2, 1e-8);
    assert_near(coarse / fine, 4, 0.1);
}

static void given_numbers_are_obeyed(void **state) {
    (void)state;
    cw_self_rule rule = make(choose(CW_SELF_LOGCHEB, 2, 1, 0), 0.5, 40, 1e-14);
    assert_int_equal(rule.count, 6);
    assert_near(rule.offsets[1], -0.75, 1e-15);
    assert_near(rule.offsets[4], 0.25, 1e-15);
    cw_self_rule_release(&rule);

    rule = make(choose(CW_SELF_LOGCHEB, 13, 3, 3), -1, 40, 1e-3);
    size_t innermost = 0;
    for (size_t j = 0; j < rule.count; j++)
        innermost += rule.offsets[j] < 2.0 / 64;
    assert_int_equal(innermost, 16);
    assert_near(rule.offsets[rule.count - 16], 2.0 / 64 * pow(sin(M_PI / 64), 2), 1e-18);
    cw_self_rule_release(&rule);
}

static void threads_share_the_stored_rules(void **state) {
    (void)state;
    double worst = 0;
#pragma omp parallel for num_threads(4) schedule(static, 1) reduction(max : worst)
    for (int i = 0; i < 64; i++)
        worst = fmax(worst, worst_error(choose(CW_SELF_LOGCHEB, 33 + i / 4, 2, 2), 0.1, 8, 1e-10));
    assert_at_most(worst, 1e-9);
}

static void a_custom_rule_is_copied_and_scaled_to_each_side(void **state) {
    (void)state;
    double node = exp(-1), weight = 1; /* exact for 1 and log u */
    cw_panel_rule *own;
    cw_error err;
    assert_ok(cw_panel_rule_create_custom(1, &node, &weight, &own, &err), err);
    node = weight = NAN;
    assert_at_most(worst_error(own->choice, 0.3, 0, 1e-8), 1e-15);
    cw_panel_rule_free(own);
}

static void bad_choices_are_refused(void **state) {
    (void)state;
    cw_panel_rule *rule;
    cw_error err;
    assert_int_equal(cw_panel_rule_create("simpson", -1, -1, -1, &rule, &err), CW_ERR_INPUT);
    assert_int_equal(cw_panel_rule_create("logcheb", 0, -1, -1, &rule, &err), CW_ERR_INPUT);
    assert_int_equal(cw_panel_rule_create("logcheb", -1, -1, 31, &rule, &err), CW_ERR_INPUT);
    assert_int_equal(cw_panel_rule_create("gauss", 8, 2, -1, &rule, &err), CW_ERR_INPUT);
    assert_non_null(strstr(err.message, "has no n2"));
    const double zero = 0, one = 1;
    assert_int_equal(cw_panel_rule_create_custom(1, &zero, &one, &rule, &err), CW_ERR_INPUT);
    assert_int_equal(cw_panel_rule_create_custom(0, &one, &one, &rule, &err), CW_ERR_INPUT);
    assert_null(rule);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_share_the_stored_rules),
        cmocka_unit_test(default_rule_meets_every_tolerance),
        cmocka_unit_test(free_numbers_make_up_for_given_ones),
        cmocka_unit_test(rivals_meet_the_tolerances_in_their_reach),
        cmocka_unit_test(plain_gauss_converges_at_second_order),
        cmocka_unit_test(given_numbers_are_obeyed),
        cmocka_unit_test(a_custom_rule_is_copied_and_scaled_to_each_side),
        cmocka_unit_test(bad_choices_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
