#include "solver/system.h"

#include "base/memory.h"
#include "linalg/gmres.h"

enum { LOCAL_BLOCK = 256, LEAST_BASIS = 200, MOST_ITERATIONS = 3000 };

double cw_system_bytes(cw_method method, const cw_system_size *size) {
    const double vector = sizeof(cw_complex) * (double)size->unknowns, order = (double)size->order;
    const double common = vector * (12 * order + 100 + 4 * (double)size->right_sides);
    if (method == CW_METHOD_FAST)
        return common + vector * (4 * order + LOCAL_BLOCK + LEAST_BASIS + 300);
    return common + size->direct.bytes;
}

cw_method cw_system_choose(const cw_media *media, const cw_system_size *size, size_t memory) {
    const double dense_bytes = cw_system_bytes(CW_METHOD_DENSE, size);
    if (dense_bytes > (double)memory && dense_bytes > cw_system_bytes(CW_METHOD_FAST, size))
        return CW_METHOD_FAST;
    /* Factoring costs n^3 once, and iterating N for each step of each side. Waves that bounce among
     * many bodies take many steps, unless a coarse solver takes care of them. */
    const double curves = cw_coarse_order(media, size->unknowns, size->order, size->phase)
                              ? 0
                              : (double)media->layout->curve_count;
    const double steps = fmin(1000, 100 + 3 * curves) * (double)cw_max_size(size->right_sides, 1);
    const double factoring = pow(size->direct.size, 3);
    return factoring <= 250000 * steps * (double)size->unknowns ? CW_METHOD_DENSE : CW_METHOD_FAST;
}

cw_status cw_system_prepare(cw_system *system, const cw_mesh *mesh, double tolerance,
                            cw_error *err) {
    const cw_grid *grid = &system->matrix.grid;
    if (grid->unknowns == 0)
        return CW_OK;
    if (system->method == CW_METHOD_FAST) {
        CW_TRY(cw_product_create(&system->matrix, true, tolerance, &system->product, err));
        CW_TRY(
            cw_coarse_solver_create(&system->matrix, mesh, system->memory, &system->coarse, err));
        return cw_local_solver_create(&system->matrix, LOCAL_BLOCK, &system->local, err);
    }
    const cw_dense_options options = {.distributed = system->method == CW_METHOD_DISTRIBUTED,
                                      .memory = system->memory,
                                      .progress = system->progress};
    CW_TRY(cw_direct_create(&system->matrix, mesh, &options, &system->direct, err));
    system->fill_seconds = cw_direct_fill_seconds(&system->direct);
    return CW_OK;
}

/* GMRES works on values times the roots of the weights, so that its norm is the boundary's L2. */
typedef struct {
    cw_system *system;
    double *roots;
    cw_complex *work;
} iteration;

static cw_status precondition(const iteration *it, cw_complex *vector, cw_error *err) {
    const cw_system *system = it->system;
    if (system->coarse)
        CW_TRY(cw_coarse_solve(system->coarse, system->local, vector, err));
    else
        cw_local_solve(system->local, 1, vector);
    for (size_t i = 0; i < system->matrix.grid.unknowns; i++)
        vector[i] *= it->roots[i];
    return CW_OK;
}

static void unweigh(const iteration *it, const cw_complex *in, cw_complex *out) {
    for (size_t i = 0; i < it->system->matrix.grid.unknowns; i++)
        out[i] = in[i] / it->roots[i];
}

static cw_status apply(void *context, const cw_complex *in, cw_complex *out, cw_error *err) {
    const iteration *it = context;
    unweigh(it, in, it->work);
    CW_TRY(cw_product_apply(it->system->product, 1, it->work, out, err));
    return precondition(it, out, err);
}

static cw_status iterate(iteration *it, size_t count, cw_complex *vectors, double accuracy,
                         cw_error *err) {
    cw_system *system = it->system;
    const cw_grid *grid = &system->matrix.grid;
    const size_t size = grid->unknowns;
    for (size_t node = 0; node < grid->node_count; node++)
        for (size_t j = 0; j < cw_grid_equation(grid, node / grid->basis->order)->unknowns; j++)
            it->roots[cw_grid_unknown_of_node(grid, node) + j] = sqrt(grid->weight[node]);
    const cw_gmres_problem problem = {.size = size,
                                      .apply = apply,
                                      .context = it,
                                      .tolerance = accuracy,
                                      .restart = LEAST_BASIS +
                                                 system->memory / (2 * size * sizeof(cw_complex)),
                                      .max_iterations = MOST_ITERATIONS,
                                      .progress = system->progress};
    for (size_t v = 0; v < count; v++) {
        cw_complex *vector = vectors + v * size, *weighted = it->work + size;
        cw_gmres_report report;
        CW_TRY(precondition(it, vector, err));
        CW_TRY(cw_gmres(&problem, vector, weighted, &report, err));
        unweigh(it, weighted, vector);
        if (report.residual > fmax(10 * accuracy, 1e-11) || report.iterations >= MOST_ITERATIONS)
            system->shortfall = fmax(system->shortfall, report.residual);
    }
    return CW_OK;
}

cw_status cw_system_solve(cw_system *system, size_t count, cw_complex *vectors, double accuracy,
                          cw_error *err) {
    const size_t size = system->matrix.grid.unknowns;
    if (size == 0 || count == 0)
        return CW_OK;
    if (cw_direct_is_factored(&system->direct))
        return cw_direct_solve(&system->direct, count, vectors, accuracy, err);
    iteration it = {system, CW_NEW(double, size), CW_NEW(cw_complex, 2 * size)};
    const cw_status status =
        it.roots && it.work ? iterate(&it, count, vectors, accuracy, err) : cw_fail_memory(err);
    free(it.roots);
    free(it.work);
    return status;
}

void cw_system_release(cw_system *system) {
    cw_direct_release(&system->direct);
    cw_product_free(system->product);
    cw_local_solver_free(system->local);
    cw_coarse_solver_free(system->coarse);
    cw_operator_release(&system->matrix);
    *system = (cw_system){0};
}
