/* Fields at points: up to the boundary, across interfaces, at corners and in cavities. */
#include "solver/incident.h"
#include "support/trial.h"

#include <stdlib.h>

static cw_complex hankel(int n, double x) {
    return CMPLX(jn(n, x), yn(n, x));
}

/* The total field outside a hard unit circle, for a wave along x. */
static cw_complex hard_circle_field(double k, cw_complex point) {
    cw_complex sum = cexp(CW_I * k * creal(point)), power = 1;
    for (int n = 0; n < 40; n++) {
        const cw_complex slope = hankel(n - 1, k) - hankel(n + 1, k);
        sum -= (n ? 2 : 1) * power * creal(slope) / slope * hankel(n, k * cabs(point)) *
               cos(n * carg(point));
        power *= CW_I;
    }
    return sum;
}

static void ask_at(trial *t, size_t count, const cw_complex *points) {
    t->request.point_count = count;
    t->request.points = points;
    trial_solve(t);
}

static void the_field_holds_right_up_to_the_wall(void **state) {
    (void)state;
    enum { COUNT = 17 * 12 };
    cw_complex points[COUNT + 1] = {[COUNT] = 0.999}, exact[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        const double gap = i % 17 == 16 ? 0 : pow(10, -(double)(i % 17));
        const size_t ray = i / 17;
        points[i] = (1 + gap) * cexp(CW_I * trial_angle(ray));
        exact[i] = hard_circle_field(6, points[i]);
    }
    for (int digits = 3; digits <= 12; digits += 3) {
        trial t = trial_at(6, pow(10, -digits));
        trial_add_circle(&t, hard_wall, 1, 0);
        t.wave.direction = 0;
        ask_at(&t, COUNT + 1, points);
        trial_expect(&t, COUNT, t.answer.total, exact);
        assert_true(isnan(creal(t.answer.total[COUNT])));
        trial_release(&t);
    }
}

static void a_large_map_matches_the_series(void **state) {
    (void)state;
    enum { COUNT = 3000 };
    cw_complex *points = calloc(2 * (size_t)COUNT, sizeof *points), *exact = points + COUNT;
    require(points);
    for (size_t i = 0; i < COUNT; i++) {
        points[i] = (1 + pow((double)i / COUNT, 2)) * cexp(CW_I * (double)i);
        exact[i] = hard_circle_field(15, points[i]);
    }
    trial t = trial_at(15, 1e-10);
    trial_add_circle(&t, hard_wall, 1, 0);
    t.wave.direction = 0;
    ask_at(&t, COUNT, points);
    trial_expect(&t, COUNT, t.answer.total, exact);
    trial_release(&t);
    free(points);
}

static void fields_agree_across_an_interface_and_its_corner(void **state) {
    (void)state;
    trial t = trial_at(2, 1e-8);
    assert_ok(cw_shape_rectangle(trial_add(&t, glass), 2, 2, 0, &t.err), t.err);
    const double h = 1e-4;
    const cw_complex side = CMPLX(1, 0.37), corner = CMPLX(1, 1), off = 1e-14;
    const cw_complex points[] = {side + off,         side - off, corner * (1 + off),
                                 corner * (1 - off), corner,     side + h,
                                 side + 2 * h,       side - h,   side - 2 * h};
    ask_at(&t, 9, points);
    const cw_complex *u = t.answer.total;
    assert_near(u[0], u[1], 2e-8);
    assert_near(u[2], u[3], 2e-8);
    assert_near(u[2], u[4], 2e-8);
    const cw_complex outside = (4 * u[5] - u[6] - 3 * u[0]) / (2 * h);
    const cw_complex inside = (3 * u[1] - 4 * u[7] + u[8]) / (2 * h);
    assert_near(outside, inside / glass.density, 1e-4);
    trial_release(&t);
}

/* u vanishes on the walls, and grows like r^(2/3) from a corner and r^(1/2) from an edge. */
static void the_field_has_the_right_singularities(void **state) {
    (void)state;
    const cw_complex square[] = {0, CW_I, CMPLX(-1, 1), -1}, out = CMPLX(1, -1);
    const cw_complex points[] = {1e-9 * out, 64e-9 * out, 1e-7 * CW_I + 1e-22, 0.5 * CW_I, 0, 2};
    for (size_t closed = 0; closed < 2; closed++) {
        trial t = trial_at(3, 1e-10);
        trial_add_polygon(&t, soft_wall, closed ? 4 : 2, square, closed);
        ask_at(&t, 6, points);
        assert_near(t.answer.total[1] / t.answer.total[0], closed ? 16.0 : 8.0, 0.01);
        for (size_t i = 2; i < 5; i++)
            assert_near(t.answer.total[i], 0.0, 1e-10);
        trial_release(&t);
    }
}

/* With equal densities, source and observer may change places, from one medium to another. */
static void a_source_may_lie_inside_a_medium(void **state) {
    (void)state;
    const cw_complex places[] = {CMPLX(0.6, 0.2), CMPLX(-1.5, 1)};
    const cw_wave waves[] = {{.kind = CW_WAVE_LINE, .position = places[0]},
                             {.kind = CW_WAVE_LINE, .position = places[1]}};
    trial t = trial_at(3, 1e-10);
    trial_add_circle(&t, lossy_glass, 1, 0);
    trial_add_circle(&t, hard_wall, 0.3, -0.2);
    t.request = (cw_request){.wave_count = 2, .waves = waves};
    ask_at(&t, 2, places);
    assert_near(t.answer.total[1], t.answer.total[2], 1e-11);
    assert_true(isnan(creal(t.answer.total[0])) && isfinite(creal(t.answer.scattered[0])));
    trial_release(&t);
}

static void a_cavity_is_dark_unless_it_holds_the_source(void **state) {
    (void)state;
    const cw_material walls[] = {soft_wall, hard_wall, lined_wall};
    const double k = 3;
    const cw_complex points[] = {0.5, 3};
    for (size_t w = 0; w < 3; w++) {
        trial t = trial_at(k, 1e-10);
        cw_curve_list *ring = trial_add(&t, walls[w]);
        assert_ok(cw_shape_circle(ring, 1, &t.err), t.err);
        assert_ok(cw_shape_circle(ring, 2, &t.err), t.err);
        ask_at(&t, 2, points);
        assert_near(t.answer.total[0], 0.0, 0);
        t.wave = (cw_wave){.kind = CW_WAVE_LINE};
        ask_at(&t, 2, points);
        /* The wall's condition on H0 and on J0, whose normal points to the centre. */
        const cw_complex value = w == 0 ? 1 : CW_I * walls[w].admittance, slope = w != 0;
        const cw_complex share =
            (value * hankel(0, k) + slope * hankel(1, k)) / (value * j0(k) + slope * j1(k));
        assert_near(t.answer.total[0], CW_I / 4 * (hankel(0, k / 2) - share * j0(k / 2)), 1e-11);
        assert_near(t.answer.total[1], 0.0, 0);
        trial_release(&t);
    }
}

static cw_complex beam_at(const cw_wave *beam, double k, cw_complex point) {
    const double x = creal(point), y = cimag(point);
    cw_complex value;
    cw_incident_field(beam, k, &(cw_incident_points){1, &x, &y, NULL, NULL}, &value, NULL);
    return value;
}

static void a_beam_has_its_waist_and_solves_the_equation(void **state) {
    (void)state;
    const cw_wave beam = {CW_WAVE_BEAM, M_PI / 2, CMPLX(1, 2), 3};
    const double k = 20, h = 1e-4;
    assert_near(beam_at(&beam, k, beam.position), 1.0, 1e-14);
    assert_near(beam_at(&beam, k, beam.position + 3), exp(-1), 1e-3);
    /* One Rayleigh range on, a two-dimensional beam has fallen by the fourth root of 2. */
    assert_near(cabs(beam_at(&beam, k, beam.position + 90 * CW_I)), pow(2, -0.25), 1e-3);
    const cw_complex z = CMPLX(2, 7), u = beam_at(&beam, k, z);
    const cw_complex around = beam_at(&beam, k, z + h) + beam_at(&beam, k, z - h) +
                              beam_at(&beam, k, z + h * CW_I) + beam_at(&beam, k, z - h * CW_I);
    assert_near((around - 4 * u) / (h * h * k * k), -u, 1e-6);

    trial t = trial_at(4, 1e-10);
    trial_add_circle(&t, soft_wall, 1, 0);
    t.wave = (cw_wave){CW_WAVE_BEAM, 0, CMPLX(0, 0.5), 0.8};
    ask_at(&t, 3, (cw_complex[]){-1, CMPLX(0.6, 0.8), -2});
    assert_near(t.answer.total[0], 0.0, 1e-10);
    assert_near(t.answer.total[1], 0.0, 1e-10);
    trial_release(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_field_holds_right_up_to_the_wall),
        cmocka_unit_test(a_large_map_matches_the_series),
        cmocka_unit_test(fields_agree_across_an_interface_and_its_corner),
        cmocka_unit_test(the_field_has_the_right_singularities),
        cmocka_unit_test(a_source_may_lie_inside_a_medium),
        cmocka_unit_test(a_cavity_is_dark_unless_it_holds_the_source),
        cmocka_unit_test(a_beam_has_its_waist_and_solves_the_equation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
