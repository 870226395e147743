/* Smooth bodies against the circle's series and against identities. */
#include "solver/circle_series.h"
#include "support/trial.h"

#include <string.h>

static void expect_series(cw_material material, double k, double tolerance, cw_wave wave) {
    const cw_circle circle = {CMPLX(0.2, -0.1), 1, material};
    trial t = trial_at(k, tolerance);
    trial_add_circle(&t, material, circle.radius, circle.center);
    t.wave = wave;
    double angles[TRIAL_ANGLES];
    cw_complex exact[TRIAL_ANGLES];
    for (size_t a = 0; a < TRIAL_ANGLES; a++)
        angles[a] = trial_angle(a);
    assert_ok(cw_circle_series_far_field(&circle, k, &wave, TRIAL_ANGLES, angles, exact, &t.err),
              t.err);
    trial_expect(&t, TRIAL_ANGLES, trial_solve(&t)->far_field, exact);
    trial_release(&t);
}

static const cw_wave plane = {.direction = 0.3};

static void every_wall_meets_every_tolerance(void **state) {
    (void)state;
    const cw_material walls[] = {soft_wall, hard_wall, lined_wall, glass, lossy_glass};
    const double tolerances[] = {1e-2, 1e-4, 1e-7, 1e-10, 1e-13};
    for (size_t w = 0; w < 5; w++)
        for (size_t i = 0; i < 5; i++)
            expect_series(walls[w], 7, tolerances[i], plane);
}

static void interior_resonances_do_no_harm(void **state) {
    (void)state;
    /* Zeros of J0, J1', J5 and J1. */
    const double zeros[] = {2.404825557695773, 1.841183781340659, 8.771483815959954,
                            3.831705970207512};
    for (size_t i = 0; i < 4; i++) {
        expect_series(soft_wall, zeros[i], 1e-11, plane);
        expect_series(hard_wall, zeros[i], 1e-11, plane);
        expect_series(glass, zeros[i], 1e-11, plane);
    }
}

static void low_frequencies_hold(void **state) {
    (void)state;
    expect_series(soft_wall, 1e-9, 1e-12, plane);
    expect_series(hard_wall, 1e-4, 1e-9, plane);
    expect_series(glass, 1e-4, 1e-9, plane);
}

static void extreme_media_hold(void **state) {
    (void)state;
    const cw_complex metal = CMPLX(-3, 0.3);
    expect_series((cw_material){CW_WALL_PENETRABLE, 0, csqrt(metal), metal}, 2, 1e-10, plane);
    expect_series((cw_material){CW_WALL_PENETRABLE, 0, 4.4, 0.0012}, 0.014, 1e-9, plane);
    expect_series((cw_material){CW_WALL_PENETRABLE, 0, CMPLX(10, 10), 1}, 2, 1e-9, plane);
}

static void a_line_source_may_be_close_to_the_wall(void **state) {
    (void)state;
    const cw_wave source = {.kind = CW_WAVE_LINE, .position = CMPLX(1.22, -0.1)};
    expect_series(hard_wall, 3, 1e-10, source);
    expect_series(soft_wall, 3, 1e-10, source);
}

static void the_kite_is_reciprocal_and_conserves_energy(void **state) {
    (void)state;
    const cw_material walls[] = {soft_wall, hard_wall, lined_wall, glass, lossy_glass};
    const cw_wave waves[] = {{.direction = trial_angle(1)}, {.direction = trial_angle(5 + 12)}};
    for (size_t w = 0; w < 5; w++) {
        trial t = trial_at(4, 1e-9);
        assert_ok(cw_shape_kite(trial_add(&t, walls[w]), &t.err), t.err);
        t.request = (cw_request){.wave_count = 2,
                                 .waves = waves,
                                 .monostatic_count = 1,
                                 .monostatic_angles = &waves[0].direction};
        const cw_answer *answer = trial_solve(&t);
        assert_near(answer->far_field[5], answer->far_field[TRIAL_ANGLES + 1 + 12], 1e-9);
        assert_near(answer->monostatic[0], answer->far_field[1 + 12], 1e-9);
        assert_near(answer->scattering[0] + answer->absorption[0], answer->extinction[0], 1e-8);
        const bool lossy = w == 2 || w == 4;
        assert_true(lossy ? answer->absorption[0] > 0.5 : answer->absorption[0] == 0);
        trial_release(&t);
    }
}

static void a_body_of_the_outer_medium_scatters_nothing(void **state) {
    (void)state;
    trial t = trial_at(5, 1e-10);
    assert_ok(cw_shape_kite(trial_add(&t, (cw_material){CW_WALL_PENETRABLE, 0, 1, 1}), &t.err),
              t.err);
    const cw_complex inside = 0.1;
    t.request = (cw_request){.point_count = 1, .points = &inside};
    const cw_answer *answer = trial_solve(&t);
    assert_near(answer->far_field[0], 0.0, 0);
    assert_near(answer->total[0], cexp(CW_I * 0.5 * cos(0.3)), 1e-15);
    /* And the full equations tend to the same. */
    t.materials[0].index = 1 + 1e-9;
    t.problem.tolerance = 1e-3;
    assert_near(trial_solve(&t)->far_field[1], 0.0, 1e-7);
    trial_release(&t);
}

static void too_few_panels_are_owned_up_to(void **state) {
    (void)state;
    trial t = trial_at(20, 1e-10);
    assert_ok(cw_shape_kite(trial_add(&t, soft_wall), &t.err), t.err);
    cw_complex exact[TRIAL_ANGLES];
    memcpy(exact, trial_solve(&t)->far_field, sizeof exact);
    t.problem.order = 12;
    for (t.problem.panels = 3; t.problem.panels <= 24; t.problem.panels *= 2) {
        assert_int_equal(trial_try(&t), CW_INACCURATE);
        assert_at_most(relative_error(TRIAL_ANGLES, t.answer.far_field, exact),
                       10 * t.answer.error_estimate);
    }
    trial_release(&t);
}

static void impossible_problems_are_refused(void **state) {
    (void)state;
    trial t = trial_at(1e9, 1e-6);
    trial_add_circle(&t, soft_wall, 1, 0);
    assert_int_equal(trial_try(&t), CW_ERR_INPUT);
    assert_non_null(strstr(t.err.message, "limit"));
    t.problem.wavenumber = 1000;
    t.problem.memory = 1000000;
    assert_int_equal(trial_try(&t), CW_ERR_INPUT);
    assert_non_null(strstr(t.err.message, "GB"));
    t.problem = trial_at(1, 1e-6).problem;
    t.wave = (cw_wave){.kind = CW_WAVE_LINE, .position = 0.5};
    assert_int_equal(trial_try(&t), CW_ERR_INPUT);
    t.wave.position = 1;
    assert_int_equal(trial_try(&t), CW_ERR_INPUT);
    trial_release(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_wall_meets_every_tolerance),
        cmocka_unit_test(interior_resonances_do_no_harm),
        cmocka_unit_test(low_frequencies_hold),
        cmocka_unit_test(extreme_media_hold),
        cmocka_unit_test(a_line_source_may_be_close_to_the_wall),
        cmocka_unit_test(the_kite_is_reciprocal_and_conserves_energy),
        cmocka_unit_test(a_body_of_the_outer_medium_scatters_nothing),
        cmocka_unit_test(too_few_panels_are_owned_up_to),
        cmocka_unit_test(impossible_problems_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
