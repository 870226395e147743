#include "solver/local_solver.h"

#include "base/memory.h"

#include <lapacke.h>

typedef struct {
    size_t first, size, offset;
} diagonal_block;

struct cw_local_solver {
    size_t size, count;
    diagonal_block *blocks;
    cw_complex *factors;
    lapack_int *pivots;
};

static size_t after_unit(const cw_operator *matrix, size_t panel) {
    const size_t star = matrix->star_of[panel];
    return panel + (star == SIZE_MAX ? 1 : 2 * matrix->corners.stars[star].arms);
}

/* Returns the number of entries in all blocks. */
static size_t divide(const cw_operator *matrix, size_t most, cw_local_solver *solver) {
    const cw_grid *grid = &matrix->grid;
    size_t offset = 0;
    for (size_t panel = 0; panel < grid->panel_count;) {
        size_t end = after_unit(matrix, panel);
        while (end < grid->panel_count && grid->panels[end].curve == grid->panels[panel].curve &&
               grid->first[after_unit(matrix, end)] - grid->first[panel] <= most)
            end = after_unit(matrix, end);
        const size_t size = grid->first[end] - grid->first[panel];
        solver->blocks[solver->count++] = (diagonal_block){grid->first[panel], size, offset};
        offset += size * size;
        panel = end;
    }
    return offset;
}

static cw_status factor(const cw_operator *matrix, size_t most, cw_local_solver *solver,
                        cw_error *err) {
    solver->size = matrix->grid.unknowns;
    solver->blocks = CW_NEW(diagonal_block, matrix->grid.panel_count);
    solver->pivots = CW_NEW(lapack_int, solver->size);
    solver->factors = solver->blocks ? CW_NEW(cw_complex, divide(matrix, most, solver)) : NULL;
    if (!solver->factors || !solver->pivots)
        return cw_fail_memory(err);
    int singular = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : singular)
    for (size_t b = 0; b < solver->count; b++) {
        const diagonal_block *block = &solver->blocks[b];
        cw_complex *factors = solver->factors + block->offset;
        const int size = (int)block->size;
        cw_operator_fill(matrix, block->first, block->size, block->first, block->size, factors,
                         block->size);
        singular += LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, size, size, factors, size,
                                        solver->pivots + block->first) != 0;
    }
    return singular ? cw_fail(err, CW_ERR_NUMERIC, "the equations on a panel are singular") : CW_OK;
}

cw_status cw_local_solver_create(const cw_operator *matrix, size_t most, cw_local_solver **solver,
                                 cw_error *err) {
    *solver = CW_NEW(cw_local_solver, 1);
    const cw_status status = *solver ? factor(matrix, most, *solver, err) : cw_fail_memory(err);
    if (status != CW_OK) {
        cw_local_solver_free(*solver);
        *solver = NULL;
    }
    return status;
}

void cw_local_solve(const cw_local_solver *solver, size_t count, cw_complex *vectors) {
#pragma omp parallel for schedule(dynamic, 4)
    for (size_t b = 0; b < solver->count; b++) {
        const diagonal_block *block = &solver->blocks[b];
        LAPACKE_zgetrs_work(LAPACK_COL_MAJOR, 'N', (int)block->size, (int)count,
                            solver->factors + block->offset, (int)block->size,
                            solver->pivots + block->first, vectors + block->first,
                            (int)solver->size);
    }
}

void cw_local_solver_free(cw_local_solver *solver) {
    if (!solver)
        return;
    free(solver->blocks);
    free(solver->factors);
    free(solver->pivots);
    free(solver);
}
