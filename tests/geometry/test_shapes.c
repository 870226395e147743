#include "geometry/piece.h"
#include "geometry/shapes.h"
#include "support/curves.h"

static cw_curve_list curves;
static cw_error err;

typedef struct {
    double length, area; /* a negative value is not checked */
    size_t pieces, corners, curvature_jumps;
} expectation;

static void expect(cw_status status, expectation expected) {
    assert_ok(status, err);
    cw_layout *layout = layout_of(&curves);
    const cw_placed_curve *placed = &layout->curves[0];
    if (expected.length >= 0)
        assert_near(placed->length, expected.length, 1e-6 * expected.length);
    if (expected.area >= 0)
        assert_near(placed->area, expected.area, 1e-6 * expected.area);
    assert_int_equal(placed->curve.piece_count, expected.pieces);
    assert_int_equal(count_joints(&placed->curve, CW_JOINT_CORNER), expected.corners);
    assert_int_equal(count_joints(&placed->curve, CW_JOINT_CURVATURE), expected.curvature_jumps);
    cw_layout_free(layout);
}

static cw_status formula(const char *x, const char *y, double from, double to) {
    return cw_shape_formula(&curves, x, y, from, to, &err);
}

static void smooth_shapes_are_one_piece(void **state) {
    (void)state;
    expect(cw_shape_circle(&curves, 2e-6, &err), (expectation){4e-6 * M_PI, 4e-12 * M_PI, 1, 0, 0});
    expect(cw_shape_ellipse(&curves, 2, 1, &err), (expectation){9.68844822055, 2 * M_PI, 1, 0, 0});
    expect(cw_shape_ellipse(&curves, 1, 1e-4, &err), (expectation){4, 1e-4 * M_PI, 1, 0, 0});
    expect(cw_shape_kite(&curves, &err), (expectation){9.32402267328, 1.5 * M_PI, 1, 0, 0});
    for (int arms = 1; arms <= 256; arms *= 2)
        expect(cw_shape_star(&curves, 1, 0.4, arms, &err), (expectation){-1, 1.08 * M_PI, 1, 0, 0});
}

static void polygons_have_their_corners(void **state) {
    (void)state;
    const cw_complex ell[] = {1, 2, 2 + I, 1 + I, 1 + 2 * I, 2 * I, 2 * I, 0.3 * I, 0, 1};
    expect(cw_shape_polygon(&curves, 10, ell, true, 0, &err), (expectation){8, 3, 6, 6, 0});
    expect(cw_shape_polygon(&curves, 4, ell, false, 0, &err), (expectation){3, 0, 3, 2, 0});
    expect(cw_shape_regular_polygon(&curves, 6, 1, 0, &err),
           (expectation){6, 1.5 * sqrt(3), 6, 6, 0});
    expect(cw_shape_regular_polygon(&curves, 20000, 1, 0, &err),
           (expectation){2 * M_PI, M_PI, 1, 1, 0});
    const cw_complex bent[] = {0, 1, 2 + 1e-5 * I};
    expect(cw_shape_polygon(&curves, 3, bent, false, 0, &err), (expectation){2, 0, 2, 1, 0});
}

static void rounding_replaces_corners_by_arcs(void **state) {
    (void)state;
    expect(cw_shape_rectangle(&curves, 4, 2, 0.5, &err),
           (expectation){8 + M_PI, 7 + M_PI / 4, 8, 0, 8});
    expect(cw_shape_rectangle(&curves, 4, 2, 1, &err), (expectation){-1, 4 + M_PI, 6, 0, 4});
    expect(cw_shape_rectangle(&curves, 4, 2, 1e-4, &err), (expectation){-1, 8, 8, 0, 8});
    const cw_complex step[] = {0, 0.95, 1, 1 + I, 2 + I};
    expect(cw_shape_polygon(&curves, 5, step, false, 0.25, &err),
           (expectation){2 + M_PI / 4, 0, 5, 0, 4});
    assert_refused(cw_shape_rectangle(&curves, 4, 2, 1.1, &err), err, "at most 1");
}

static void naca_sections_follow_their_definition(void **state) {
    (void)state;
    const double area = 1.2 * (0.2969 / 1.5 - 0.1260 / 2 - 0.3516 / 3 + 0.2843 / 4);
    expect(cw_shape_naca(&curves, "0012", 2, false, &err),
           (expectation){-1, 4 * (area - 1.2 * 0.1036 / 5), 2, 1, 0});
    expect(cw_shape_naca(&curves, "0012", 1, true, &err),
           (expectation){-1, area - 1.2 * 0.1015 / 5, 3, 2, 0});
    assert_ok(cw_shape_naca(&curves, "2412", 1, true, &err), err);
    /* The upper trailing edge and crest, as tabulated by Abbott and von Doenhoff. */
    assert_near(cw_piece_position(curves.curves[0].pieces[0], 0), 1 + 0.0013 * I, 1e-4);
    assert_near(cw_piece_position(curves.curves[0].pieces[1], 0), 0.4 + 0.0780 * I, 1e-4);
    cw_layout_free(layout_of(&curves));
    assert_refused(cw_shape_naca(&curves, "23012", 1, true, &err), err, "four digits");
    assert_refused(cw_shape_naca(&curves, "2012", 1, true, &err), err, "second digit");
}

static void formulas_are_cut_at_their_corners(void **state) {
    (void)state;
    const double turn = 2 * M_PI;
    expect(formula("cos(t)", "-sin(t)", 0, turn), (expectation){turn, M_PI, 1, 0, 0});
    expect(formula("1e4 + cos(t)", "sin(t)", turn, 0), (expectation){turn, M_PI, 1, 0, 0});
    expect(formula("cos(t)", "sin(t)", -2.6, 2.6), (expectation){5.2, 0, 1, 0, 0});
    expect(formula("t", "abs(t)", -1, 1), (expectation){2 * sqrt(2), 0, 2, 1, 0});
    expect(formula("t", "abs(t - 0.3)", 1, -1), (expectation){2 * sqrt(2), 0, 2, 1, 0});
    expect(formula("t", "1e-4*abs(t - 0.3)", -1, 1), (expectation){2, 0, 2, 1, 0});
    expect(formula("t", "t*abs(t)", -1, 1), (expectation){-1, 0, 2, 0, 1});
    expect(formula("t", "abs(sin(t))", 0, 5 * M_PI), (expectation){-1, 0, 5, 4, 0});
    expect(formula("cos(t)/(abs(cos(t)) + abs(sin(t)))", "sin(t)/(abs(cos(t)) + abs(sin(t)))", 0,
                   turn),
           (expectation){4 * sqrt(2), 2, 4, 4, 0});
    expect(formula("2*sin(t/2)", "-sin(t)", 0, turn), (expectation){-1, 8.0 / 3, 1, 1, 0});
    expect(formula("cos(t)", "max(sin(t), -0.5)", 0, turn),
           (expectation){-1, 2 * M_PI / 3 + sqrt(3) / 4, 3, 2, 0});
}

static void a_narrow_bump_gets_a_joint(void **state) {
    (void)state;
    assert_ok(formula("t", "0.01*exp(-((t - 0.37)/0.002)^2)", 0, 1), err);
    require(curves.curves[0].piece_count == 2);
    assert_near(creal(cw_piece_position(curves.curves[0].pieces[1], 0)), 0.37, 0.01);
    cw_curve_list_release(&curves);
}

static void bad_shapes_are_refused(void **state) {
    (void)state;
    assert_refused(cw_shape_circle(&curves, -1, &err), err, "radius is -1");
    assert_refused(cw_shape_circle(&curves, NAN, &err), err, "radius");
    assert_refused(cw_shape_star(&curves, 1, 1, 5, &err), err, "amplitude");
    const cw_complex needle[] = {0, 1 - 0.001 * I, 1 + 0.001 * I};
    assert_refused(cw_shape_polygon(&curves, 3, needle, true, 0, &err), err, "cusp at (0, 0)");
    assert_refused(cw_shape_polygon(&curves, 2, needle, true, 0, &err), err, "at least 3");
    assert_refused(formula("cos(t)^3", "sin(t)^3", 0, 2 * M_PI), err, "comes to a stop");
    assert_refused(formula("t^2", "t^3", -1, 2), err, "comes to a stop near t = 0");
    assert_refused(formula("cos(t)", "0", 0.5, 5), err, "comes to a stop near t = 3.141");
    assert_refused(formula("1", "2", 0, 1), err, "comes to a stop");
    assert_refused(formula("t", "sqrt(1 - t^2)", -1, 1), err, "infinitely fast");
    assert_refused(formula("t", "sqrt(t)", -1, 1), err, "not finite");
    assert_refused(formula("t", "1/(t - 0.3)", 0, 1), err, "near t = 0.3");
    assert_refused(formula("t", "floor(t)", 0.2, 1.5), err, "near t = 1");
    assert_refused(formula("t", "sin(1e9*t)", 0, 1), err, "the curve");
    assert_refused(formula("cos(t)", "sin(t)", 0, 6.28318), err, "2*pi");
    assert_refused(formula("cos(t)", "sin(t)", 1, 1), err, "t runs from");
    assert_refused(formula("cos(t)", "sin(u)", 0, 1), err, "y: ");
    assert_int_equal(curves.count, 0);
    cw_curve_list_release(&curves);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(smooth_shapes_are_one_piece),
        cmocka_unit_test(polygons_have_their_corners),
        cmocka_unit_test(rounding_replaces_corners_by_arcs),
        cmocka_unit_test(naca_sections_follow_their_definition),
        cmocka_unit_test(formulas_are_cut_at_their_corners),
        cmocka_unit_test(a_narrow_bump_gets_a_joint),
        cmocka_unit_test(bad_shapes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
