/* The means over two rings, and a conductor's impedance, against plain sums and limits. */
#include "support/check.h"
#include "wire/conductor.h"
#include "wire/phase.h"
#include "wire/rings.h"

#include <stdlib.h>

enum { TERMS = 12, STEPS = 400 };

static void sum_over_rings(const cw_tube_pair *pair, double u, double *powers) {
    for (int i = 0; i < STEPS; i++)
        for (int j = 0; j < STEPS; j++) {
            const cw_complex across = pair->spacing +
                                      pair->radii[0] * cexp(CMPLX(0, 2 * M_PI * i / STEPS)) -
                                      pair->radii[1] * cexp(CMPLX(0, 2 * M_PI * j / STEPS));
            const double distance = hypot(u, cabs(across));
            double term = 1.0 / (distance * STEPS * STEPS);
            for (int m = 0; m < TERMS; m++) {
                powers[m] += term;
                term *= distance;
            }
        }
}

static void means_match_sums_over_both_circumferences(void **state) {
    (void)state;
    const struct {
        double spacing, a, b, u;
    } cases[] = {
        {0, 1, 1, 0.2}, {0, 1, 0.4, 0.01}, {2.3, 1, 1, 0}, {40, 1, 0.1, 3}, {0.5, 1, 1, 0.4}};
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        const cw_tube_pair pair = {0, 1, cases[c].spacing, {cases[c].a, cases[c].b}};
        cw_rings rings;
        cw_error err;
        double got[TERMS], want[TERMS] = {0};
        assert_ok(
            cw_rings_create(&pair, pair.spacing > 0 ? cases[c].u : 2, 1.0, 1e-13, &rings, &err),
            err);
        cw_rings_powers(&rings, cases[c].u, 1.0, 1e-13, TERMS, got);
        sum_over_rings(&pair, cases[c].u, want);
        for (int m = 0; m < TERMS; m++)
            assert_near(got[m] / want[m], 1.0, 1e-11);
        free(rings.rules);
    }
}

/* Near u = 0 the mean of 1/R is log(8a/u) / (pi a). */
static void the_kernel_has_the_known_logarithm(void **state) {
    (void)state;
    const cw_rings rings = {.pair = {0, 1, 0, {0.5, 0.5}}, .farthest = 1.0};
    double powers[3], factors[3];
    cw_rings_powers(&rings, 1e-20, 1.0, 1e-13, 3, powers);
    cw_rings_log_factors(0.5, 1e-20, 1.0, 3, factors);
    assert_near(powers[0], log(4e20) / (0.5 * M_PI), 1e-12);
    assert_near(factors[0], -2.0 / M_PI, 1e-14);
}

static void a_conductor_goes_from_direct_current_to_skin_effect(void **state) {
    (void)state;
    const double sigma = 5.8e7, a = 1e-3, direct = 1.0 / (M_PI * a * a * sigma);
    const cw_complex slow = cw_conductor_impedance(a, sigma, 1e-9);
    assert_near(creal(slow) / direct, 1.0, 1e-9);
    assert_near(cimag(slow) / (1e-9 * CW_WIRE_ETA / (8 * M_PI)), 1.0, 1e-6);
    for (int depths = 100; depths < 100000; depths *= 3) {
        const double k = 2.0 * depths * depths / (a * a * CW_WIRE_ETA * sigma);
        const cw_complex skin =
            direct * (CMPLX(0.5, 0.5) * depths + 0.25 + CMPLX(3, -3) / (32.0 * depths));
        assert_near(cw_conductor_impedance(a, sigma, k) / skin, 1.0, 1e-14 + pow(depths, -3));
    }
}

static void phases_agree_with_libm(void **state) {
    (void)state;
    for (int i = -20000; i <= 20000; i++) {
        const double angle = i * abs(i) * 1e-5;
        const cw_phase phase = cw_phase_of(angle);
        assert_near(CMPLX(phase.cosine, phase.sine), cexp(CMPLX(0, angle)),
                    2e-15 + 2e-16 * fabs(angle));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(phases_agree_with_libm),
        cmocka_unit_test(means_match_sums_over_both_circumferences),
        cmocka_unit_test(the_kernel_has_the_known_logarithm),
        cmocka_unit_test(a_conductor_goes_from_direct_current_to_skin_effect)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
