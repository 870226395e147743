#include "base/memory.h"
#include "linalg/fmm_loops.h"
#include "special/hankel.h"
#include "support/check.h"

#include <float.h>
#include <omp.h>
#include <string.h>

enum { MOST = 6000, SAMPLES = 40 };

typedef struct {
    size_t count;
    cw_complex positions[MOST], normals[MOST];
} cloud;

static cloud first, second;
static cw_complex charges[MOST], dipoles[MOST], values[MOST], derivatives[MOST];

/* Evenly spread over [0, 1), differently for each `stream`. */
static double spread(size_t i, double stream) {
    return fmod((double)(i + 1) * (double)(i + 7) * sqrt(stream), 1);
}

static cw_complex turn(double fraction) {
    return cexp(2 * M_PI * CW_I * fraction);
}

static cw_complex on_kite(size_t i, size_t count) {
    const double t = 2 * M_PI * (double)i / (double)count;
    return CMPLX(cos(t) + 0.65 * cos(2 * t) - 0.65, 1.5 * sin(t));
}

static cw_complex in_square(size_t i, size_t count) {
    (void)count;
    return CMPLX(4 * spread(i, 2) - 2, 4 * spread(i, 3) - 2);
}

/* Corners of boxes are the worst places for an expansion. */
static cw_complex on_box_corners(size_t i, size_t count) {
    (void)count;
    const size_t row = i / 65;
    return CMPLX((double)(i % 65) - (i % 2 ? 1e-9 : 0), (double)row - (i % 3 ? 1e-9 : 0)) / 32;
}

static cw_complex into_corner(size_t i, size_t count) {
    return pow(1e-30, (double)i / (double)count) * (i % 2 ? 1 : turn(0.1));
}

/* Down to the last bit of the coordinates, where points coincide. */
static cw_complex into_distant_corner(size_t i, size_t count) {
    return CMPLX(3.3, -0.7) + pow(1e-18, (double)i / (double)count) * (i % 2 ? 1 : turn(0.1));
}

static cw_complex on_distant_bodies(size_t i, size_t count) {
    return on_kite(i, count) + 3e4 * turn((double)(i % 3) / 3);
}

static cw_fmm_points place(cloud *c, cw_complex (*position)(size_t, size_t), size_t count) {
    c->count = count;
    for (size_t i = 0; i < count; i++) {
        c->positions[i] = position(i, count);
        c->normals[i] = turn(spread(i, 5));
    }
    return (cw_fmm_points){count, c->positions, c->normals};
}

/* The value and the derivative at one target, each with the root sum of squares of its terms. */
typedef struct {
    cw_complex sum[2];
    double size[2];
} reference;

static reference direct_sum(cw_complex k, cw_fmm_points sources, cw_complex x, cw_complex normal,
                            const cw_complex *q, const cw_complex *d) {
    static double r[MOST], parts[4][MOST];
    for (size_t j = 0; j < sources.count; j++)
        r[j] = x == sources.positions[j] ? 1 : sqrt(cw_abs2(x - sources.positions[j]));
    cw_hankel(k, sources.count, r, (cw_hankel_arrays){parts[0], parts[1], parts[2], parts[3]});
    long double _Complex sums[2] = {0};
    double squares[2] = {0};
    for (size_t j = 0; j < sources.count; j++) {
        if (x == sources.positions[j])
            continue;
        const cw_complex along = (x - sources.positions[j]) / r[j];
        const cw_complex g = CW_I / 4 * CMPLX(parts[0][j], parts[1][j]);
        const cw_complex g1 = -k * CW_I / 4 * CMPLX(parts[2][j], parts[3][j]);
        const cw_complex g2 = -k * k * g - g1 / r[j];
        const double a = cw_dot(along, sources.normals[j]), b = cw_dot(along, normal);
        const double across = cw_cross(along, sources.normals[j]) * cw_cross(along, normal);
        const cw_complex charge = q ? q[j] : 0, dipole = d ? d[j] : 0;
        const cw_complex terms[2] = {charge * g - dipole * g1 * a,
                                     charge * g1 * b - dipole * (g2 * a * b + g1 / r[j] * across)};
        for (int part = 0; part < 2; part++) {
            sums[part] += terms[part];
            squares[part] += cw_abs2(terms[part]);
        }
    }
    return (reference){{(cw_complex)sums[0], (cw_complex)sums[1]},
                       {sqrt(squares[0]), sqrt(squares[1])}};
}

/* Rounding the distances alone moves the phase by the last term. */
static double attainable(cw_complex k, cw_fmm_points points, double tolerance) {
    double reach = 0;
    for (size_t i = 0; i < points.count; i++)
        reach = fmax(reach, cabs(points.positions[i]));
    return tolerance + 2 * DBL_EPSILON * cabs(k) * reach;
}

static void check_strengths(cw_fmm *fmm, cw_complex k, cw_fmm_points sources, cw_fmm_points targets,
                            double bound, const cw_complex *q, const cw_complex *d) {
    static cw_complex alone[MOST];
    cw_error err;
    assert_ok(cw_fmm_apply(fmm, q, d, values, derivatives, &err), err);
    assert_ok(cw_fmm_apply(fmm, q, d, alone, NULL, &err), err);
    for (size_t sample = 0; sample < SAMPLES; sample++) {
        const size_t i = (size_t)(spread(sample, 7) * (double)targets.count);
        const reference exact =
            direct_sum(k, sources, targets.positions[i], targets.normals[i], q, d);
        assert_near(values[i], exact.sum[0], bound * exact.size[0]);
        assert_near(alone[i], exact.sum[0], bound * exact.size[0]);
        assert_near(derivatives[i], exact.sum[1], bound * exact.size[1]);
    }
}

static void check_with(cw_simd simd, cw_complex k, cw_fmm_points sources, cw_fmm_points targets,
                       double tolerance) {
    cw_error err;
    cw_fmm *fmm;
    assert_ok(cw_fmm_create(k, sources, targets, tolerance, &fmm, &err), err);
    cw_fmm_use_simd(fmm, simd);
    const double bound = attainable(k, targets, tolerance);
    check_strengths(fmm, k, sources, targets, bound, charges, NULL);
    check_strengths(fmm, k, sources, targets, bound, NULL, dipoles);
    cw_fmm_free(fmm);
}

static void check(cw_complex k, cw_fmm_points sources, cw_fmm_points targets, double tolerance) {
    check_with(cw_simd_widest(), k, sources, targets, tolerance);
}

static void every_frequency_and_tolerance(void **state) {
    (void)state;
    const cw_fmm_points kite = place(&first, on_kite, 2000);
    const double wavenumbers[] = {1e-8, 0.7, 25, 400, 3000};
    const double tolerances[] = {1e-3, 1e-8, 1e-14};
    for (size_t i = 0; i < 5; i++)
        for (size_t j = 0; j < 3; j++)
            check(wavenumbers[i], kite, kite, tolerances[j]);
}

static void complex_wavenumbers(void **state) {
    (void)state;
    const cw_fmm_points kite = place(&first, on_kite, 2000);
    const cw_complex wavenumbers[] = {CMPLX(1e-6, 1e-6), CMPLX(0, 3),    CMPLX(0, 60),
                                      CMPLX(-40, 5),     CMPLX(-300, 0), CMPLX(500, 2),
                                      CMPLX(500, 40),    CMPLX(200, 200)};
    for (size_t i = 0; i < 8; i++) {
        check(wavenumbers[i], kite, kite, 1e-5);
        check(wavenumbers[i], kite, kite, 1e-13);
    }
}

static void every_instruction_set(void **state) {
    (void)state;
    const cw_fmm_points kite = place(&first, on_kite, 1500);
    for (cw_simd simd = CW_SIMD_PORTABLE; simd <= cw_simd_widest(); simd++) {
        check_with(simd, 300, kite, kite, 1e-12);
        check_with(simd, CMPLX(2, 1), kite, kite, 1e-12);
    }
}

static void separate_sources_and_targets(void **state) {
    (void)state;
    const cw_fmm_points square = place(&second, in_square, MOST);
    check(100, place(&first, on_kite, 700), square, 1e-10);
    check(3, square, place(&first, on_kite, 700), 1e-10);
    check(30, place(&first, on_kite, 5), square, 1e-10);
    check(30, square, place(&first, on_kite, 5), 1e-10);
}

static void points_on_the_corners_of_boxes(void **state) {
    (void)state;
    const cw_fmm_points grid = place(&first, on_box_corners, 65 * 40);
    check(0.1, grid, grid, 1e-4);
    check(0.1, grid, grid, 1e-11);
    check(150, grid, grid, 1e-7);
}

static void strongly_clustered_points(void **state) {
    (void)state;
    const cw_fmm_points corner = place(&first, into_corner, 3000);
    check(20, corner, corner, 1e-12);
    check(1e-8, corner, corner, 1e-6);
    const cw_fmm_points distant = place(&first, into_distant_corner, 3000);
    check(CMPLX(20, 1), distant, distant, 1e-10);
}

static void bodies_many_wavelengths_apart(void **state) {
    (void)state;
    const cw_fmm_points bodies = place(&first, on_distant_bodies, 3000);
    check(50, bodies, bodies, 1e-8);
}

/* Loss rules out translations between large boxes, so small ones meet from far apart. */
static void small_bodies_apart_in_a_lossy_medium(void **state) {
    (void)state;
    const cw_fmm_points sources = place(&first, on_kite, 1000);
    const cw_fmm_points targets = place(&second, on_kite, 1000);
    for (size_t i = 0; i < sources.count; i++) {
        first.positions[i] *= 0.003;
        second.positions[i] = first.positions[i] + CMPLX(1.3, 0.1);
    }
    const cw_complex wavenumbers[] = {CMPLX(440, 30), CMPLX(570, 30)};
    for (size_t i = 0; i < 2; i++) {
        cw_error err;
        cw_fmm *fmm;
        assert_ok(cw_fmm_create(wavenumbers[i], sources, targets, 1e-13, &fmm, &err), err);
        check_strengths(fmm, wavenumbers[i], sources, targets, 1e-6, charges, dipoles);
        cw_fmm_free(fmm);
    }
}

static void tiny_and_empty_sets(void **state) {
    (void)state;
    const cw_fmm_points few = place(&first, on_kite, 30), one = place(&second, on_kite, 1);
    const cw_fmm_points none = {0};
    check(2, few, few, 1e-14);
    check(2, one, one, 1e-14);
    check(2, none, few, 1e-14);
    cw_error err;
    cw_fmm *fmm;
    assert_ok(cw_fmm_create(2, none, none, 1e-6, &fmm, &err), err);
    assert_ok(cw_fmm_apply(fmm, charges, dipoles, values, derivatives, &err), err);
    cw_fmm_free(fmm);
}

static bool sum_both(cw_fmm_points points, cw_complex *out) {
    cw_error err;
    cw_fmm *fmm;
    const bool done = cw_fmm_create(200, points, points, 1e-9, &fmm, &err) == CW_OK &&
                      cw_fmm_apply(fmm, charges, dipoles, NULL, out, &err) == CW_OK;
    cw_fmm_free(fmm);
    return done;
}

static void same_answer_on_any_threads_and_inside_a_team(void **state) {
    (void)state;
    enum { CALLERS = 3 };
    static cw_complex inside[CALLERS][MOST];
    const cw_fmm_points kite = place(&first, on_kite, 1500);
    const int threads = omp_get_max_threads();
    omp_set_num_threads(CALLERS);
    bool done = sum_both(kite, derivatives);
#pragma omp parallel for reduction(&& : done)
    for (int caller = 0; caller < CALLERS; caller++)
        done = sum_both(kite, inside[caller]) && done;
    omp_set_num_threads(threads);
    require(done);
    for (int caller = 0; caller < CALLERS; caller++)
        assert_memory_equal(inside[caller], derivatives, kite.count * sizeof(cw_complex));
    const reference exact =
        direct_sum(200, kite, kite.positions[9], kite.normals[9], charges, dipoles);
    assert_near(derivatives[9], exact.sum[1], 1e-9 * exact.size[1]);
}

static void bad_input_is_refused(void **state) {
    (void)state;
    cw_fmm_points points = place(&first, on_kite, 10);
    cw_error err;
    cw_fmm *fmm;
    const cw_complex wavenumbers[] = {0, NAN, INFINITY, CMPLX(1, -1e-3), 1e16};
    for (size_t i = 0; i < 5; i++)
        require(cw_fmm_create(wavenumbers[i], points, points, 1e-6, &fmm, &err) == CW_ERR_INPUT);
    require(cw_fmm_create(1, points, points, NAN, &fmm, &err) == CW_ERR_INPUT);
    points.normals = NULL;
    assert_ok(cw_fmm_create(1, points, points, 1e-6, &fmm, &err), err);
    require(cw_fmm_apply(fmm, charges, dipoles, values, NULL, &err) == CW_ERR_INPUT);
    require(cw_fmm_apply(fmm, charges, NULL, values, derivatives, &err) == CW_ERR_INPUT);
    cw_fmm_free(fmm);
    first.positions[3] = NAN;
    require(cw_fmm_create(1, points, points, 1e-6, &fmm, &err) == CW_ERR_INPUT);
}

int main(void) {
    for (size_t i = 0; i < MOST; i++) {
        charges[i] = turn(spread(i, 11));
        dipoles[i] = turn(spread(i, 13));
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_frequency_and_tolerance),
        cmocka_unit_test(complex_wavenumbers),
        cmocka_unit_test(every_instruction_set),
        cmocka_unit_test(separate_sources_and_targets),
        cmocka_unit_test(points_on_the_corners_of_boxes),
        cmocka_unit_test(strongly_clustered_points),
        cmocka_unit_test(bodies_many_wavelengths_apart),
        cmocka_unit_test(small_bodies_apart_in_a_lossy_medium),
        cmocka_unit_test(tiny_and_empty_sets),
        cmocka_unit_test(same_answer_on_any_threads_and_inside_a_team),
        cmocka_unit_test(bad_input_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
