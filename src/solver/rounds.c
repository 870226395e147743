#include "solver/rounds.h"

#include "solver/scatterer.h"

#include <float.h>

enum { MOST_ROUNDS = 12, CHEAP_UNKNOWNS = 3000, NOISE_SPREAD = 100 };

static double roughness(const cw_system *system, const cw_resolution *resolution) {
    return cw_mesh_roughness(&resolution->mesh, system->matrix.grid.panels, &resolution->goal);
}

double cw_unseen_error(const cw_system *system, const cw_resolution *resolution,
                       const cw_request *request) {
    const cw_grid *grid = &system->matrix.grid;
    double phase = 0, farthest = 0;
    for (size_t i = 0; i < grid->panel_count; i++)
        phase = fmax(phase,
                     cw_grid_equation(grid, i)->wavenumber * cabs(grid->panels[i].ends[0].anchor));
    for (size_t i = 0; i < request->point_count; i++)
        farthest = fmax(farthest, cw_abs2(request->points[i]));
    phase = fmax(phase, creal(grid->media->regions[CW_OUTER_REGION].k) * sqrt(farthest));
    return DBL_EPSILON * (16 + phase / 2) + resolution->inner_tolerance + 10 * system->shortfall +
           roughness(system, resolution) + cw_corner_set_unresolved(&system->matrix.corners);
}

double cw_rounds_keep_best(cw_rounds *rounds, cw_answer *best, cw_answer *latest) {
    const bool first = rounds->count++ == 0;
    /* Estimates that have stalled are rounding noise, and a low one among them may be luck. */
    if (rounds->stalls > 0 && latest->error_estimate > best->error_estimate / NOISE_SPREAD)
        latest->error_estimate =
            fmax(latest->error_estimate, sqrt(latest->error_estimate * best->error_estimate));
    const bool gained = first || latest->error_estimate < best->error_estimate / 2;
    rounds->stalls = gained ? 0 : rounds->stalls + 1;
    best->seconds = latest->seconds;
    const double estimate = latest->error_estimate;
    if (first || estimate < best->error_estimate) {
        cw_answer_release(best);
        *best = *latest;
    } else {
        cw_answer_release(latest);
    }
    return estimate;
}

const char *cw_rounds_reason_to_stop(const cw_rounds *rounds, const cw_problem *problem,
                                     const cw_system *system, const cw_resolution *resolution,
                                     double estimate) {
    if (problem->panels > 0)
        return "the panels are set by hand; raise `discretization.panels` or leave it out";
    if (problem->never_refine)
        return "refinement is switched off";
    if (system->shortfall > 0)
        return "the iteration did not converge; try `solver: dense`";
    if (cw_corner_set_unresolved(&system->matrix.corners) > problem->tolerance)
        return "a sharp corner between media of opposite sign needs more loss to have a solution "
               "that can be resolved; add loss or round the corner";
    /* A poor rule gains a little from every halving of the panels, and would go on for ever. */
    if (cw_self_rule_is_hand_set(&problem->rule) &&
        (rounds->count >= 3 || estimate > (rounds->count == 1 ? 1e4 : 100) * problem->tolerance))
        return "the `quadrature` rule set by hand may have too few nodes; give it more, or leave "
               "it out";
    /* On a spline, a stall is more often a slow start than a floor. */
    const bool patient = system->matrix.grid.unknowns < CHEAP_UNKNOWNS && estimate > 1e-12 &&
                         roughness(system, resolution) > 0;
    if (rounds->stalls < (patient ? 4 : 2) && rounds->count < MOST_ROUNDS)
        return NULL;
    return "finer panels do not help: rounding, a sharp resonance, a field that nearly vanishes "
           "where it is asked for, or noise in the outline sets the limit; loosen the tolerance";
}
