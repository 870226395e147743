#include "geometry/piece.h"
#include "geometry/points.h"
#include "support/curves.h"

#include <stdio.h>
#include <stdlib.h>

static cw_complex points[20000];
static cw_layout *layout;
static cw_error err;

static const cw_curve *fit_with(size_t count, bool closed, cw_interpolation how) {
    cw_curve_list curves = {0};
    assert_ok(cw_curves_add_points(&curves, count, points, closed, how, &err), err);
    cw_layout_free(layout);
    layout = layout_of(&curves);
    return &layout->curves[0].curve;
}

static const cw_curve *fit(size_t count, bool closed) {
    return fit_with(count, closed, (cw_interpolation){0});
}

static cw_complex kite(double t) {
    return CMPLX(cos(t) + 0.65 * cos(2 * t) - 0.65, 1.5 * sin(t));
}

/* The distance from the kite, to first order, by its implicit equation. */
static double off_kite(cw_complex z) {
    const double sine = cimag(z) / 1.5, cosine = creal(z) + 1.3 * sine * sine;
    return (cosine * cosine + sine * sine - 1) / 2 / hypot(cosine, (2.6 * cosine + 1) * sine / 1.5);
}

static double off_circle(cw_complex z) {
    return cabs(z) - 1;
}

static cw_complex written(const char *format, cw_complex z) {
    char x[40], y[40];
    snprintf(x, sizeof x, format, creal(z));
    snprintf(y, sizeof y, format, cimag(z));
    return CMPLX(strtod(x, NULL), strtod(y, NULL));
}

static void smooth_outlines_are_recovered(void **state) {
    (void)state;
    for (int i = 0; i < 400; i++)
        points[i] = kite(2 * M_PI * i / 400);
    const cw_curve *curve = fit(400, true);
    require(curve->piece_count == 1 && curve->joints[0] == CW_JOINT_SMOOTH);
    assert_at_most(largest_miss(curve, off_kite), 1e-12);
    for (int i = 0; i < 400; i++)
        points[i] = kite(2 * M_PI * (i + 0.45 * sin(i * i)) / 400);
    assert_at_most(largest_miss(fit(400, true), off_kite), 1e-6);
    assert_int_equal(cw_layout_census(layout).corners, 0);
    for (int i = 0; i < 16; i++)
        points[i] = cexp(2 * M_PI * I * i / 16);
    assert_at_most(largest_miss(fit(16, true), off_circle), 1e-6);
    assert_at_most(largest_miss(fit(9, false), off_circle), 1e-4);
    assert_at_most(largest_miss(fit(4, false), off_circle), 2e-3);
    assert_at_most(largest_miss(fit(3, false), off_circle), 2e-3);
}

static void rounded_points_give_neither_corners_nor_ripples(void **state) {
    (void)state;
    const char *const formats[] = {"%.4f", "%.6f", "%.6g", "%.9f"};
    const double steps[] = {1e-4, 1e-6, 1e-5, 1e-9};
    for (int f = 0; f < 4; f++) {
        for (int i = 0; i < 20000; i++)
            points[i] = written(formats[f], kite(2 * M_PI * i / 20000));
        const cw_curve *curve = fit(20000, true);
        require(curve->piece_count == 1 && curve->joints[0] == CW_JOINT_SMOOTH);
        assert_at_most((double)curve->pieces[0]->knot_count, 300);
        assert_at_most(largest_miss(curve, off_kite), steps[f] / 2);
    }
    /* Scaled after rounding, so that the rounding cannot be recognised. */
    for (int i = 0; i < 20000; i++)
        points[i] = M_PI * written("%.5f", cexp(2 * M_PI * I * i / 20000));
    assert_int_equal(fit(20000, true)->piece_count, 1);
}

static void points_closer_than_their_rounding_are_no_staircase(void **state) {
    (void)state;
    for (int i = 0; i < 20000; i++)
        points[i] = written("%.3f", kite(2 * M_PI * i / 20000));
    const cw_curve *curve = fit(20000, true);
    require(curve->piece_count == 1 && curve->pieces[0]->knot_count < 300);
    assert_at_most(largest_miss(curve, off_kite), 1e-3);
    for (int i = 0; i < 20000; i++) {
        const cw_complex half = i < 10000 ? cexp(M_PI * I * i / 10000) : (i - 15000) / 5000.0;
        points[i] = written("%.3f", cexp(0.4 * I) * half);
    }
    assert_int_equal(count_joints(fit(20000, true), CW_JOINT_CORNER), 2);
    assert_near(layout->curves[0].length, 2 + M_PI, 5e-3);
}

static void fine_grooves_in_whole_numbers_are_kept(void **state) {
    (void)state;
    for (int copies = 1; copies <= 2; copies++) {
        for (int i = 0; i < 800 * copies; i++) {
            const int wall = i / copies / 2, high = (i / copies + 1) / 2 % 2;
            points[i] = CMPLX(wall, high);
        }
        assert_int_equal(count_joints(fit(800 * (size_t)copies, false), CW_JOINT_CORNER), 798);
    }
}

static void real_corners_are_found(void **state) {
    (void)state;
    for (int i = 0; i < 3000; i++)
        points[(i + 500) % 3000] =
            written("%.6f", i < 2000 ? cexp(M_PI * I * i / 2000) : (i - 2500) / 500.0);
    assert_int_equal(fit(3000, true)->piece_count, 2);
    assert_near(layout->curves[0].area, M_PI / 2, 1e-6);
    /* A kink of 10 degrees in a gentle curve. */
    for (int i = 0; i <= 40; i++)
        points[i] = CMPLX(i, 0.0875 * abs(i - 25) + 0.001 * i * i);
    require(fit(41, false)->piece_count == 2);
    assert_near(creal(cw_piece_position(layout->curves[0].curve.pieces[1], 0)), 25, 1e-12);
    for (int i = 0; i < 8; i++)
        points[i] = cexp(2 * M_PI * I * i / 8);
    assert_int_equal(count_joints(fit(8, true), CW_JOINT_CORNER), 8);
    assert_int_equal(fit_with(8, true, (cw_interpolation){.corner_angle = 50})->piece_count, 1);
    assert_int_equal(
        fit_with(8, true, (cw_interpolation){.kind = CW_INTERPOLATE_SPLINE})->piece_count, 1);
}

static double off_stadium(cw_complex z) {
    return hypot(fmax(fabs(creal(z)) - 5, 0), cimag(z)) - 1;
}

static void straight_sides_stay_straight(void **state) {
    (void)state;
    for (int i = 0; i <= 20; i++) {
        points[i] = 5 - I * cexp(M_PI * I * i / 20);
        points[21 + i] = -points[i];
    }
    assert_at_most(largest_miss(fit(42, true), off_stadium), 1e-6);
}

static double off_section(cw_complex z) {
    const double x = fmax(creal(z), 0);
    return (fabs(cimag(z)) - 0.15 * sqrt(x) * (1 - x)) / hypot(1, 0.075 / sqrt(x + 1e-4));
}

static void a_coarse_airfoil_table_does_not_oscillate(void **state) {
    (void)state;
    const double stations[] = {0,   0.001, 0.005, 0.0125, 0.025, 0.05, 0.075, 0.1,  0.15, 0.2,
                               0.3, 0.4,   0.5,   0.6,    0.7,   0.8,  0.9,   0.95, 1};
    for (int i = 0; i <= 18; i++) {
        const double x = stations[i];
        points[18 - i] = written("%.5f", CMPLX(x, 0.15 * sqrt(x) * (1 - x)));
        points[18 + i] = conj(points[18 - i]);
    }
    const cw_curve *curve = fit(37, false);
    require(curve->closed && curve->piece_count == 1);
    assert_at_most(largest_miss(curve, off_section), 1e-4);
}

static void bad_points_are_refused(void **state) {
    (void)state;
    cw_curve_list curves = {0};
    const cw_interpolation how = {0};
    assert_refused(cw_curves_add_points(&curves, 0, points, false, how, &err), err, "0 distinct");
    assert_refused(cw_curves_add_points(&curves, 3, (cw_complex[]){1, 1, 1}, false, how, &err), err,
                   "1 distinct");
    assert_refused(cw_curves_add_points(&curves, 3, (cw_complex[]){0, 1, 2}, true, how, &err), err,
                   "cusp");
    assert_refused(cw_curves_add_points(&curves, 2, (cw_complex[]){0, NAN}, false, how, &err), err,
                   "finite");
    cw_curve_list_release(&curves);
}

static void a_loop_may_overshoot_its_start_by_rounding(void **state) {
    (void)state;
    const struct {
        size_t count;
        double turn;
    } cases[] = {{101, 6.2832}, {300, (float)(2 * M_PI)}, {40, 6.284}, {20000, 6.284}};
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        for (size_t i = 0; i < cases[c].count; i++)
            points[i] = cexp(I * cases[c].turn * (double)i / (double)(cases[c].count - 1));
        const cw_curve *curve = fit(cases[c].count, true);
        assert_int_equal(count_joints(curve, CW_JOINT_CORNER), 0);
        assert_near(largest_miss(curve, off_circle), 0, 1e-7);
    }
    cw_curve_list curves = {0};
    const cw_complex spur[] = {0, 1, CMPLX(1, 1), I, -0.1 * I};
    assert_refused(cw_curves_add_points(&curves, 5, spur, true, (cw_interpolation){0}, &err), err,
                   "cusp");
    cw_curve_list_release(&curves);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_may_overshoot_its_start_by_rounding),
        cmocka_unit_test(smooth_outlines_are_recovered),
        cmocka_unit_test(rounded_points_give_neither_corners_nor_ripples),
        cmocka_unit_test(points_closer_than_their_rounding_are_no_staircase),
        cmocka_unit_test(fine_grooves_in_whole_numbers_are_kept),
        cmocka_unit_test(real_corners_are_found),
        cmocka_unit_test(straight_sides_stay_straight),
        cmocka_unit_test(a_coarse_airfoil_table_does_not_oscillate),
        cmocka_unit_test(bad_points_are_refused),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    cw_layout_free(layout);
    return failures;
}
