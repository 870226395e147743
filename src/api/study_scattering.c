#include "api/study.h"

#include "base/memory.h"
#include "solver/circle_series.h"

#include <stdio.h>
#include <strings.h>

typedef struct {
    const cw_scattering_config *config;
    cw_problem problem;
    cw_request request;
    cw_answer reference;
} comparison;

static cw_status solve(const comparison *study, const cw_problem *problem, cw_answer *answer,
                       cw_error *err) {
    cw_scatterer *scatterer;
    CW_TRY(cw_scatterer_create(problem, &scatterer, err));
    const cw_status status = cw_scatterer_solve(scatterer, &study->request, answer, err);
    cw_scatterer_free(scatterer);
    return status == CW_INACCURATE ? CW_OK : status;
}

static double error_of(const cw_request *request, const cw_answer *answer, const cw_answer *exact) {
    const size_t angles = request->angle_count, points = request->point_count;
    double worst =
        cw_study_relative_error(request->monostatic_count, answer->monostatic, exact->monostatic);
    for (size_t i = 0; i < request->wave_count && angles > 0; i++)
        worst = fmax(worst, cw_study_relative_error(angles, answer->far_field + i * angles,
                                                    exact->far_field + i * angles));
    for (size_t i = 0; i < request->wave_count && points > 0; i++)
        worst = fmax(worst, cw_study_relative_error(points, answer->scattered + i * points,
                                                    exact->scattered + i * points));
    return worst;
}

static cw_status measure(void *context, cw_study_trial *trial, cw_error *err) {
    const comparison *study = context;
    cw_problem problem = study->problem;
    problem.rule = trial->choice;
    problem.never_refine = true;
    cw_answer answer = {0};
    const double start = cw_seconds();
    CW_TRY(solve(study, &problem, &answer, err));
    trial->seconds = cw_seconds() - start;
    trial->error = error_of(&study->request, &answer, &study->reference);
    trial->estimate = answer.error_estimate;
    trial->evaluations = answer.kernel_evaluations;
    trial->unknowns = answer.unknowns;
    cw_answer_release(&answer);
    return CW_OK;
}

/* The placed circle is the one through three of its points; a fourth shows if it was stretched. */
static bool find_circle(const comparison *study, cw_circle *circle) {
    const cw_scattering_config *config = study->config;
    const char *shape = "";
    cw_node_text(cw_node_get(config->bodies[0].node, "shape"), &shape, NULL);
    if (config->layout->curve_count != 1 || strcasecmp(shape, "circle") != 0 ||
        study->request.point_count > 0)
        return false;
    cw_complex z[4], velocity;
    static const double places[] = {0, 1.0 / 3, 2.0 / 3, 0.1};
    for (size_t i = 0; i < 4; i++)
        cw_piece_evaluate(config->layout->curves[0].curve.pieces[0], places[i], &z[i], &velocity);
    const cw_complex a = z[1] - z[0], b = z[2] - z[0];
    const cw_complex spoke = CW_I * (cw_abs2(b) * a - cw_abs2(a) * b) / (2 * cw_cross(a, b));
    circle->center = z[0] + spoke;
    circle->radius = cabs(spoke);
    circle->material = study->problem.materials[0];
    bool covered = fabs(cabs(z[3] - circle->center) - circle->radius) <= 1e-14 * circle->radius;
    for (size_t i = 0; i < study->request.wave_count; i++)
        covered = covered && cw_circle_series_covers(circle, &study->request.waves[i]);
    return covered;
}

static cw_status sum_series(const cw_circle *circle, double wavenumber, const cw_request *request,
                            cw_answer *exact, cw_error *err) {
    const size_t angles = request->angle_count;
    exact->far_field = CW_NEW(cw_complex, (request->wave_count * angles));
    exact->monostatic = CW_NEW(cw_complex, request->monostatic_count);
    if (!exact->far_field || !exact->monostatic)
        return cw_fail_memory(err);
    for (size_t i = 0; i < request->wave_count; i++)
        CW_TRY(cw_circle_series_far_field(circle, wavenumber, &request->waves[i], angles,
                                          request->angles, exact->far_field + i * angles, err));
    for (size_t i = 0; i < request->monostatic_count; i++) {
        const cw_wave wave = {.kind = CW_WAVE_PLANE, .direction = request->monostatic_angles[i]};
        const double back = wave.direction + M_PI;
        CW_TRY(cw_circle_series_far_field(circle, wavenumber, &wave, 1, &back,
                                          &exact->monostatic[i], err));
    }
    return CW_OK;
}

static cw_status find_reference(comparison *study, cw_study_subject *subject, cw_error *err) {
    cw_problem problem = study->problem;
    const double wavenumber = problem.wavenumber;
    cw_circle circle;
    const bool series = find_circle(study, &circle);
    snprintf(subject->description, sizeof subject->description, "%s field at k = %.6g, against %s",
             study->request.point_count ? "near" : "far", wavenumber,
             series ? "the circle's series" : "a converged solution");
    if (series)
        return sum_series(&circle, wavenumber, &study->request, &study->reference, err);
    problem.tolerance = fmax(1e-13, CW_STUDY_REFERENCE_SHARE * problem.tolerance);
    problem.rule = cw_self_rule_default();
    problem.order = problem.panels = 0;
    CW_TRY(solve(study, &problem, &study->reference, err));
    subject->reference_error = study->reference.error_estimate;
    return CW_OK;
}

/* A field map would cost more than all the solves, so it is compared only if it stands alone. */
static cw_status narrow_request(const cw_job *job, cw_request *request, cw_error *err) {
    *request = job->scattering.sweep.request;
    request->surface = false;
    if (request->angle_count + request->monostatic_count > 0)
        request->point_count = 0;
    else if (request->point_count == 0)
        return cw_node_fail(cw_tree_root(job->tree), err,
                            "there is no field to compare; ask for far_field or near_field");
    return CW_OK;
}

cw_status cw_study_scattering(const cw_job *job, cw_study_subject *subject, cw_study *study,
                              cw_error *err) {
    const cw_scattering_config *config = &job->scattering.config;
    const size_t highest = job->scattering.sweep.highest;
    comparison compared = {.config = config};
    CW_TRY(narrow_request(job, &compared.request, err));
    cw_material *materials = CW_NEW(cw_material, config->body_count);
    if (!materials)
        return cw_fail_memory(err);
    compared.problem = (cw_problem){.layout = config->layout,
                                    .materials = materials,
                                    .wavenumber = cw_config_wavenumber(config, highest),
                                    .tolerance = config->tolerance,
                                    .method = config->method,
                                    .order = config->order,
                                    .panels = config->panels,
                                    .progress = job->progress};
    subject->time_convention = "exp(-i omega t)";
    subject->own = config->rule.choice;
    cw_status status = cw_config_materials(config, highest, materials, err);
    if (status == CW_OK)
        status = find_reference(&compared, subject, err);
    if (status == CW_OK)
        status = cw_study_run(subject, measure, &compared, &job->progress, study, err);
    cw_answer_release(&compared.reference);
    free(materials);
    return status;
}
