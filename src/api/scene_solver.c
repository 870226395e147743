/* The public solver and the result that it gives. */
#include "api/scene.h"

#include "base/memory.h"
#include "geometry/tally.h"
#include "io/scattering_config.h"
#include "solver/scatterer.h"

#include <omp.h>

struct cw_solver {
    cw_layout *layout;
    cw_panel_rule rule;
    cw_scatterer *scatterer;
    int threads;
};

struct cw_result {
    cw_answer answer;
    size_t wave_count, angle_count, monostatic_count, point_count;
    double *surface_bodies;
    double seconds[4];
};

static cw_status lay_out(const cw_scene *scene, cw_layout **layout, cw_error *err) {
    cw_curve_list *copies = CW_NEW(cw_curve_list, scene->count);
    if (!copies)
        return cw_fail_memory(err);
    cw_status status = CW_OK;
    for (size_t i = 0; status == CW_OK && i < scene->count; i++)
        status = cw_curve_list_add_copies(&copies[i], &scene->bodies[i].curves, CW_IDENTITY, err);
    if (status == CW_OK)
        status = cw_layout_create(copies, scene->count, layout, NULL, err);
    for (size_t i = 0; i < scene->count; i++)
        cw_curve_list_release(&copies[i]);
    free(copies);
    return status;
}

static cw_status prepare(cw_solver *solver, const cw_scene *scene, double wavenumber,
                         const cw_settings *settings, cw_error *err) {
    cw_tally tally = {.by_hand = settings->problem.panels > 0};
    for (size_t i = 0; i < scene->count; i++)
        CW_TRY(cw_tally_add(&tally, &scene->bodies[i].curves, err));
    CW_TRY(lay_out(scene, &solver->layout, err));
    CW_TRY(cw_panel_rule_assign(&solver->rule, &settings->rule.choice, err));
    solver->threads = settings->threads;
    cw_material *materials = CW_NEW(cw_material, scene->count);
    if (!materials)
        return cw_fail_memory(err);
    for (size_t i = 0; i < scene->count; i++)
        materials[i] = scene->bodies[i].material;
    cw_problem problem = settings->problem;
    problem.layout = solver->layout;
    problem.materials = materials;
    problem.wavenumber = wavenumber;
    problem.rule = solver->rule.choice;
    const cw_status status = cw_scatterer_create(&problem, &solver->scatterer, err);
    free(materials);
    return status;
}

cw_status cw_solver_create(const cw_scene *scene, double wavenumber, const cw_settings *settings,
                           cw_solver **solver, cw_error *err) {
    CW_REQUIRE(solver);
    *solver = NULL;
    CW_REQUIRE(scene);
    if (!(wavenumber >= 1e-60 && wavenumber <= 1e60))
        return cw_fail(err, CW_ERR_INPUT, "the wavenumber is %g; give a finite value above 0",
                       wavenumber);
    cw_solver *made = CW_NEW(cw_solver, 1);
    if (!made)
        return cw_fail_memory(err);
    const cw_settings defaults = cw_settings_default();
    const cw_status status = prepare(made, scene, wavenumber, settings ? settings : &defaults, err);
    if (status == CW_OK)
        *solver = made;
    else
        cw_solver_free(made);
    return status;
}

void cw_solver_free(cw_solver *solver) {
    if (!solver)
        return;
    cw_scatterer_free(solver->scatterer);
    cw_panel_rule_release(&solver->rule);
    cw_layout_free(solver->layout);
    free(solver);
}

static cw_status check_call(const cw_solver *solver, const cw_query *query, cw_error *err) {
    CW_REQUIRE(solver);
    CW_REQUIRE(query);
    const cw_request *request = &query->request;
    const bool needs_source = request->angle_count || request->point_count || request->surface;
    if (request->wave_count == 0 && (needs_source || request->monostatic_count == 0))
        return cw_fail(err, CW_ERR_INPUT, "the query has no source; add one");
    const double values =
        (double)request->wave_count * (double)(request->angle_count + request->point_count);
    if (values > CW_MAX_FIELD_VALUES)
        return cw_fail(err, CW_ERR_INPUT,
                       "the query asks for %.0f values; split it into parts of at most %d", values,
                       CW_MAX_FIELD_VALUES);
    return CW_OK;
}

/* OpenMP keeps this number for each calling thread. Returns the one to put back. */
static int use_threads(const cw_solver *solver) {
    const int earlier = omp_get_max_threads();
    if (solver->threads)
        omp_set_num_threads(solver->threads);
    return earlier;
}

cw_status cw_solver_plan(cw_solver *solver, const cw_query *query, size_t *unknowns, double *bytes,
                         cw_error *err) {
    CW_TRY(check_call(solver, query, err));
    cw_plan plan = {0};
    const int earlier = use_threads(solver);
    const cw_status status = cw_scatterer_plan(solver->scatterer, &query->request, &plan, err);
    omp_set_num_threads(earlier);
    free(plan.panel_ends);
    if (unknowns)
        *unknowns = plan.unknowns;
    if (bytes)
        *bytes = plan.bytes;
    return status;
}

static bool complete(cw_result *result, const cw_layout *layout, const cw_request *request) {
    const cw_answer *answer = &result->answer;
    result->wave_count = request->wave_count;
    result->angle_count = request->angle_count;
    result->monostatic_count = request->monostatic_count;
    result->point_count = request->point_count;
    result->seconds[0] = answer->seconds.geometry;
    result->seconds[1] = answer->seconds.fill;
    result->seconds[2] = answer->seconds.solve;
    result->seconds[3] = answer->seconds.evaluate;
    result->surface_bodies = CW_NEW(double, answer->surface.count);
    for (size_t i = 0; result->surface_bodies && i < answer->surface.count; i++)
        result->surface_bodies[i] = (double)layout->curves[answer->surface.curve[i]].body;
    return result->surface_bodies != NULL;
}

cw_status cw_solver_solve(cw_solver *solver, const cw_query *query, cw_result **result,
                          cw_error *err) {
    CW_REQUIRE(result);
    *result = NULL;
    CW_TRY(check_call(solver, query, err));
    cw_result *made = CW_NEW(cw_result, 1);
    if (!made)
        return cw_fail_memory(err);
    const int earlier = use_threads(solver);
    cw_status status = cw_scatterer_solve(solver->scatterer, &query->request, &made->answer, err);
    omp_set_num_threads(earlier);
    if (status == CW_OK || status == CW_INACCURATE) {
        if (complete(made, solver->layout, &query->request)) {
            *result = made;
            return status;
        }
        status = cw_fail_memory(err);
    }
    cw_result_free(made);
    return status;
}

void cw_result_free(cw_result *result) {
    if (!result)
        return;
    cw_answer_release(&result->answer);
    free(result->surface_bodies);
    free(result);
}

typedef struct {
    const void *values;
    size_t length;
} array;

static array find_array(const cw_result *result, cw_data which) {
    const cw_answer *answer = &result->answer;
    const size_t waves = result->wave_count, nodes = answer->surface.count;
    const array arrays[] = {
        [CW_DATA_FAR_FIELD] = {answer->far_field, 2 * waves * result->angle_count},
        [CW_DATA_MONOSTATIC] = {answer->monostatic, 2 * result->monostatic_count},
        [CW_DATA_TOTAL_FIELD] = {answer->total, 2 * waves * result->point_count},
        [CW_DATA_SCATTERED_FIELD] = {answer->scattered, 2 * waves * result->point_count},
        [CW_DATA_SCATTERING] = {answer->scattering, waves},
        [CW_DATA_EXTINCTION] = {answer->extinction, waves},
        [CW_DATA_ABSORPTION] = {answer->absorption, waves},
        [CW_DATA_SURFACE_POSITION] = {answer->surface.position, 2 * nodes},
        [CW_DATA_SURFACE_NORMAL] = {answer->surface.normal, 2 * nodes},
        [CW_DATA_SURFACE_WEIGHT] = {answer->surface.weight, nodes},
        [CW_DATA_SURFACE_BODY] = {result->surface_bodies, nodes},
        [CW_DATA_SURFACE_VALUE] = {answer->surface.value, 2 * waves * nodes},
        [CW_DATA_SURFACE_DERIVATIVE] = {answer->surface.derivative, 2 * waves * nodes},
        [CW_DATA_SECONDS] = {result->seconds, 4},
    };
    const bool known = (size_t)which < sizeof arrays / sizeof *arrays;
    return known && arrays[which].values && arrays[which].length ? arrays[which] : (array){0};
}

const double *cw_result_data(const cw_result *result, cw_data which, size_t *length) {
    const array found = result ? find_array(result, which) : (array){0};
    if (length)
        *length = found.length;
    return found.values;
}

double cw_result_error_estimate(const cw_result *result) {
    return result ? result->answer.error_estimate : NAN;
}

size_t cw_result_unknowns(const cw_result *result) {
    return result ? result->answer.unknowns : 0;
}
