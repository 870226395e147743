/* The public antenna interface, against values from an independent collocation code. */
#include "chebwave/antenna.h"
#include "support/check.h"

#include <string.h>

static const double ONE_METRE = 299792458.0; /* the frequency of that wavelength */

static void add_upright(cw_antenna *antenna, double x, double middle, double length,
                        double radius) {
    const double start[] = {x, 0, middle - length / 2}, end[] = {x, 0, middle + length / 2};
    cw_error err;
    assert_ok(cw_antenna_add_wire(antenna, start, end, radius, 0.0, &err), err);
}

static cw_antenna *fed_wire(double middle, double length, double radius, double at, double gap) {
    cw_antenna *antenna = NULL;
    cw_error err;
    assert_ok(cw_antenna_create(&antenna, &err), err);
    add_upright(antenna, 0.0, middle, length, radius);
    assert_ok(cw_antenna_add_feed(antenna, 0, at, gap, 1.0, 0.0, &err), err);
    return antenna;
}

static cw_antenna_result *solve(cw_antenna *antenna, double tolerance, size_t count,
                                const double *frequencies) {
    cw_antenna_result *result = NULL;
    cw_error err;
    assert_ok(cw_antenna_set(antenna, CW_ANTENNA_TOLERANCE, tolerance, &err), err);
    assert_ok(cw_antenna_solve(antenna, count, frequencies, &result, &err), err);
    return result;
}

static double real_at(const cw_antenna_result *result, const char *path, size_t index) {
    size_t count = 0;
    const double *values = cw_antenna_result_values(result, path, &count);
    require(values && index < count);
    return values[index];
}

static cw_complex impedance(const cw_antenna_result *result, size_t index) {
    return CMPLX(real_at(result, "/port/impedance", 2 * index),
                 real_at(result, "/port/impedance", 2 * index + 1));
}

/* Frees the antenna. A directivity of 0 is not checked. */
static void expect(cw_antenna *antenna, double tolerance, cw_complex z, double directivity) {
    cw_antenna_result *result = solve(antenna, tolerance, 1, &ONE_METRE);
    const double estimate = real_at(result, "/diagnostics/error_estimate", 0);
    assert_near(impedance(result, 0) / z, 1.0, estimate);
    assert_at_most(estimate, tolerance);
    assert_near(real_at(result, "/power/balance", 0), 0.0, tolerance);
    if (directivity != 0.0)
        assert_near(real_at(result, "/pattern/peak_directivity_dbi", 0), directivity,
                    1e-6 + 10 * tolerance);
    cw_antenna_result_free(result);
    cw_antenna_free(antenna);
}

static void the_half_wave_dipole_meets_every_tolerance(void **state) {
    (void)state;
    const double tolerances[] = {1e-2, 1e-4, 1e-6, 1e-9};
    for (size_t i = 0; i < 4; i++)
        expect(fed_wire(0, 0.5, 1e-3, 0, 0.01), tolerances[i],
               CMPLX(85.75081619632655, 48.81888201203303), 2.183051);
}

static void thick_thin_long_and_short_wires_are_right(void **state) {
    (void)state;
    expect(fed_wire(0, 0.5, 0.007022, 0, 0.02), 1e-6, CMPLX(99.680366436838, 45.556282077486),
           2.212574);
    expect(fed_wire(0, 0.5, 1e-6, 0, 0.01), 1e-5, CMPLX(76.800405797164, 44.306506942359),
           2.160850);
    expect(fed_wire(0, 5, 0.002, 0.7, 0.02), 1e-5, CMPLX(177.951726739165, 54.474538338533),
           7.462030);
    expect(fed_wire(0, 0.1, 1e-3, 0, 0.005), 1e-5, CMPLX(1.922017319603, -1087.705317643609),
           1.776210);
}

static void a_monopole_and_a_yagi_are_right(void **state) {
    (void)state;
    cw_antenna *antenna = fed_wire(0.125, 0.25, 1e-3, -0.12, 0.01);
    require(cw_antenna_set(antenna, CW_ANTENNA_GROUND, 1, NULL) == CW_OK);
    expect(antenna, 1e-6, CMPLX(42.590655556150, 24.620232766314), 5.193332);
    antenna = fed_wire(0, 0.47, 0.002, 0, 0.01);
    add_upright(antenna, -0.2, 0, 0.5, 0.002);
    add_upright(antenna, 0.2, 0, 0.44, 0.002);
    expect(antenna, 1e-7, CMPLX(24.714385807266, 19.146964147700), 0.0);
}

/* The passive wire is thin and far off, so its resonance is narrow and faint at the feed. */
static void an_interpolated_sweep_is_within_its_estimate(void **state) {
    (void)state;
    enum { COUNT = 61, STRIDE = 6, CHECKS = COUNT / STRIDE };
    double frequencies[COUNT], some[CHECKS], interpolated = 0.0;
    for (size_t i = 0; i < COUNT; i++)
        frequencies[i] = 400e6 - 3e6 * (double)i;
    for (size_t i = 0; i < CHECKS; i++)
        some[i] = frequencies[1 + STRIDE * i];
    cw_antenna *antenna = fed_wire(0, 0.5, 2e-3, 0, 0.02);
    add_upright(antenna, 1.5, 0, 0.45, 1e-7);
    cw_antenna_result *swept = solve(antenna, 1e-3, COUNT, frequencies);
    cw_antenna_result *exact = solve(antenna, 1e-5, CHECKS, some);
    for (size_t i = 0; i < CHECKS; i++)
        assert_near(impedance(swept, 1 + STRIDE * i) / impedance(exact, i), 1.0,
                    real_at(swept, "/diagnostics/error_estimate", 1 + STRIDE * i));
    for (size_t i = 0; i < COUNT; i++)
        interpolated += real_at(swept, "/diagnostics/interpolated", i);
    require(interpolated > 0.5 * COUNT);
    const double resonance = real_at(swept, "/resonance/frequency", 0);
    cw_antenna_result *there = solve(antenna, 1e-5, 1, &resonance);
    assert_near(impedance(there, 0) / real_at(swept, "/resonance/resistance", 0), 1.0, 1e-3);
    cw_antenna_result_free(there);
    cw_antenna_result_free(exact);
    cw_antenna_result_free(swept);
    cw_antenna_free(antenna);
}

static int stop(void *context, const char *stage, double fraction) {
    (void)stage;
    (void)fraction;
    return ++*(int *)context;
}

static void faults_give_a_status_and_no_result(void **state) {
    (void)state;
    cw_antenna *antenna = fed_wire(0, 0.5, 1e-3, 0, 0.01);
    cw_antenna_result *result = NULL;
    cw_error err;
    int calls = 0;
    require(cw_antenna_solve(antenna, 1, &(double){NAN}, &result, &err) == CW_ERR_INPUT);
    require(cw_antenna_solve(antenna, 0, NULL, &result, NULL) == CW_ERR_INPUT);
    require(cw_antenna_solve(NULL, 1, &ONE_METRE, &result, &err) == CW_ERR_INPUT);
    require(cw_antenna_set(antenna, (cw_antenna_option)7, 1, &err) == CW_ERR_INPUT);
    require(cw_antenna_add_load(antenna, 0, 0, 0.01, 1, 0, 0, 0, 64, &err) == CW_ERR_INPUT);
    cw_antenna_set_progress(antenna, stop, &calls);
    require(cw_antenna_solve(antenna, 1, &ONE_METRE, &result, &err) == CW_ERR_INTERRUPTED);
    require(calls == 1 && !result);
    assert_ok(cw_antenna_add_feed(antenna, 3, 0, 0.01, 1, 0, &err), err);
    require(cw_antenna_solve(antenna, 1, &ONE_METRE, &result, &err) == CW_ERR_INPUT);
    require(strstr(err.message, "no such wire") && !result);
    cw_antenna_free(antenna);
}

/* A half-wave line repeats the impedance at its far end, here that of a wire left nearly open. */
static void every_kind_of_part_reaches_the_result(void **state) {
    (void)state;
    const double angles[] = {30, 60, 90}, at[] = {0, 0}, widths[] = {0.02, 0.02};
    cw_antenna *antenna = fed_wire(0, 0.5, 0.03, 0, 0.02);
    cw_antenna_result *alone = solve(antenna, 1e-3, 1, &ONE_METRE);
    cw_error err;
    add_upright(antenna, 5, 0, 0.1, 1e-3);
    assert_ok(cw_antenna_add_load(antenna, 1, 0, 0.02, 1e9, 0, 0, 0, CW_ANTENNA_PARALLEL, &err),
              err);
    assert_ok(cw_antenna_add_line(antenna, (size_t[]){0, 1}, at, widths, 300, 0.5,
                                  CW_ANTENNA_CROSSED, &err),
              err);
    assert_ok(cw_antenna_add_wave(antenna, 90, 0, 0, &err), err);
    assert_ok(cw_antenna_set_pattern(antenna, 3, angles, 2, angles, &err), err);
    assert_ok(cw_antenna_set_rule(antenna, NULL, &err), err);
    cw_antenna_result *result = solve(antenna, 1e-3, 1, &ONE_METRE);
    assert_near(impedance(result, 0) / impedance(alone, 0), 1.0, 1e-3);
    require(cw_antenna_result_size(result, "/pattern/gain_dbi", 1) == 3);
    require(cw_antenna_result_size(result, "/pattern/gain_dbi", 2) == 2);
    require(real_at(result, "/reception/rcs", 0) > 0.1);
    require(!cw_antenna_result_values(alone, "/reception/rcs", NULL));
    const char *warning = cw_antenna_result_warning(result, 0);
    require(warning && strstr(warning, "wire 1 is fat") && !cw_antenna_result_warning(result, 1));
    cw_antenna_result_free(result);
    cw_antenna_result_free(alone);
    cw_antenna_free(antenna);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_half_wave_dipole_meets_every_tolerance),
        cmocka_unit_test(thick_thin_long_and_short_wires_are_right),
        cmocka_unit_test(a_monopole_and_a_yagi_are_right),
        cmocka_unit_test(an_interpolated_sweep_is_within_its_estimate),
        cmocka_unit_test(faults_give_a_status_and_no_result),
        cmocka_unit_test(every_kind_of_part_reaches_the_result)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
