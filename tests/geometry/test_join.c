#include "geometry/join.h"
#include "geometry/piece.h"
#include "support/curves.h"

static cw_piece_list pieces;
static cw_layout *layout;
static cw_error err;

static const cw_curve *join(double gap, const cw_interpolation *fit) {
    cw_curve_list curves = {0};
    assert_ok(cw_curves_add_joined(&curves, &pieces, gap, fit, &err), err);
    cw_layout_free(layout);
    layout = layout_of(&curves);
    return &layout->curves[0].curve;
}

static void add_segment(cw_complex from, cw_complex to) {
    assert_ok(cw_pieces_add_segment(&pieces, from, to, &err), err);
}

static double off_circle(cw_complex z) {
    return cabs(z) - 1;
}

static void loose_pieces_join_in_any_order(void **state) {
    (void)state;
    add_segment(2 + I, I);
    add_segment(9, 8);
    add_segment(-I, 2 - I + 1e-8);
    add_segment(I, 2 + I);
    assert_ok(cw_pieces_add_bulge(&pieces, 2 - I, 2 + I, 1, &err), err);
    add_segment(I, -I);
    add_segment(I, I + 1e-9);
    add_segment(9, 9 + I);
    const cw_curve *bullet = join(1e-6, NULL);
    require(layout->curve_count == 2 && bullet->closed && bullet->piece_count == 4);
    assert_int_equal(count_joints(bullet, CW_JOINT_CORNER), 2);
    assert_int_equal(count_joints(bullet, CW_JOINT_CURVATURE), 2);
    assert_near(layout->curves[0].area, 4 + M_PI / 2, 1e-7);
    require(!layout->curves[1].curve.closed && layout->curves[1].curve.piece_count == 2);
}

static void branches_and_cusps_are_refused(void **state) {
    (void)state;
    cw_curve_list curves = {0};
    add_segment(0, 1 + 2 * I);
    add_segment(3, 1 + 2 * I);
    add_segment(1 + 2 * I, 5 * I);
    assert_refused(cw_curves_add_joined(&curves, &pieces, 0, NULL, &err), err, "meet at (1, 2)");
    add_segment(3, 1);
    assert_ok(cw_pieces_add_arc(&pieces, 1 + I, 1, I, -M_PI / 2, 0, &err), err);
    assert_refused(cw_curves_add_chain(&curves, &pieces, 0, &err), err, "cusp at (1, 0)");
    add_segment(0, 1);
    add_segment(2, 3);
    assert_refused(cw_curves_add_chain(&curves, &pieces, 0, &err), err, "from (1, 0) to (2, 0)");
    cw_curve_list_release(&curves);
}

static void add_circle_of_elements(int count, int order) {
    for (int i = 0; i < count; i++) {
        const int element = i * 7 % count;
        cw_complex nodes[6];
        for (int j = 0; j <= order; j++)
            nodes[i % 2 ? j : order - j] =
                cexp(2 * M_PI * I * (element + (double)j / order) / count);
        assert_ok(cw_pieces_add_element(&pieces, (size_t)order, nodes, &err), err);
    }
}

static void mesh_elements_become_one_piece(void **state) {
    (void)state;
    const double bounds[] = {0, 1e-9, 5e-6, 1e-6, 1e-9, 1e-10};
    for (int order = 1; order <= 5; order++) {
        add_circle_of_elements(40, order);
        const cw_curve *curve = join(0, &(cw_interpolation){0});
        require(curve->closed && curve->piece_count == 1);
        assert_at_most(largest_miss(curve, off_circle), bounds[order]);
        const cw_piece *piece = curve->pieces[0];
        require(piece->knot_count == 39);
        for (size_t i = 0; i < 39; i++)
            assert_near(cabs(cw_piece_velocity(piece, piece->knots[i] - 1e-13)),
                        cabs(cw_piece_velocity(piece, piece->knots[i] + 1e-13)), 1e-10);
    }
}

static void a_rational_spline_is_an_exact_conic(void **state) {
    (void)state;
    const double w = sqrt(0.5), weights[] = {1, w, 1, w, 1, w, 1, w, 1};
    const double knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
    const cw_complex points[] = {1, 1 + I, I, -1 + I, -1, -1 - I, -I, 1 - I, 1};
    const cw_nurbs circle = {2, 9, points, weights, knots};
    assert_ok(cw_pieces_add_nurbs(&pieces, &circle, &err), err);
    const cw_curve *curve = join(0, NULL);
    assert_int_equal(count_joints(curve, CW_JOINT_SMOOTH), 4);
    assert_at_most(largest_miss(curve, off_circle), 1e-15);
    assert_ok(cw_pieces_add_nurbs(&pieces, &circle, &err), err);
    cw_piece_list_transform(&pieces, 0, (cw_affine){-3, 1 + 0.5 * I, 7});
    assert_int_equal(count_joints(join(0, NULL), CW_JOINT_SMOOTH), 4);
    assert_near(layout->curves[0].area, 1.5 * M_PI, 1e-6);
}

static void splines_are_cut_only_where_they_break(void **state) {
    (void)state;
    const cw_complex points[] = {0, 1 + I, 2 + I, 3, 4 + I, 5 + I, 6};
    const double broken[] = {0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2};
    const double unclamped[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    assert_ok(cw_pieces_add_nurbs(&pieces, &(cw_nurbs){3, 7, points, NULL, broken}, &err), err);
    assert_int_equal(count_joints(join(0, NULL), CW_JOINT_CORNER), 1);
    assert_ok(cw_pieces_add_nurbs(&pieces, &(cw_nurbs){3, 7, points, NULL, unclamped}, &err), err);
    const cw_curve *curve = join(0, NULL);
    require(curve->piece_count == 1 && curve->pieces[0]->knot_count == 3);
    assert_near(cw_piece_position(curve->pieces[0], 0), 1 + 5.0 / 6 * I, 1e-15);
    const double falling[] = {0, 0, 1, 0.5};
    assert_refused(cw_pieces_add_nurbs(&pieces, &(cw_nurbs){1, 2, points, NULL, falling}, &err),
                   err, "knot 4");
}

static void a_handle_of_no_length_is_accepted(void **state) {
    (void)state;
    const double knots[] = {0, 0, 0, 0, 0, 0.3, 0.3, 0.3, 0.3, 0.3};
    const cw_complex points[] = {0.1, 0.1, 1.1 + I, 2.1, 2.1};
    const cw_nurbs curves[] = {{3, 4, points, NULL, knots + 1},
                               {3, 4, points + 1, NULL, knots + 1},
                               {4, 5, points, NULL, knots}};
    const double areas[] = {0.6, 0.6, 18.0 / 35}; /* the integrals of y dx */
    for (int i = 0; i < 3; i++) {
        assert_ok(cw_pieces_add_nurbs(&pieces, &curves[i], &err), err);
        assert_near(cw_turn(1 + I, cw_piece_velocity(pieces.pieces[0], 0)), 0, 1e-8);
        assert_near(cw_turn(1 - I, cw_piece_velocity(pieces.pieces[0], 1)), 0, 1e-8);
        add_segment(0.1, 2.1);
        require(join(0, NULL)->closed);
        assert_near(layout->curves[0].area, areas[i], 1e-6);
    }
}

static void a_thin_lens_does_not_touch_itself(void **state) {
    (void)state;
    assert_ok(cw_pieces_add_bulge(&pieces, 0, 1, 0.02, &err), err);
    add_segment(0, 1);
    assert_int_equal(count_joints(join(0, NULL), CW_JOINT_CORNER), 2);
}

static void fit_splines_meet_their_end_conditions(void **state) {
    (void)state;
    const cw_complex points[] = {0, 1 + I, 2, 3 + I};
    for (size_t count = 2; count <= 4; count++) {
        assert_ok(cw_pieces_add_fit_spline(&pieces, count, points, false, 5 * I, 0, &err), err);
        const cw_piece *piece = join(0, NULL)->pieces[0];
        assert_near(cw_piece_position(piece, 1.0 / (double)(count - 1)), points[1], 1e-14);
        assert_near(cw_turn(I, cw_piece_velocity(piece, 0)), 0, 1e-14);
        assert_near(cw_piece_end_curvature(piece, 1), 0, 1e-8);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loose_pieces_join_in_any_order),
        cmocka_unit_test(branches_and_cusps_are_refused),
        cmocka_unit_test(mesh_elements_become_one_piece),
        cmocka_unit_test(a_rational_spline_is_an_exact_conic),
        cmocka_unit_test(splines_are_cut_only_where_they_break),
        cmocka_unit_test(a_handle_of_no_length_is_accepted),
        cmocka_unit_test(a_thin_lens_does_not_touch_itself),
        cmocka_unit_test(fit_splines_meet_their_end_conditions),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    cw_layout_free(layout);
    return failures;
}
