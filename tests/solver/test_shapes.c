/* Corners, open curves, narrow gaps and rounded points. */
#include "geometry/points.h"
#include "special/hankel.h"
#include "support/trial.h"

#include <stdlib.h>
#include <string.h>

/* The field of a source at z inside a body radiates outside it, so by Green's identity the true
 * surface solution gives back the incident wave there: u_inc(z) = integral of G du/dn - u dG/dn. */
static void expect_interior_sources(trial *t, size_t count, const cw_complex *sources) {
    t->request.surface = true;
    const cw_surface *surface = &trial_solve(t)->surface;
    const double k = t->problem.wavenumber;
    for (size_t s = 0; s < count; s++) {
        cw_complex sum = 0, h0, h1;
        for (size_t i = 0; i < surface->count; i++) {
            const cw_complex away = surface->position[i] - sources[s];
            cw_hankel_scalar(k * cabs(away), &h0, &h1);
            const cw_complex slope = -k * h1 * cw_dot(away, surface->normal[i]) / cabs(away);
            sum += surface->weight[i] * CW_I / 4 *
                   (h0 * surface->derivative[i] - surface->value[i] * slope);
        }
        const cw_complex incident =
            cexp(CW_I * k * cw_dot(sources[s], cexp(CW_I * t->wave.direction)));
        assert_near(sum, incident, t->problem.tolerance);
    }
}

static void interior_sources_at_every_tolerance(void **state) {
    (void)state;
    const cw_complex ell[] = {CMPLX(-1, -1), CMPLX(1, -1), 1, 0, CW_I, CMPLX(-1, 1)};
    const cw_complex sources[] = {CMPLX(-0.4, -0.5), CMPLX(-0.45, 0.4)};
    const cw_material walls[] = {soft_wall, hard_wall, lined_wall};
    for (int digits = 3; digits <= 12; digits += 3) {
        for (size_t w = 0; w < 3; w++) {
            trial kite = trial_at(3, pow(10, -digits));
            assert_ok(cw_shape_kite(trial_add(&kite, walls[w]), &kite.err), kite.err);
            expect_interior_sources(&kite, 2, sources);
            trial_release(&kite);
            trial polygon = trial_at(3, fmax(pow(10, -digits), 1e-11));
            trial_add_polygon(&polygon, walls[w], 6, ell, true);
            expect_interior_sources(&polygon, 2, sources);
            trial_release(&polygon);
        }
    }
}

/* The values come from other methods: trigonometric Nystrom on a graded mesh for the square, and
 * Chebyshev expansions with the edge singularity built in for the strip. */
static void the_square_and_the_strip_have_their_known_values(void **state) {
    (void)state;
    const cw_complex square[] = {CMPLX(-0.5, -0.5), CMPLX(0.5, -0.5), CMPLX(0.5, 0.5),
                                 CMPLX(-0.5, 0.5)};
    const cw_complex strip[] = {-1, 1};
    const struct {
        bool closed, hard;
        size_t angle;
        cw_complex value;
    } known[] = {{true, false, 0, CMPLX(-0.9793598603484742, 0.626036719378004)},
                 {true, true, 12, CMPLX(0.6763688781090639, 0.4586458292122102)},
                 {false, false, 0, CMPLX(0.1581647922696754, -0.21274698507434775)},
                 {false, true, 4, CMPLX(-1.4778890840803403, 1.6808500254440426)}};
    for (size_t i = 0; i < 4; i++) {
        const bool closed = known[i].closed;
        trial t = trial_at(closed ? 5 : 10, 1e-10);
        trial_add_polygon(&t, known[i].hard ? hard_wall : soft_wall, closed ? 4 : 2,
                          closed ? square : strip, closed);
        t.wave.direction = (closed ? 17 : 60) * M_PI / 180;
        assert_near(trial_solve(&t)->far_field[known[i].angle], known[i].value, 1e-10);
        assert_in_range(t.answer.unknowns, 1, 400);
        trial_release(&t);
    }
}

static void expect_identities(trial *t) {
    const cw_wave waves[] = {{.direction = trial_angle(1)}, {.direction = trial_angle(5 + 12)}};
    t->request = (cw_request){.wave_count = 2, .waves = waves};
    const cw_answer *answer = trial_solve(t);
    const double bound = 2 * t->problem.tolerance;
    assert_near(answer->far_field[5], answer->far_field[TRIAL_ANGLES + 1 + 12], bound);
    assert_near((answer->scattering[1] + answer->absorption[1]) / answer->extinction[1], 1.0,
                bound);
    trial_release(t);
}

static void the_sharpest_corners_obey_the_identities(void **state) {
    (void)state;
    const cw_complex lip = cexp(CW_I * M_PI / 72);
    const cw_complex notched[] = {0, lip, CMPLX(-1, 0.1), conj(lip) - 0.5 * CW_I, conj(lip)};
    const cw_complex needle[] = {0, conj(lip), lip};
    for (size_t hard = 0; hard < 2; hard++) {
        trial a = trial_at(5, 1e-10), b = a;
        trial_add_polygon(&a, hard ? hard_wall : soft_wall, 5, notched, true);
        trial_add_polygon(&b, hard ? hard_wall : soft_wall, 3, needle, true);
        expect_identities(&a);
        expect_identities(&b);
    }
    trial t = trial_at(3, 1e-9);
    assert_ok(cw_shape_regular_polygon(
                  trial_add(&t, (cw_material){CW_WALL_PENETRABLE, 0, CMPLX(2, 0.3), CMPLX(4, 1)}),
                  3, 1, 0, &t.err),
              t.err);
    expect_identities(&t);
}

static void a_metal_corner_is_solved_only_if_it_has_a_solution(void **state) {
    (void)state;
    for (size_t lossy = 0; lossy < 2; lossy++) {
        const cw_complex metal = CMPLX(-2, lossy ? 0.5 : 0);
        trial t = trial_at(1, lossy ? 1e-6 : 1e-2);
        assert_ok(cw_shape_rectangle(
                      trial_add(&t, (cw_material){CW_WALL_PENETRABLE, 0, csqrt(metal), metal}), 1,
                      1, 0, &t.err),
                  t.err);
        if (lossy) {
            expect_identities(&t);
            continue;
        }
        assert_int_equal(trial_try(&t), CW_INACCURATE);
        assert_non_null(strstr(t.err.message, "loss"));
        trial_release(&t);
    }
}

static void narrow_gaps_and_thin_plates_obey_the_identities(void **state) {
    (void)state;
    for (size_t hard = 0; hard < 2; hard++) {
        const cw_material wall = hard ? hard_wall : soft_wall;
        trial gap = trial_at(3, 1e-9), plate = gap;
        trial_add_circle(&gap, wall, 0.5, -0.50005);
        trial_add_circle(&gap, wall, 0.5, 0.50005);
        expect_identities(&gap);
        assert_ok(cw_shape_rectangle(trial_add(&plate, wall), 1, 1e-4, 0, &plate.err), plate.err);
        expect_identities(&plate);
    }
}

static void a_needle_in_a_formula_is_not_stepped_over(void **state) {
    (void)state;
    trial circle = trial_at(3, 1e-5), spiked = circle;
    trial_add_circle(&circle, soft_wall, 1, 0);
    assert_ok(cw_shape_formula(
                  trial_add(&spiked, soft_wall), "(1 + 0.05*exp(-((t - 4.1)/2e-4)^2))*cos(t)",
                  "(1 + 0.05*exp(-((t - 4.1)/2e-4)^2))*sin(t)", 0, 2 * M_PI, &spiked.err),
              spiked.err);
    assert_true(cabs(trial_solve(&spiked)->far_field[0] - trial_solve(&circle)->far_field[0]) >
                1e-3);
    trial_release(&circle);
    expect_identities(&spiked);
}

static void every_method_gives_the_same(void **state) {
    (void)state;
    trial t = trial_at(3, 1e-8);
    trial_add_circle(&t, lossy_glass, 1, 0);
    assert_ok(cw_shape_regular_polygon(trial_add(&t, hard_wall), 3, 0.6, 0, &t.err), t.err);
    trial_add_polygon(&t, soft_wall, 2, (cw_complex[]){2, CMPLX(2, 1)}, false);
    trial_add_polygon(&t, hard_wall, 3, (cw_complex[]){-2, CMPLX(-2, 1), CMPLX(-1, 1.5)}, false);
    cw_complex dense[TRIAL_ANGLES];
    memcpy(dense, trial_solve(&t)->far_field, sizeof dense);
    t.problem.method = CW_METHOD_FAST;
    assert_at_most(relative_error(TRIAL_ANGLES, trial_solve(&t)->far_field, dense), 1e-8);
    assert_int_equal(t.answer.method, CW_METHOD_FAST);
    expect_identities(&t);
}

static void many_thin_layers_obey_the_identities(void **state) {
    (void)state;
    trial t = trial_at(0.5, 1e-3);
    for (int layer = 0; layer < TRIAL_BODIES; layer++)
        trial_add_circle(&t, layer % 2 ? glass : lossy_glass, 1 + 0.002 * layer, 0);
    expect_identities(&t);
}

static void a_crowd_is_solved_by_iteration(void **state) {
    (void)state;
    trial t = trial_at(3, 1e-6);
    for (int row = 0; row < 6; row++)
        for (int column = 0; column < 6; column++)
            trial_add_circle(&t, soft_wall, 0.15, CMPLX(column + 0.1 * sin(row), row));
    t.problem.method = CW_METHOD_FAST;
    expect_identities(&t);
}

static void many_rounded_points_take_few_panels(void **state) {
    (void)state;
    enum { POINTS = 20000 };
    cw_complex *points = calloc(POINTS, sizeof *points), exact[TRIAL_ANGLES];
    require(points);
    for (size_t i = 0; i < POINTS; i++) {
        const cw_complex z = 1e6 * cexp(2 * M_PI * CW_I * (double)i / POINTS);
        points[i] = CMPLX(round(creal(z)), round(cimag(z))) / 1e6;
    }
    trial circle = trial_at(5, 1e-6), rounded = circle;
    trial_add_circle(&circle, hard_wall, 1, 0);
    memcpy(exact, trial_solve(&circle)->far_field, sizeof exact);
    assert_ok(cw_curves_add_points(trial_add(&rounded, hard_wall), POINTS, points, true,
                                   (cw_interpolation){0}, &rounded.err),
              rounded.err);
    assert_at_most(relative_error(TRIAL_ANGLES, trial_solve(&rounded)->far_field, exact), 1e-6);
    assert_in_range(rounded.answer.unknowns, 1, 1000);
    free(points);
    trial_release(&circle);
    trial_release(&rounded);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interior_sources_at_every_tolerance),
        cmocka_unit_test(the_square_and_the_strip_have_their_known_values),
        cmocka_unit_test(the_sharpest_corners_obey_the_identities),
        cmocka_unit_test(a_metal_corner_is_solved_only_if_it_has_a_solution),
        cmocka_unit_test(narrow_gaps_and_thin_plates_obey_the_identities),
        cmocka_unit_test(a_needle_in_a_formula_is_not_stepped_over),
        cmocka_unit_test(every_method_gives_the_same),
        cmocka_unit_test(many_thin_layers_obey_the_identities),
        cmocka_unit_test(a_crowd_is_solved_by_iteration),
        cmocka_unit_test(many_rounded_points_take_few_panels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
