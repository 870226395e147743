#include "special/hankel_variants.h"
#include "support/check.h"

#include <gsl/gsl_sf_bessel.h>
#include <stdio.h>
#include <stdlib.h>

#define BOUND 1e-14
enum { MOST = 4001 };

typedef struct {
    double h0_re[MOST], h0_im[MOST], h1_re[MOST], h1_im[MOST];
} results;

static results got;
static const cw_hankel_arrays into = {got.h0_re, got.h0_im, got.h1_re, got.h1_im};

static void check_entry(size_t i, cw_complex h0, cw_complex h1) {
    assert_near(CMPLX(got.h0_re[i], got.h0_im[i]), h0, BOUND * cabs(h0));
    assert_near(CMPLX(got.h1_re[i], got.h1_im[i]), h1, BOUND * cabs(h1));
}

static void check_against_gsl(size_t count, const double *r) {
    for (cw_simd simd = CW_SIMD_PORTABLE; simd <= cw_simd_widest(); simd++) {
        cw_hankel_for(simd)(4, count, r, true, &into);
        for (size_t i = 0; i < count; i++) {
            const double x = 4 * r[i];
            check_entry(i, CMPLX(gsl_sf_bessel_J0(x), gsl_sf_bessel_Y0(x)),
                        CMPLX(gsl_sf_bessel_J1(x), gsl_sf_bessel_Y1(x)));
        }
    }
}

/* In order, each vector takes one form; scattered, the forms meet in one vector. */
static void real_arguments_match_gsl(void **state) {
    (void)state;
    const double spans[][2] = {{1e-150, 1e9}, {1e-3, 3}, {1, 100}, {40, 1e4}, {1e8, 1e9}};
    const size_t strides[] = {1, 1543};
    static double r[MOST];
    for (size_t span = 0; span < sizeof spans / sizeof *spans; span++)
        for (size_t s = 0; s < 2; s++) {
            const double low = spans[span][0], high = spans[span][1];
            for (size_t i = 0; i < MOST; i++)
                r[i] = low / 4 * pow(high / low, (double)(i * strides[s] % MOST) / (MOST - 1));
            check_against_gsl(MOST, r);
        }
}

static void every_length_writes_just_its_own_entries(void **state) {
    (void)state;
    for (size_t count = 1; count <= 25; count++) {
        double *r = malloc(count * sizeof *r);
        require(r);
        for (size_t i = 0; i < count; i++)
            r[i] = 0.1 + 0.7 * (double)i;
        got.h0_re[count] = got.h0_im[count] = got.h1_re[count] = got.h1_im[count] = 7;
        check_against_gsl(count, r);
        free(r);
        check_entry(count, CMPLX(7, 7), CMPLX(7, 7));
    }
    cw_hankel(1, 0, NULL, (cw_hankel_arrays){0});
}

/* z, H0, H1, and H1 without its pole. */
static bool read_row(FILE *file, cw_complex row[4]) {
    char line[512], *next = line;
    if (!fgets(line, sizeof line, file))
        return false;
    for (int j = 0; j < 4; j++) {
        const double re = strtod(next, &next), im = strtod(next, &next);
        row[j] = CMPLX(re, im);
    }
    return true;
}

static void check_row(const cw_complex row[4]) {
    const double neighbours[] = {1, 1e-3, 1e3};
    for (cw_simd simd = CW_SIMD_PORTABLE; simd <= cw_simd_widest(); simd++)
        for (size_t j = 0; j < 3; j++) {
            const double r[] = {8, 8 * neighbours[j]};
            cw_hankel_for(simd)(row[0] / 8, 2, r, true, &into);
            check_entry(0, row[1], row[2]);
            cw_hankel_for(simd)(row[0] / 8, 2, r, false, &into);
            check_entry(0, row[1], row[3]);
        }
    cw_complex h0, h1;
    cw_hankel_scalar(row[0], &h0, &h1);
    assert_near(h0, row[1], BOUND * cabs(row[1]));
    assert_near(h1, row[2], BOUND * cabs(row[2]));
    cw_hankel_without_pole(row[0], 1, &(double){1}, into);
    check_entry(0, row[1], row[3]);
}

/* Where the stored value has underflowed, the bound asks for an exact zero. */
static void upper_half_plane_matches_mpmath(void **state) {
    (void)state;
    FILE *file = fopen(CW_SOURCE_DIR "/tests/special/hankel_values.txt", "r");
    require(file);
    int rows = 0;
    for (cw_complex row[4]; read_row(file, row); rows++)
        check_row(row);
    fclose(file);
    assert_int_equal(rows, 220);
}

static void negative_zero_stays_above_the_branch_cut(void **state) {
    (void)state;
    for (int x = 1; x <= 5; x += 4) {
        cw_complex h0, h1;
        cw_hankel_scalar(CMPLX(-x, -0.0), &h0, &h1);
        assert_near(h0, CMPLX(-gsl_sf_bessel_J0(x), gsl_sf_bessel_Y0(x)), BOUND);
        assert_near(h1, CMPLX(gsl_sf_bessel_J1(x), -gsl_sf_bessel_Y1(x)), BOUND);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(real_arguments_match_gsl),
        cmocka_unit_test(every_length_writes_just_its_own_entries),
        cmocka_unit_test(upper_half_plane_matches_mpmath),
        cmocka_unit_test(negative_zero_stays_above_the_branch_cut),
    };
    if (cw_simd_widest() < CW_SIMD_AVX512)
        print_message("This processor cannot run every variant; the wider ones go untested.\n");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
