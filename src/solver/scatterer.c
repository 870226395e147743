#include "solver/scatterer.h"

#include "base/machine.h"
#include "base/memory.h"
#include "linalg/ranks.h"
#include "solver/estimate.h"
#include "solver/incident.h"
#include "solver/rounds.h"

enum { STAND_IN_ANGLES = 16 };

struct cw_scatterer {
    cw_problem problem;
    cw_material *materials;
    cw_media media;
    cw_resolution resolution;
    cw_system system;
    size_t *depths; /* with which the system was built; NULL while there is no system */
    bool meshed;
};

static cw_status check_problem(const cw_problem *problem, cw_error *err) {
    if (problem->order != 0 && (problem->order < 2 || problem->order > CW_MOST_ORDER))
        return cw_fail(err, CW_ERR_INPUT, "the order is %d; give one from 2 to %d", problem->order,
                       CW_MOST_ORDER);
    for (size_t b = 0; b < problem->layout->body_count; b++)
        if (problem->rule.kind == CW_SELF_KERNEL_SPLIT &&
            problem->materials[b].wall == CW_WALL_PENETRABLE &&
            cimag(problem->materials[b].index) != 0)
            return cw_fail(err, CW_ERR_INPUT,
                           "the kernel-split rule needs a real index, which body %zu lacks; choose "
                           "another rule",
                           b + 1);
    return cw_self_rule_check(&problem->rule, err);
}

cw_status cw_scatterer_create(const cw_problem *problem, cw_scatterer **scatterer, cw_error *err) {
    *scatterer = NULL;
    CW_TRY(check_problem(problem, err));
    cw_scatterer *s = CW_NEW(cw_scatterer, 1);
    if (!s)
        return cw_fail_memory(err);
    s->problem = *problem;
    s->materials =
        cw_duplicate(problem->materials, problem->layout->body_count, sizeof(cw_material));
    s->problem.materials = s->materials;
    if (problem->memory == 0)
        s->problem.memory =
            problem->method == CW_METHOD_DISTRIBUTED ? cw_ranks_memory() : cw_available_memory();
    const cw_status status =
        s->materials ? cw_media_create(&s->problem, &s->media, err) : cw_fail_memory(err);
    if (status == CW_OK)
        *scatterer = s;
    else
        cw_scatterer_free(s);
    return status;
}

static void drop_system(cw_scatterer *s) {
    cw_system_release(&s->system);
    free(s->depths);
    s->depths = NULL;
}

/* Sizes up the present mesh, and refuses it if it does not fit. */
static cw_status size_up(const cw_scatterer *s, const cw_request *request, cw_plan *plan,
                         cw_error *err) {
    const size_t unknowns = cw_resolution_unknowns(&s->resolution, &s->media);
    cw_system_size size = {.unknowns = unknowns,
                           .order = s->resolution.order,
                           .right_sides = request->wave_count + request->monostatic_count,
                           .phase = cw_resolution_phase(&s->resolution)};
    CW_TRY(cw_direct_cost_of(&s->media, &s->resolution.mesh, size.order,
                             s->problem.method == CW_METHOD_DISTRIBUTED, &size.direct, err));
    const cw_method method = s->problem.method == CW_METHOD_AUTO
                                 ? cw_system_choose(&s->media, &size, s->problem.memory)
                                 : s->problem.method;
    const double outputs =
        (double)request->wave_count * (double)(request->angle_count + 2 * request->point_count) +
        8 * (double)request->point_count;
    *plan = (cw_plan){.unknowns = unknowns,
                      .panel_count = s->resolution.mesh.count,
                      .order = (int)size.order,
                      .bytes = cw_system_bytes(method, &size) + outputs * sizeof(cw_complex),
                      .method = method};
    if (plan->bytes <= (double)s->problem.memory)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT,
                   "%zu unknowns and the fields asked for need %.3g GB of memory, and %.3g GB is "
                   "available; %slower the wavenumber, loosen the tolerance or ask for less",
                   unknowns, plan->bytes / 1e9, (double)s->problem.memory / 1e9,
                   method == CW_METHOD_FAST ? "" : "use `solver: fast`, ");
}

static cw_status prepare_mesh(cw_scatterer *s, const cw_request *request, cw_plan *plan,
                              cw_error *err) {
    bool more_curves;
    CW_TRY(cw_media_light(&s->media, &s->problem, request, &more_curves, err));
    if (more_curves || !s->meshed) {
        drop_system(s);
        cw_resolution_release(&s->resolution);
        s->meshed = false;
        CW_TRY(cw_resolution_start(&s->problem, &s->media, request, &s->resolution, err));
        CW_TRY(size_up(s, request, plan, err));
    }
    /* A request that fails half-way leaves panels that no other request wants. */
    s->meshed = false;
    CW_TRY(cw_resolution_adapt(&s->resolution, &s->problem, request, err));
    CW_TRY(size_up(s, request, plan, err));
    s->meshed = true;
    return CW_OK;
}

cw_status cw_scatterer_plan(cw_scatterer *scatterer, const cw_request *request, cw_plan *plan,
                            cw_error *err) {
    *plan = (cw_plan){0};
    CW_TRY(prepare_mesh(scatterer, request, plan, err));
    const cw_mesh *mesh = &scatterer->resolution.mesh;
    plan->panel_ends = CW_NEW(cw_complex, 2 * mesh->count);
    if (!plan->panel_ends)
        return cw_fail_memory(err);
    for (size_t i = 0; i < mesh->count; i++)
        cw_mesh_span_ends(mesh, i, plan->panel_ends + 2 * i);
    return CW_OK;
}

static cw_operator_options operator_options(const cw_scatterer *s) {
    return (cw_operator_options){s->resolution.order,  s->resolution.inner_tolerance,
                                 s->problem.rule,      s->depths,
                                 &s->problem.progress, s->resolution.refinements};
}

static bool system_serves(const cw_scatterer *s, const cw_plan *plan, const size_t *depths) {
    bool serves = s->depths && s->system.matrix.grid.unknowns == plan->unknowns &&
                  (cw_direct_is_factored(&s->system.direct) || s->system.method == plan->method);
    for (size_t i = 0; serves && i < s->resolution.mesh.star_count; i++)
        serves = depths[i] <= s->depths[i];
    return serves;
}

static cw_status prepare_system(cw_scatterer *s, const cw_request *request, const cw_plan *plan,
                                cw_answer *answer, cw_error *err) {
    size_t *depths = cw_resolution_depths(&s->resolution, request);
    if (!depths)
        return cw_fail_memory(err);
    if (system_serves(s, plan, depths)) {
        free(depths);
        return CW_OK;
    }
    drop_system(s);
    s->depths = depths;
    const cw_operator_options options = operator_options(s);
    const double start = cw_seconds();
    cw_status status =
        cw_operator_create(&s->media, &s->resolution.mesh, &options, &s->system.matrix, err);
    const double filled = cw_seconds();
    s->system.method = plan->method;
    s->system.progress = &s->problem.progress;
    s->system.memory = s->problem.memory - (size_t)plan->bytes;
    if (status == CW_OK)
        status = cw_system_prepare(&s->system, &s->resolution.mesh, options.tolerance, err);
    answer->seconds.fill += filled - start + s->system.fill_seconds;
    answer->seconds.solve += cw_seconds() - filled - s->system.fill_seconds;
    if (status != CW_OK)
        drop_system(s);
    return status;
}

static cw_status solve_waves(cw_scatterer *s, const cw_request *request, cw_solutions *solutions,
                             cw_error *err) {
    const cw_grid *grid = &s->system.matrix.grid;
    const size_t count = request->wave_count + request->monostatic_count;
    *solutions =
        (cw_solutions){count, CW_NEW(cw_wave, count), CW_NEW(cw_complex, count * grid->unknowns)};
    if (!solutions->waves || !solutions->vectors)
        return cw_fail_memory(err);
    for (size_t w = 0; w < count; w++)
        solutions->waves[w] =
            w < request->wave_count
                ? request->waves[w]
                : (cw_wave){.direction = request->monostatic_angles[w - request->wave_count]};
    cw_incident_right_sides(grid, count, solutions->waves, solutions->vectors);
    s->system.shortfall = 0;
    return cw_system_solve(&s->system, count, solutions->vectors, s->resolution.inner_tolerance,
                           err);
}

/* One solve on the present mesh. Adds its time to the answer's. */
static cw_status attempt(cw_scatterer *s, const cw_request *request, const cw_plan *plan,
                         cw_answer *answer, double *indicators, cw_error *err) {
    CW_TRY(prepare_system(s, request, plan, answer, err));
    const cw_operator *matrix = &s->system.matrix;
    const cw_operator_options options = operator_options(s);
    cw_solutions solutions;
    const double start = cw_seconds();
    cw_status status = solve_waves(s, request, &solutions, err);
    const double solved = cw_seconds();
    if (status == CW_OK)
        status = cw_answer_fill(matrix, request, &solutions, true, answer, err);
    const double unseen = cw_unseen_error(&s->system, &s->resolution, request);
    if (status == CW_OK)
        status = cw_estimate_error(&s->system, &s->resolution.mesh, &options, request, &solutions,
                                   answer, indicators, err);
    answer->error_estimate += unseen;
    answer->unknowns = matrix->grid.unknowns;
    answer->kernel_evaluations =
        matrix->grid.panel_count * cw_integrator_self_nodes(&matrix->integrator);
    answer->method = s->system.method;
    answer->seconds.solve += solved - start;
    answer->seconds.evaluate += cw_seconds() - solved;
    free(solutions.waves);
    free(solutions.vectors);
    return status;
}

/* Ranks that share a matrix must take the same turns, whatever their rounding. */
static cw_status agree(const cw_scatterer *s, cw_status status, cw_answer *answer,
                       double *indicators, cw_error *err) {
    if (s->problem.method != CW_METHOD_DISTRIBUTED)
        return status;
    CW_TRY(cw_ranks_agree(status, err));
    cw_ranks_broadcast(0, &answer->error_estimate, sizeof answer->error_estimate);
    cw_ranks_broadcast(0, indicators, s->resolution.mesh.count * sizeof *indicators);
    return status;
}

/* Under `auto`, an iteration that fails gives way to a matrix, if one fits. */
static bool fall_back_to_dense(cw_scatterer *s, const cw_request *request, cw_plan *plan) {
    if (s->system.shortfall == 0 || s->problem.method != CW_METHOD_AUTO)
        return false;
    s->problem.method = CW_METHOD_DENSE;
    if (size_up(s, request, plan, NULL) == CW_OK)
        return true;
    s->problem.method = CW_METHOD_FAST;
    return false;
}

static cw_status refine(cw_scatterer *s, const cw_request *request, double estimate,
                        const double *indicators, cw_plan *plan, cw_rounds *past, cw_error *err) {
    if (fall_back_to_dense(s, request, plan))
        return CW_OK;
    past->reason =
        cw_rounds_reason_to_stop(past, &s->problem, &s->system, &s->resolution, estimate);
    if (past->reason)
        return CW_OK;
    drop_system(s);
    s->meshed = false;
    /* After a stall the indicators have been shown to miss something. */
    CW_TRY(cw_resolution_refine(&s->resolution, &s->problem, estimate / s->problem.tolerance,
                                past->stalls > 0 ? NULL : indicators, err));
    s->meshed = true;
    const cw_status status = prepare_mesh(s, request, plan, err);
    if (status != CW_ERR_INPUT)
        return status;
    past->reason = "finer panels would not fit in memory or within the limits";
    return CW_OK;
}

static cw_status solve_to_tolerance(cw_scatterer *s, const cw_request *request, cw_answer *answer,
                                    cw_error *err) {
    cw_plan plan;
    const double start = cw_seconds();
    CW_TRY(prepare_mesh(s, request, &plan, err));
    answer->seconds.geometry = cw_seconds() - start;
    cw_rounds past = {0};
    while (!past.reason) {
        double *indicators = CW_NEW(double, s->resolution.mesh.count);
        cw_answer latest = {.seconds = answer->seconds};
        cw_status status =
            indicators ? attempt(s, request, &plan, &latest, indicators, err) : cw_fail_memory(err);
        status = agree(s, status, &latest, indicators, err);
        const double estimate = cw_rounds_keep_best(&past, answer, &latest);
        const bool done = status != CW_OK || estimate <= s->problem.tolerance;
        if (!done)
            status = refine(s, request, estimate, indicators, &plan, &past, err);
        free(indicators);
        if (done || status != CW_OK)
            return status;
    }
    return cw_fail(err, CW_INACCURATE, "the error estimate is %.1e, above the tolerance %g: %s",
                   answer->error_estimate, s->problem.tolerance, past.reason);
}

cw_status cw_scatterer_solve(cw_scatterer *scatterer, const cw_request *request, cw_answer *answer,
                             cw_error *err) {
    *answer = (cw_answer){0};
    /* Cross sections are only as good as the pattern, so some of it is always checked. */
    cw_request checked = *request;
    double angles[STAND_IN_ANGLES];
    if (request->angle_count == 0) {
        for (size_t a = 0; a < STAND_IN_ANGLES; a++)
            angles[a] = 2 * M_PI * (double)a / STAND_IN_ANGLES;
        checked.angle_count = STAND_IN_ANGLES;
        checked.angles = angles;
    }
    const cw_status status = solve_to_tolerance(scatterer, &checked, answer, err);
    if (status != CW_OK && status != CW_INACCURATE)
        cw_answer_release(answer);
    return status;
}

void cw_scatterer_free(cw_scatterer *scatterer) {
    if (!scatterer)
        return;
    drop_system(scatterer);
    cw_resolution_release(&scatterer->resolution);
    cw_media_release(&scatterer->media);
    free(scatterer->materials);
    free(scatterer);
}
