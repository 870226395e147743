#include "geometry/piece.h"
#include "geometry/shapes.h"
#include "support/curves.h"

#include <stdlib.h>

static cw_curve_list bodies[4];
static cw_layout *layout;
static cw_error err;
static size_t culprit;

static void add_circle(size_t body, double radius, cw_complex center) {
    cw_curve_list circle = {0};
    assert_ok(cw_shape_circle(&circle, radius, &err), err);
    assert_ok(
        cw_curve_list_add_copies(&bodies[body], &circle, cw_affine_placement(1, 33, center), &err),
        err);
    cw_curve_list_release(&circle);
}

static void add_polygon(size_t body, size_t count, const cw_complex *vertices, bool closed) {
    assert_ok(cw_shape_polygon(&bodies[body], count, vertices, closed, 0, &err), err);
}

static cw_status arrange(size_t count) {
    cw_layout_free(layout);
    return cw_layout_create(bodies, count, &layout, &culprit, &err);
}

static void narrow_gaps_are_accepted_at_any_scale(void **state) {
    (void)state;
    for (int decade = -9; decade <= 9; decade += 9) {
        const double r = exp10(decade);
        add_circle(0, r, 0);
        add_circle(1, r, 2 * r * (1 + 1e-8) * cexp(0.7 * I));
        add_circle(2, r * (1 - 1e-7), 0);
        assert_ok(arrange(3), err);
        assert_int_equal(layout->curves[1].parent, CW_NO_CURVE);
        assert_int_equal(layout->curves[2].parent, 0);
    }
}

static void contact_is_refused_with_the_place(void **state) {
    (void)state;
    add_circle(0, 1, 10);
    add_circle(1, 1, 0);
    add_circle(2, 1, 2);
    assert_refused(arrange(3), err, "bodies 2 and 3 cross or touch at (1, 0)");
    assert_int_equal(culprit, 2);
    add_circle(0, 5, 0);
    add_circle(1, 5, 6);
    assert_refused(arrange(2), err, "at (3, ");
    add_circle(0, 1e-6, 0);
    add_circle(1, 1e-6, 0);
    assert_refused(arrange(2), err, "bodies 1 and 2");
    add_circle(0, 2, 0);
    add_circle(0, 1, I);
    assert_refused(arrange(1), err, "two outlines of body 1 cross or touch at (0, 2)");
    add_polygon(0, 2, (cw_complex[]){0, 2}, false);
    add_polygon(1, 2, (cw_complex[]){1, 1 + I}, false);
    assert_refused(arrange(2), err, "at (1, 0)");
    add_polygon(0, 2, (cw_complex[]){0, 2 + 2 * I}, false);
    add_polygon(1, 2, (cw_complex[]){1 + I, 3 + 3 * I}, false);
    assert_refused(arrange(2), err, "bodies 1 and 2");
    add_circle(0, 1e-12, 1);
    assert_refused(arrange(1), err, "lost in rounding");
    assert_refused(arrange(1), err, "no outline");
}

static void self_crossing_is_refused(void **state) {
    (void)state;
    assert_ok(cw_shape_formula(bodies, "1 + cos(t)", "sin(2*t)", 0, 2 * M_PI, &err), err);
    assert_refused(arrange(1), err, "itself at (1, 0)");
    assert_ok(cw_shape_formula(bodies, "cos(2*t)", "sin(2*t)", 0, 2 * M_PI, &err), err);
    assert_refused(arrange(1), err, "itself");
    assert_ok(cw_shape_formula(bodies, "t^2", "t^3 - 1e-4*t", -1, 1.3, &err), err);
    assert_refused(arrange(1), err, "itself");
    add_polygon(0, 4, (cw_complex[]){0, 2 + 2 * I, 2, 2 * I}, true);
    assert_refused(arrange(1), err, "itself at (1, 1)");
    add_polygon(0, 5, (cw_complex[]){0, 2, 2 + I, 1, I}, true);
    assert_refused(arrange(1), err, "itself at (1, 0)");
}

static void nesting_and_holes_follow_from_the_geometry(void **state) {
    (void)state;
    add_circle(0, 1, 0);
    add_circle(1, 2, 0);
    add_polygon(1, 4, (cw_complex[]){-5 - 5 * I, -5 + 5 * I, 5 + 5 * I, 5 - 5 * I}, true);
    add_circle(1, 0.5, 0);
    add_polygon(2, 2, (cw_complex[]){3, 3 + I}, false);
    assert_ok(arrange(3), err);
    const size_t parents[] = {1, 2, CW_NO_CURVE, 0, 2};
    for (size_t i = 0; i < 5; i++) {
        assert_int_equal(layout->curves[i].parent, parents[i]);
        assert_int_equal(layout->curves[i].hole, i == 1);
    }
    assert_near(layout->curves[2].area, 100, 1e-12);
    assert_int_equal(cw_layout_locate(layout, 0), 3);
    assert_int_equal(cw_layout_locate(layout, 2.5), 2);
    assert_int_equal(cw_layout_locate(layout, -6 + 5 * I), CW_NO_CURVE);
    assert_int_equal(cw_layout_locate(layout, NAN), CW_NO_CURVE);

    const cw_census census = cw_layout_census(layout);
    require(census.loops == 4 && census.holes == 1 && census.arcs == 1 && census.corners == 4);
    char text[200];
    cw_layout_describe_curve(layout, 4, text, sizeof text);
    assert_string_equal(text, "arc of length 1 with open ends at (3, 0) and (3, 1), inside body 2; "
                              "no corners");
    cw_layout_describe_curve(layout, 2, text, 65);
    assert_string_equal(text, "loop of length 40 and area 100; 4 corners: 90 degrees at (-5, -5");
}

static void points_are_located_close_to_the_curve(void **state) {
    (void)state;
    assert_ok(cw_shape_star(bodies, 1, 0.3, 7, &err), err);
    assert_ok(arrange(1), err);
    for (int i = 0; i < 1024; i++) {
        const double t = 2 * M_PI * i / 1024, r = 1 + 0.3 * cos(7 * t);
        assert_int_equal(cw_layout_locate(layout, (r - 1e-13) * cexp(I * t)), 0);
        assert_int_equal(cw_layout_locate(layout, (r + 1e-13) * cexp(I * t)), CW_NO_CURVE);
    }
}

static void copies_on_a_grid_are_solid(void **state) {
    (void)state;
    add_circle(0, 0.4, 0);
    add_circle(0, 0.2, 0);
    assert_ok(cw_shape_repeat(bodies, 50, 40, 1 + 2 * I, &err), err);
    assert_refused(cw_shape_repeat(bodies, 1000, 1000, 1, &err), err, "at most");
    assert_ok(arrange(1), err);
    require(layout->curve_count == 4000);
    for (size_t i = 0; i < 4000; i++)
        assert_int_equal(layout->curves[i].hole, i % 2);
    assert_int_equal(cw_layout_locate(layout, 7.3 + 6 * I), 2 * 157);
}

static void samples_follow_the_curve(void **state) {
    (void)state;
    add_circle(0, 1, 0);
    assert_ok(arrange(1), err);
    cw_complex *points;
    size_t count;
    assert_ok(cw_layout_sample_curve(layout, 0, 1e-4, &points, &count, &err), err);
    require(count < 1100 && points[0] == points[count - 1]);
    for (size_t i = 1; i < count; i++)
        assert_near(cabs(points[i - 1] + points[i]) / 2, 1, 1e-4);
    free(points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(narrow_gaps_are_accepted_at_any_scale),
        cmocka_unit_test(contact_is_refused_with_the_place),
        cmocka_unit_test(self_crossing_is_refused),
        cmocka_unit_test(nesting_and_holes_follow_from_the_geometry),
        cmocka_unit_test(points_are_located_close_to_the_curve),
        cmocka_unit_test(copies_on_a_grid_are_solid),
        cmocka_unit_test(samples_follow_the_curve),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    cw_layout_free(layout);
    return failures;
}
