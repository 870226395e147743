#include "special/bessel.h"
#include "support/check.h"

#include <gsl/gsl_sf_bessel.h>

enum { LAST = 40 };

static void real_arguments_match_gsl(void **state) {
    (void)state;
    const double arguments[] = {1e-3, 0.9, 2.404825557695773, 17, 60};
    for (size_t i = 0; i < sizeof arguments / sizeof *arguments; i++) {
        const double x = arguments[i], scale = fmin(x, 1);
        cw_complex regular[LAST + 1], outgoing[LAST + 1];
        cw_bessel_sequence(x, scale, LAST, regular);
        cw_hankel_sequence(x, scale, LAST, outgoing);
        for (int n = 0; n <= LAST; n++) {
            const cw_complex h = CMPLX(gsl_sf_bessel_Jn(n, x), gsl_sf_bessel_Yn(n, x));
            const double j_size = n > x ? fabs(creal(h)) : cabs(h);
            assert_near(regular[n] * pow(scale, n), creal(h), 1e-13 * j_size);
            assert_near(outgoing[n] / pow(scale, n), h, 1e-13 * cabs(h));
        }
    }
}

/* J_(n+1) H_n - J_n H_(n+1) = 2i/(pi z), here multiplied by the scale. */
static void complex_arguments_keep_the_wronskian(void **state) {
    (void)state;
    const cw_complex arguments[] = {CMPLX(1e-30, 1e-30), CMPLX(0, 25), CMPLX(-30, 4), CMPLX(3, 1)};
    for (size_t i = 0; i < sizeof arguments / sizeof *arguments; i++) {
        const cw_complex z = arguments[i];
        const double scale = fmin(cabs(z), 1);
        cw_complex regular[LAST + 1], outgoing[LAST + 1];
        cw_bessel_sequence(z, scale, LAST, regular);
        cw_hankel_sequence(z, scale, LAST, outgoing);
        const cw_complex expected = CW_I * M_2_PI * scale / z;
        for (int n = 0; n < LAST; n++)
            assert_near(scale * scale * regular[n + 1] * outgoing[n] - regular[n] * outgoing[n + 1],
                        expected, 1e-13 * cabs(expected));
    }
}

/* The exponent leaves out only a factor that varies slowly. */
static void exponent_follows_growth_and_decay(void **state) {
    (void)state;
    assert_near(cw_bessel_exponent(80, 20), log(-gsl_sf_bessel_Yn(80, 20)), 3);
    assert_near(cw_bessel_exponent(10, CMPLX(0, 50)), log(M_2_PI * gsl_sf_bessel_Kn(10, 50)), 3);
    assert_near(cw_bessel_exponent(10, 50), 0, 1e-13);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(real_arguments_match_gsl),
        cmocka_unit_test(complex_arguments_keep_the_wronskian),
        cmocka_unit_test(exponent_follows_growth_and_decay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
