#include "solver/coarse_solver.h"

#include "base/memory.h"
#include "linalg/dense.h"

#include <string.h>

enum { LEAST_CURVES = 16, MOST_UNKNOWNS = 8000 };

struct cw_coarse_solver {
    const cw_grid *fine;
    cw_operator matrix;
    cw_dense *dense;
    cw_complex *vectors; /* two on the coarse grid */
};

static cw_status build(cw_coarse_solver *solver, const cw_mesh *mesh, size_t order, cw_error *err) {
    size_t *depths = CW_NEW(size_t, mesh->star_count);
    if (!depths)
        return cw_fail_memory(err);
    const cw_operator_options options = {order, 1e-4, cw_self_rule_default(), depths, NULL, 0};
    const cw_status status =
        cw_operator_create(solver->fine->media, mesh, &options, &solver->matrix, err);
    free(depths);
    CW_TRY(status);
    const size_t size = solver->matrix.grid.unknowns;
    solver->vectors = CW_NEW(cw_complex, 2 * size);
    if (!solver->vectors)
        return cw_fail_memory(err);
    const cw_matrix_source source = {size, order, cw_operator_fill, &solver->matrix};
    /* Refinement would make the preconditioner differ from step to step. */
    return cw_dense_create(&source, &(cw_dense_options){.double_only = true}, &solver->dense, err);
}

size_t cw_coarse_order(const cw_media *media, size_t unknowns, size_t fine_order, double phase) {
    size_t order = (size_t)fmax(2, ceil(1 + 1.2 * phase));
    /* Where the equation differentiates, two nodes are too few to stand for it. */
    for (size_t c = 0; c < media->layout->curve_count; c++)
        if (cw_equation_is_hypersingular(&media->equations[c]))
            order = cw_max_size(order, 4);
    const bool pays = media->layout->curve_count >= LEAST_CURVES && 2 * order <= fine_order &&
                      unknowns / fine_order * order <= MOST_UNKNOWNS;
    return pays ? order : 0;
}

cw_status cw_coarse_solver_create(const cw_operator *matrix, const cw_mesh *mesh, size_t memory,
                                  cw_coarse_solver **solver, cw_error *err) {
    *solver = NULL;
    const cw_grid *grid = &matrix->grid;
    const size_t order =
        cw_coarse_order(grid->media, grid->unknowns, grid->basis->order, matrix->integrator.phase);
    if (order == 0 ||
        cw_dense_bytes(grid->unknowns / grid->basis->order * order, false) > (double)memory / 2)
        return CW_OK;
    *solver = CW_NEW(cw_coarse_solver, 1);
    if (!*solver)
        return cw_fail_memory(err);
    (*solver)->fine = grid;
    return build(*solver, mesh, order, err);
}

cw_status cw_coarse_solve(cw_coarse_solver *solver, const cw_local_solver *local,
                          cw_complex *vector, cw_error *err) {
    const cw_grid *coarse = &solver->matrix.grid;
    cw_complex *low = solver->vectors, *removed = low + coarse->unknowns;
    memset(low, 0, coarse->unknowns * sizeof *low);
    cw_grid_transfer_add(solver->fine, vector, coarse, low, 1);
    for (size_t i = 0; i < coarse->unknowns; i++)
        removed[i] = -low[i];
    cw_grid_transfer_add(coarse, removed, solver->fine, vector, 1);
    cw_local_solve(local, 1, vector);
    CW_TRY(cw_dense_solve(solver->dense, 1, low, 1e-12, err));
    cw_grid_transfer_add(coarse, low, solver->fine, vector, 1);
    return CW_OK;
}

void cw_coarse_solver_free(cw_coarse_solver *solver) {
    if (!solver)
        return;
    cw_dense_free(solver->dense);
    cw_operator_release(&solver->matrix);
    free(solver->vectors);
    free(solver);
}
