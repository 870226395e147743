/* Crowded scenes, in which the search must part the cells without losing a contact. */
#include "geometry/piece.h"
#include "geometry/points.h"
#include "geometry/shapes.h"
#include "support/curves.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_BODIES = 400 };

static cw_curve_list bodies[MOST_BODIES];
static cw_layout *layout;
static cw_error err;
static unsigned short seed[3] = {1, 2, 3};

static double uniform(void) {
    return erand48(seed);
}

static cw_status arrange(size_t count) {
    cw_layout_free(layout);
    return cw_layout_create(bodies, count, &layout, NULL, &err);
}

static void add_ellipse(size_t body, double a, double b, double degrees, cw_complex center) {
    cw_curve_list ellipse = {0};
    assert_ok(cw_shape_ellipse(&ellipse, a, b, &err), err);
    const cw_affine placement = cw_affine_placement(1, degrees, center);
    assert_ok(cw_curve_list_add_copies(&bodies[body], &ellipse, placement, &err), err);
    cw_curve_list_release(&ellipse);
}

static void assert_contact(size_t count, size_t first, size_t second) {
    char words[64];
    snprintf(words, sizeof words, "bodies %zu and %zu cross", first + 1, second + 1);
    assert_refused(arrange(count), err, words);
}

/* Circles 1e-3 apart. One is shifted by `share` of that, and the one inside it makes room. */
static void add_rings(size_t count, size_t shifted, double share) {
    const cw_complex shift = share * 1e-3 * cexp(2 * M_PI * I * uniform());
    for (size_t i = 0; i < count; i++) {
        const double radius = 1 + 1e-3 * (double)(i + (i >= shifted));
        add_ellipse(i, radius, radius, 360 * uniform(), i == shifted ? shift : 0);
    }
}

static void one_ring_among_many_is_found_to_touch(void **state) {
    (void)state;
    for (int trial = 0; trial < 12; trial++) {
        const size_t count = 100, shifted = (size_t)(uniform() * 99);
        add_rings(count, shifted, trial % 2 ? 1 : 1.001);
        assert_contact(count, shifted, shifted + 1);
        add_rings(count, shifted, 1 - 1e-5);
        assert_ok(arrange(count), err);
        for (size_t i = 0; i + 1 < count; i++)
            assert_int_equal(layout->curves[i].parent, i + 1);
    }
}

static void add_bumped_ovals(size_t count, size_t bumped, double share) {
    const double place = 1 + 4 * uniform(), width = exp10(-1 - 1.5 * uniform());
    for (size_t i = 0; i < count; i++) {
        char radius[128], x[160], y[160];
        snprintf(radius, sizeof radius, "(%.17g + %.17g*exp(-((t - %.17g)/%.17g)^2))",
                 1 + 1e-5 * (double)i, i == bumped ? share * 1e-5 : 0, place, width);
        snprintf(x, sizeof x, "%s*cos(t)", radius);
        snprintf(y, sizeof y, "%s*0.9*sin(t)", radius);
        assert_ok(cw_shape_formula(&bodies[i], x, y, 0, 2 * M_PI, &err), err);
    }
}

static void a_slight_bump_through_a_thin_layer_is_found(void **state) {
    (void)state;
    for (int trial = 0; trial < 20; trial++) {
        const size_t count = 8, bumped = (size_t)(uniform() * 7);
        add_bumped_ovals(count, bumped, 1.02);
        assert_contact(count, bumped, bumped + 1);
        add_bumped_ovals(count, bumped, 0.98);
        assert_ok(arrange(count), err);
    }
}

static bool straddles(const cw_complex a[2], const cw_complex b[2]) {
    return cw_cross(a[1] - a[0], b[0] - a[0]) * cw_cross(a[1] - a[0], b[1] - a[0]) < 0;
}

/* Draws sticks until one crosses exactly `wanted` of those before it; gives the last of these. */
static size_t draw_stick(cw_complex sticks[][2], size_t index, size_t wanted) {
    for (;;) {
        sticks[index][0] = CMPLX(uniform(), uniform());
        sticks[index][1] = sticks[index][0] + exp10(-2 * uniform()) * cexp(I * 6.3 * uniform());
        size_t crossed = 0, last = 0;
        for (size_t i = 0; i < index; i++)
            if (straddles(sticks[i], sticks[index]) && straddles(sticks[index], sticks[i]))
                crossed++, last = i;
        if (crossed == wanted)
            return last;
    }
}

static void scattered_sticks_agree_with_all_pairs(void **state) {
    (void)state;
    cw_complex sticks[MOST_BODIES][2];
    for (size_t i = 0; i + 1 < MOST_BODIES; i++)
        draw_stick(sticks, i, 0);
    for (size_t trial = 0; trial < 60; trial++) {
        const size_t crossings = trial % 4 != 0;
        const size_t crossed = draw_stick(sticks, MOST_BODIES - 1, crossings);
        for (size_t i = 0; i < MOST_BODIES; i++)
            assert_ok(cw_shape_polygon(&bodies[i], 2, sticks[i], false, 0, &err), err);
        if (crossings)
            assert_contact(MOST_BODIES, crossed, MOST_BODIES - 1);
        else
            assert_ok(arrange(MOST_BODIES), err);
    }
}

static void fans_and_duplicates_end_the_search(void **state) {
    (void)state;
    for (int meet = 0; meet <= 1; meet++) {
        for (size_t i = 0; i < MOST_BODIES; i++) {
            const cw_complex tip = cexp(2 * M_PI * I * (double)i / MOST_BODIES);
            const cw_complex spoke[] = {(meet ? 0 : 1e-6) * tip, tip};
            assert_ok(cw_shape_polygon(&bodies[i], 2, spoke, false, 0, &err), err);
        }
        assert_int_equal(arrange(MOST_BODIES), meet ? CW_ERR_INPUT : CW_OK);
    }
    for (size_t i = 0; i < MOST_BODIES; i++)
        add_ellipse(i, 2, 1, 0, 0);
    assert_refused(arrange(MOST_BODIES), err, "cross or touch");
}

static void points_are_located_between_thin_layers(void **state) {
    (void)state;
    for (size_t i = 0; i < 50; i++)
        add_ellipse(i, 2 + 2e-3 * (double)i, 1 + 1e-3 * (double)i, 0, 0);
    assert_ok(arrange(50), err);
    for (int i = 0; i < 4000; i++) {
        const size_t layer = (size_t)(uniform() * 50);
        const double scale = 1 + 1e-3 * ((double)layer - exp10(-9 * uniform()) * 0.99);
        const double t = i % 2 ? 2 * M_PI * uniform() : 2 * M_PI * i / 64;
        assert_int_equal(cw_layout_locate(layout, scale * CMPLX(2 * cos(t), sin(t))), layer);
    }
}

static void a_tip_thinner_than_touching_ends_the_search(void **state) {
    (void)state;
    const cw_complex small[] = {CMPLX(0.4994118, -0.0334925), CMPLX(0.6901292, -0.0221721),
                                CMPLX(0.8525414, -0.011510271)};
    const cw_complex sliver[] = {CMPLX(0.6901292, -0.0953874), CMPLX(0.8525414, -8.0115102),
                                 CMPLX(99916200000, 2e-7), 0.9};
    const cw_interpolation spline = {.kind = CW_INTERPOLATE_SPLINE};
    assert_ok(cw_curves_add_points(&bodies[0], 3, small, true, spline, &err), err);
    assert_ok(cw_curves_add_points(&bodies[0], 4, sliver, true, spline, &err), err);
    assert_ok(arrange(1), err);
    assert_int_equal(layout->curve_count, 2);
}

/* Most cells lie on one level line, in a scene that is taller than it is wide. */
static void a_row_of_dashes_beneath_others_is_parted(void **state) {
    (void)state;
    for (int crossed = 0; crossed <= 1; crossed++) {
        enum { DASHES = 280, COUNT = 400 };
        for (size_t i = 0; i < COUNT; i++) {
            const cw_complex start = i < DASHES ? (double)i : CMPLX(uniform(), 1000 * (double)i);
            cw_complex dash[] = {start, start + 0.5};
            if (crossed && i + 1 == COUNT)
                dash[0] = CMPLX(7.25, -0.1), dash[1] = CMPLX(7.25, 0.1);
            assert_ok(cw_shape_polygon(&bodies[i], 2, dash, false, 0, &err), err);
        }
        if (crossed)
            assert_contact(COUNT, 7, COUNT - 1);
        else
            assert_ok(arrange(COUNT), err);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_row_of_dashes_beneath_others_is_parted),
        cmocka_unit_test(a_tip_thinner_than_touching_ends_the_search),
        cmocka_unit_test(one_ring_among_many_is_found_to_touch),
        cmocka_unit_test(a_slight_bump_through_a_thin_layer_is_found),
        cmocka_unit_test(scattered_sticks_agree_with_all_pairs),
        cmocka_unit_test(fans_and_duplicates_end_the_search),
        cmocka_unit_test(points_are_located_between_thin_layers),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    cw_layout_free(layout);
    return failures;
}
