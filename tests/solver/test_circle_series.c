#include "solver/circle_series.h"
#include "support/check.h"

/* The expected values are sums of mpmath's Bessel functions in 25 digits. */
static void every_wall_matches_a_separate_sum(void **state) {
    (void)state;
    const struct {
        double wavenumber;
        cw_material material;
        cw_wave_kind kind;
        cw_complex expected;
    } cases[] = {
        {6,
         {CW_WALL_SOFT, 0, 1, 1},
         CW_WAVE_PLANE,
         CMPLX(-0.16190719412851734, 0.7305698267734022)},
        {0.001,
         {CW_WALL_HARD, 0, 1, 1},
         CW_WAVE_PLANE,
         CMPLX(-2.704702731593368e-05, -2.708773575190627e-05)},
        {6,
         {CW_WALL_IMPEDANCE, CMPLX(0.5, 0.25), 1, 1},
         CW_WAVE_PLANE,
         CMPLX(-0.18466486176473998, -0.06800171047206457)},
        {6,
         {CW_WALL_PENETRABLE, 0, CMPLX(2.0, 0.5), 3},
         CW_WAVE_PLANE,
         CMPLX(-0.11870334340186678, -0.007594136392230209)},
        {6,
         {CW_WALL_HARD, 0, 1, 1},
         CW_WAVE_LINE,
         CMPLX(-0.018170439752796468, 0.02817664473627865)},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const cw_circle circle = {CMPLX(0.5, -0.25), 1.5, cases[i].material};
        const cw_wave wave = {.kind = cases[i].kind, .direction = 0.5, .position = CMPLX(3, 1)};
        const double angle = 2;
        cw_complex value;
        cw_error err;
        assert_ok(cw_circle_series_far_field(&circle, cases[i].wavenumber, &wave, 1, &angle, &value,
                                             &err),
                  err);
        assert_near(value / cases[i].expected, 1, 2e-14);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_wall_matches_a_separate_sum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
