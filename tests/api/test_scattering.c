/* The public scattering interface, used as a host program would use it. */
#include "chebwave/scattering.h"
#include "support/curves.h"

#include <gsl/gsl_errno.h>
#include <locale.h>
#include <omp.h>
#include <pthread.h>
#include <stdlib.h>

/* The kite's far field ahead of a wave along +x at k = 1, from Colton and Kress. */
#define KITE_AHEAD CMPLX(-1.627457503695, 0.602225912525)

static cw_scene *scene;
static cw_settings *settings;
static cw_query *query;
static cw_solver *solver;
static cw_result *result;
static cw_error err;

#define must(call) assert_ok(call, err)

static int set_up(void **state) {
    (void)state;
    return cw_scene_create(&scene, NULL) || cw_settings_create(&settings, NULL) ||
           cw_query_create(&query, NULL) || cw_query_add_plane_wave(query, 0, NULL) ||
           cw_query_set_far_field(query, 1, (double[]){0}, NULL);
}

static int tear_down(void **state) {
    (void)state;
    cw_scene_free(scene);
    cw_settings_free(settings);
    cw_query_free(query);
    cw_solver_free(solver);
    cw_result_free(result);
    solver = NULL;
    result = NULL;
    return 0;
}

static cw_status solve(double wavenumber) {
    cw_solver_free(solver);
    cw_result_free(result);
    result = NULL;
    CW_TRY(cw_solver_create(scene, wavenumber, settings, &solver, &err));
    return cw_solver_solve(solver, query, &result, &err);
}

static cw_complex value_of(const cw_result *of, cw_data which, size_t index) {
    size_t length;
    const double *values = cw_result_data(of, which, &length);
    return 2 * index + 1 < length ? CMPLX(values[2 * index], values[2 * index + 1]) : NAN;
}

static cw_complex far_field(void) {
    return value_of(result, CW_DATA_FAR_FIELD, 0);
}

static void kite(void *context, double t, double position[2], double derivative[2]) {
    position[0] = cos(t) + 0.65 * cos(2 * t) - 0.65;
    position[1] = 1.5 * sin(t);
    derivative[0] = -sin(t) - 1.3 * sin(2 * t);
    derivative[1] = *(const double *)context * cos(t);
}

static void a_callback_or_points_give_the_known_kite(void **state) {
    (void)state;
    double right = 1.5, wrong = 1.4, points[200][2], unused[2];
    assert_refused(cw_scene_add_curve(scene, kite, &wrong, 0, 2 * M_PI, &err), err, "derivative");
    must(cw_scene_add_curve(scene, kite, &right, 0, 2 * M_PI, &err));
    must(cw_settings_set_tolerance(settings, 1e-10, &err));
    must(solve(1));
    assert_near(far_field(), KITE_AHEAD, 2e-10);
    assert_at_most(cw_result_error_estimate(result), 1e-10);
    cw_scene_free(scene);
    must(cw_scene_create(&scene, &err));
    for (int i = 0; i < 200; i++)
        kite(&right, 2 * M_PI * i / 200, points[i], unused);
    must(cw_scene_add_points(scene, 200, points[0], CW_OUTLINE_CLOSED, 0, &err));
    must(solve(1));
    assert_near(far_field(), KITE_AHEAD, 1e-9);
}

static void one_solver_answers_many_queries(void **state) {
    (void)state;
    must(cw_scene_add_kite(scene, &err));
    must(cw_query_set_far_field(query, 2, (double[]){0, 180}, &err));
    must(solve(1));
    require(!cw_result_data(result, CW_DATA_SURFACE_VALUE, NULL));
    const cw_complex back = value_of(result, CW_DATA_FAR_FIELD, 1);
    cw_scene_free(scene);
    cw_settings_free(settings);
    cw_result_free(result);
    scene = NULL;
    settings = NULL;
    must(cw_query_add_line_source(query, 4, 1, &err));
    must(cw_query_add_beam(query, 90, 0, 0, 5, &err));
    must(cw_query_set_monostatic(query, 1, (double[]){0}, &err));
    must(cw_query_set_near_field(query, 3, (double[]){0, 0, 1 + 1e-10, 0, 0, 2}, &err));
    must(cw_query_set_surface(query, 1, &err));
    size_t unknowns, nodes;
    must(cw_solver_plan(solver, query, &unknowns, NULL, &err));
    must(cw_solver_solve(solver, query, &result, &err));
    require(unknowns > 0 && cw_result_unknowns(result) > 0);
    assert_near(value_of(result, CW_DATA_MONOSTATIC, 0), back, 1e-7);
    require(isnan(creal(value_of(result, CW_DATA_TOTAL_FIELD, 6))));
    assert_near(value_of(result, CW_DATA_TOTAL_FIELD, 7), 0, 1e-7);
    const double *weights = cw_result_data(result, CW_DATA_SURFACE_WEIGHT, &nodes);
    double length = 0;
    for (size_t i = 0; i < nodes; i++)
        length += weights[i];
    assert_near(length, 9.32402267328, 1e-6);
    require(!cw_result_data(result, (cw_data)99, &nodes) && nodes == 0);
}

/* The far field ahead of a penetrable unit circle, by separation of variables. */
static cw_complex series(double k, double index, double density) {
    cw_complex sum = 0;
    for (int n = 0; n < 20; n++) {
        const double inner = index * k, j = jn(n, k), dj = jn(n - 1, k) - n * j / k;
        const double ratio = index / density * (jn(n - 1, inner) / jn(n, inner) - n / inner);
        const cw_complex h = CMPLX(j, yn(n, k)), dh = CMPLX(dj, yn(n - 1, k) - n * yn(n, k) / k);
        sum -= (n ? 2 : 1) * (dj - ratio * j) / (dh - ratio * h);
    }
    return sqrt(2 / (M_PI * k)) * cexp(-I * M_PI_4) * sum;
}

static void materials_match_the_circles_series(void **state) {
    (void)state;
    must(cw_scene_add_circle(scene, 1, &err));
    must(cw_scene_set_dielectric(scene, 0, (double[]){4, 0}, NULL, CW_FIELD_TE, &err));
    must(solve(2));
    assert_near(far_field(), series(2, 2, 4), 1e-7);
    must(cw_scene_set_dielectric(scene, 0, (double[]){4, 0}, NULL, CW_FIELD_TM, &err));
    must(solve(2));
    assert_near(far_field(), series(2, 2, 1), 1e-7);
    must(cw_scene_set_impedance(scene, CW_LAST_BODY, (double[]){0, 0}, &err));
    must(solve(2));
    assert_near(far_field(), series(2, 1, INFINITY), 1e-7);
}

static void the_users_own_rule_is_used(void **state) {
    (void)state;
    double nodes[121], weights[121];
    for (int i = 0; i <= 120; i++) { /* tanh-sinh */
        const double t = (i - 60) / 20.0;
        nodes[i] = 1 / (1 + exp(-M_PI * sinh(t)));
        weights[i] = M_PI / 20 * cosh(t) * nodes[i] * (1 - nodes[i]);
    }
    must(cw_scene_add_kite(scene, &err));
    for (int poor = 0; poor < 2; poor++) {
        cw_panel_rule *rule;
        must(poor ? cw_panel_rule_create_custom(1, (double[]){0.5}, (double[]){1}, &rule, &err)
                  : cw_panel_rule_create_custom(121, nodes, weights, &rule, &err));
        must(cw_settings_set_rule(settings, rule, &err));
        cw_panel_rule_free(rule);
        must(cw_settings_set_discretization(settings, 0, poor ? 8 : 0, &err));
        assert_int_equal(solve(1), poor ? CW_INACCURATE : CW_OK);
        const double error = cabs(far_field() / KITE_AHEAD - 1);
        require(poor ? error > 1e-6 : error < 1e-8);
        assert_at_most(error, 10 * cw_result_error_estimate(result) + 1e-12);
    }
}

static int stop(void *context, const char *stage, double fraction) {
    (void)stage;
    (void)fraction;
    return *(int *)context;
}

static void an_interrupted_solver_still_works(void **state) {
    (void)state;
    int stopping = 1;
    must(cw_scene_add_kite(scene, &err));
    must(cw_settings_set_progress(settings, stop, &stopping, &err));
    assert_int_equal(solve(1), CW_ERR_INTERRUPTED);
    require(!result);
    stopping = 0;
    must(cw_solver_solve(solver, query, &result, &err));
    assert_near(far_field(), KITE_AHEAD, 2e-8);
}

typedef struct {
    double scale;
    cw_complex ahead;
} job;

static void *solve_scaled_kite(void *context) {
    job *work = context;
    cw_scene *own_scene = NULL;
    cw_solver *own_solver = NULL;
    cw_result *own_result = NULL;
    if (!cw_scene_create(&own_scene, NULL) &&
        !cw_scene_add_formula(own_scene, "cos(t) - 1.3*sin(t)^2", "1.5*sin(t)", 0, 2 * M_PI,
                              NULL) &&
        !cw_scene_place(own_scene, 0, work->scale, 0, 0, 0, NULL) &&
        !cw_solver_create(own_scene, 1 / work->scale, settings, &own_solver, NULL))
        cw_solver_solve(own_solver, query, &own_result, NULL);
    work->ahead = value_of(own_result, CW_DATA_FAR_FIELD, 0) / sqrt(work->scale);
    cw_result_free(own_result);
    cw_solver_free(own_solver);
    cw_scene_free(own_scene);
    return NULL;
}

static void separate_objects_work_on_separate_threads(void **state) {
    (void)state;
    pthread_t threads[6];
    job jobs[6];
    must(cw_settings_set_threads(settings, 2, &err));
    for (int i = 0; i < 6; i++) {
        jobs[i] = (job){exp10(i - 3), NAN};
        require(pthread_create(&threads[i], NULL, solve_scaled_kite, &jobs[i]) == 0);
    }
    for (int i = 0; i < 6; i++)
        require(pthread_join(threads[i], NULL) == 0);
    for (int i = 0; i < 6; i++)
        assert_near(jobs[i].ahead, KITE_AHEAD, 2e-8);
}

static void hosts_handler(const char *reason, const char *file, int line, int code) {
    check_failed(file, line, "GSL error %d reached the host: %s", code, reason);
}

static void the_hosts_settings_are_left_alone(void **state) {
    (void)state;
    gsl_error_handler_t *earlier = gsl_set_error_handler(hosts_handler);
    const int threads = omp_get_max_threads();
    const locale_t locale = uselocale(NULL);
    must(cw_settings_set_threads(settings, threads + 1, &err));
    must(cw_scene_add_formula(scene, "0.5*cos(t)", "sin(t)", 0, 2 * M_PI, &err));
    must(solve(1e-3));
    require(omp_get_max_threads() == threads && uselocale(NULL) == locale);
    require(gsl_set_error_handler(earlier) == hosts_handler);
}

static void wrong_scenes_are_refused(void **state) {
    (void)state;
    assert_refused(solve(1), err, "no outline");
    assert_refused(cw_scene_set_hard(scene, CW_LAST_BODY, &err), err, "no body yet");
    assert_refused(cw_scene_add_kite(NULL, &err), err, "`scene` is NULL");
    assert_refused(cw_scene_add_polygon(scene, 3, NULL, 0, &err), err, "NULL");
    assert_refused(cw_scene_add_points(scene, SIZE_MAX, NULL, 0, 0, &err), err, "at most");
    assert_refused(cw_scene_add_points(scene, 0, NULL, 3, 0, &err), err, "flags");
    assert_refused(cw_scene_add_file(scene, "no-such.csv", NULL, 0, 0, &err), err, "no-such.csv");
    assert_int_equal(cw_scene_add_circle(scene, 0, NULL), CW_ERR_INPUT);
    assert_int_equal(cw_scene_body_count(scene), 0);
    must(cw_scene_add_circle(scene, 1, &err));
    assert_refused(cw_scene_set_soft(scene, 1, &err), err, "index 1");
    assert_refused(cw_scene_place(scene, 0, 1, NAN, 0, 0, &err), err, "rotation");
    assert_refused(cw_scene_merge_last(scene, 0, &err), err, "its own");
    assert_refused(cw_scene_set_impedance(scene, 0, (double[]){-1, 0}, &err), err, "gain");
    assert_refused(cw_scene_set_penetrable(scene, 0, (double[]){2, -1}, NULL, &err), err, "gain");
    assert_refused(solve(0), err, "wavenumber");
    must(cw_scene_add_circle(scene, 0.5, &err));
    assert_refused(solve(1), err, "inside");
    must(cw_scene_repeat(scene, 1, 2, 1, 1.2, 0, &err));
    assert_refused(solve(1), err, "bodies 1 and 2");
    require(!solver && !result);
}

static void wrong_queries_are_refused(void **state) {
    (void)state;
    assert_refused(cw_settings_set_tolerance(settings, NAN, &err), err, "tolerance");
    assert_refused(cw_settings_set_solver(settings, (cw_solver_kind)-1, &err), err, "solver");
    assert_refused(cw_settings_set_discretization(settings, 99, 0, &err), err, "order");
    assert_refused(cw_query_add_plane_wave(query, INFINITY, &err), err, "angle");
    assert_refused(cw_query_add_beam(query, 0, 0, 0, -1, &err), err, "waist");
    assert_refused(cw_query_set_near_field(query, 1, (double[]){NAN, 0}, &err), err, "finite");
    must(cw_scene_add_circle(scene, 1, &err));
    must(cw_settings_set_memory(settings, 1 << 20, &err));
    assert_refused(solve(1e4), err, "memory");
    must(cw_settings_set_memory(settings, 0, &err));
    must(cw_query_add_line_source(query, 0, 0, &err));
    assert_refused(solve(1), err, "line source");
    cw_query_free(query);
    must(cw_query_create(&query, &err));
    assert_refused(solve(1), err, "no source");
}

#define with_objects(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        with_objects(separate_objects_work_on_separate_threads), /* first: no table is made yet */
        with_objects(a_callback_or_points_give_the_known_kite),
        with_objects(one_solver_answers_many_queries),
        with_objects(materials_match_the_circles_series),
        with_objects(the_users_own_rule_is_used),
        with_objects(an_interrupted_solver_still_works),
        with_objects(the_hosts_settings_are_left_alone),
        with_objects(wrong_scenes_are_refused),
        with_objects(wrong_queries_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
