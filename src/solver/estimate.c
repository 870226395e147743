#include "solver/estimate.h"

#include "base/memory.h"
#include "solver/incident.h"
#include "solver/probe.h"
#include "solver/scatterer.h"

/* The finer solution has an error of its own, and is not fully converged. */
static const double safety = 3;

enum { SMALL_SYSTEM = 1500, FAST_PRODUCT_FROM = 3000 };

size_t cw_estimate_order(size_t order) {
    return cw_min_size(CW_MAX_ORDER, order + (order <= 20 ? 4 : order < 32 ? 6 : 8));
}

typedef struct {
    cw_system *system;
    cw_operator fine;
    cw_product *product;
    cw_local_solver *local;
    cw_probe probe;
    cw_complex *right, *solution, *residual; /* on the fine grid */
    cw_complex *coarse;
} check;

static cw_status find_residual(check *c, cw_error *err) {
    CW_TRY(cw_product_apply(c->product, c->probe.count, c->solution, c->residual, err));
    for (size_t i = 0; i < c->probe.count * c->fine.grid.unknowns; i++)
        c->residual[i] = c->right[i] - c->residual[i];
    return CW_OK;
}

/* Each panel settles its own new modes; then the factored system carries the effect round. */
static cw_status run_cycle(check *c, cw_error *err) {
    const cw_grid *coarse = &c->system->matrix.grid, *fine = &c->fine.grid;
    const size_t count = c->probe.count;
    CW_TRY(find_residual(c, err));
    cw_local_solve(c->local, count, c->residual);
    for (size_t i = 0; i < count * fine->unknowns; i++)
        c->solution[i] += c->residual[i];
    CW_TRY(find_residual(c, err));
    for (size_t i = 0; i < count * coarse->unknowns; i++)
        c->coarse[i] = 0;
    cw_grid_transfer_add(fine, c->residual, coarse, c->coarse, count);
    CW_TRY(cw_system_solve(c->system, count, c->coarse, 1e-2, err));
    cw_grid_transfer_add(coarse, c->coarse, fine, c->solution, count);
    return CW_OK;
}

/* A star's inner panels hold a singular function, whose high modes are no error. */
static bool is_inner(const cw_operator *matrix, size_t panel) {
    if (matrix->star_of[panel] == SIZE_MAX)
        return false;
    const cw_star *star = &matrix->corners.stars[matrix->star_of[panel]];
    return cw_corner_slot(star, panel) < star->arms;
}

static void find_indicators(const check *c, double *indicators) {
    const cw_grid *grid = &c->fine.grid;
    const size_t held = c->system->matrix.grid.basis->order;
    for (size_t v = 0; v < c->probe.count; v++) {
        const cw_complex *solution = c->solution + v * grid->unknowns;
        double size = 0;
        for (size_t i = 0; i < grid->unknowns; i++)
            size += cw_abs2(solution[i]) / (double)grid->unknowns;
        for (size_t panel = 0; panel < grid->panel_count && size > 0; panel++) {
            const size_t stride = cw_grid_equation(grid, panel)->unknowns;
            double lost = 0;
            for (size_t j = 0; j < stride && !is_inner(&c->fine, panel); j++) {
                cw_complex coefficients[CW_MAX_ORDER];
                cw_basis_analyse(grid->basis, solution + grid->first[panel] + j, stride,
                                 coefficients);
                for (size_t n = held; n < grid->basis->order; n++)
                    lost += cw_abs2(coefficients[n]);
            }
            indicators[panel] =
                fmax(indicators[panel], sqrt(lost / size * grid->panels[panel].length));
        }
    }
}

static cw_status start(check *c, const cw_solutions *solutions, double tolerance, cw_error *err) {
    const cw_grid *coarse = &c->system->matrix.grid, *fine = &c->fine.grid;
    const size_t count = c->probe.count;
    const bool fast = c->system->method == CW_METHOD_FAST ||
                      (double)fine->unknowns > FAST_PRODUCT_FROM * sqrt((double)count);
    CW_TRY(cw_product_create(&c->fine, fast, tolerance, &c->product, err));
    CW_TRY(cw_local_solver_create(&c->fine, 0, &c->local, err));
    c->right = CW_NEW(cw_complex, count * (3 * fine->unknowns + coarse->unknowns));
    if (!c->right)
        return cw_fail_memory(err);
    c->solution = c->right + count * fine->unknowns;
    c->residual = c->solution + count * fine->unknowns;
    c->coarse = c->residual + count * fine->unknowns;
    cw_incident_right_sides(fine, count, c->probe.waves, c->right);
    for (size_t v = 0; v < count; v++)
        cw_grid_transfer_add(coarse, solutions->vectors + c->probe.chosen[v] * coarse->unknowns,
                             fine, c->solution + v * fine->unknowns, 1);
    return CW_OK;
}

static cw_status compare(check *c, const cw_request *request, cw_answer *answer, cw_error *err) {
    for (size_t i = 0; i < c->probe.count * c->fine.grid.unknowns; i++)
        if (!isfinite(cw_abs2(c->solution[i])))
            return cw_fail(
                err, CW_ERR_NUMERIC,
                "the solution overflowed; the sizes, wavenumber or media are too extreme");
    const cw_solutions solutions = {c->probe.count, c->probe.waves, c->solution};
    cw_answer better = {0};
    const cw_status status =
        cw_answer_fill(&c->fine, &c->probe.request, &solutions, false, &better, err);
    if (status == CW_OK)
        answer->error_estimate = fmax(
            answer->error_estimate, safety * cw_probe_compare(&c->probe, request, answer, &better));
    cw_answer_release(&better);
    return status;
}

static cw_status run_check(check *c, const cw_mesh *mesh, const cw_operator_options *options,
                           const cw_request *request, const cw_solutions *solutions,
                           cw_answer *answer, cw_error *err) {
    const cw_operator *matrix = &c->system->matrix;
    const bool small = matrix->grid.unknowns <= SMALL_SYSTEM;
    const size_t most = c->system->method == CW_METHOD_FAST ? 3 : small ? CW_MOST_PROBES : 8;
    cw_operator_options finer = *options;
    finer.order = cw_estimate_order(options->order);
    finer.tolerance = fmax(options->tolerance / 40, 1e-16);
    finer.rule = cw_self_rule_default();
    finer.near_steps++; /* or the two solves might take one rule, and share its error */
    CW_TRY(cw_probe_choose(matrix, request, solutions, answer, most, &c->probe, err));
    CW_TRY(cw_operator_create(matrix->grid.media, mesh, &finer, &c->fine, err));
    CW_TRY(start(c, solutions, finer.tolerance, err));
    CW_TRY(cw_progress_report(options->progress, "error estimate", 0.5, err));
    CW_TRY(run_cycle(c, err));
    return compare(c, request, answer, err);
}

cw_status cw_estimate_error(cw_system *system, const cw_mesh *mesh,
                            const cw_operator_options *options, const cw_request *request,
                            const cw_solutions *solutions, cw_answer *answer, double *indicators,
                            cw_error *err) {
    if (mesh->count == 0 || solutions->count == 0)
        return CW_OK;
    check c = {.system = system};
    const cw_status status = run_check(&c, mesh, options, request, solutions, answer, err);
    if (status == CW_OK)
        find_indicators(&c, indicators);
    free(c.right);
    cw_local_solver_free(c.local);
    cw_product_free(c.product);
    cw_operator_release(&c.fine);
    cw_probe_release(&c.probe);
    return status;
}
