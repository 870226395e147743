/* Each step cuts the error by about the same factor, so the last correction times that factor
 * tells the error that is left, and no step is spent on confirming it. */
#include "linalg/refine.h"

#include "base/machine.h"

#include <float.h>
#include <string.h>

enum { MOST_STEPS = 12 };
static const double safety = 10.0;          /* the factor varies this much between steps */
static const double slowest_useful = 0.125; /* past this, double factors serve better */

typedef struct {
    const cw_matrix *matrix;
    const cw_lu *factors;
    size_t count;
    const cw_complex *rights;
    cw_complex *solutions, *residuals;
    cw_single *corrections;
    double residual_sizes[CW_REFINE_BATCH]; /* in equilibrated rows */
    double change;   /* the largest last correction, relative to its solution */
    double backward; /* the largest residual before it, likewise */
} refinement;

static inline double larger(double so_far, cw_complex z) {
    const double value = fabs(creal(z)) + fabs(cimag(z));
    return value > so_far ? value : so_far;
}

/* Scaled to 1, since single precision has a narrow range. */
static void round_residual(refinement *work, size_t side, const cw_complex *residual) {
    const size_t size = work->matrix->size;
    const double *scales = work->matrix->row_scales;
    work->residual_sizes[side] = cw_largest_scaled(size, residual, scales);
    const double unit = cw_scale_for(work->residual_sizes[side]);
    for (size_t i = 0; i < size; i++)
        work->corrections[side * size + i] = (cw_single)(residual[i] * scales[i] * unit);
}

/* Returns the relative change, in the caller's unknowns or the equilibrated ones if larger. */
static double add_correction(const refinement *work, size_t side, double *backward) {
    const size_t size = work->matrix->size;
    const double *scales = work->matrix->column_scales;
    const double unit = 1.0 / cw_scale_for(work->residual_sizes[side]);
    cw_complex *solution = work->solutions + side * size;
    double step = 0.0, whole = DBL_MIN, scaled_step = 0.0, scaled_whole = DBL_MIN, poison = 0.0;
    for (size_t i = 0; i < size; i++) {
        const cw_complex correction = (cw_complex)work->corrections[side * size + i] * unit;
        solution[i] += correction * scales[i];
        step = larger(step, correction * scales[i]);
        whole = larger(whole, solution[i]);
        scaled_step = larger(scaled_step, correction);
        scaled_whole = larger(scaled_whole, solution[i] / scales[i]);
        poison += 0.0 * (creal(solution[i]) + cimag(solution[i]));
    }
    *backward = work->residual_sizes[side] / scaled_whole;
    return poison == 0.0 ? fmax(step / whole, scaled_step / scaled_whole) : INFINITY;
}

static void correct(refinement *work, const cw_complex *residuals) {
#pragma omp parallel for if (work->count > 8)
    for (size_t side = 0; side < work->count; side++)
        round_residual(work, side, residuals + side * work->matrix->size);
    cw_lu_solve(work->factors, work->count, work->corrections);
    double change = 0.0, backward = 0.0;
#pragma omp parallel for if (work->count > 8) reduction(max : change, backward)
    for (size_t side = 0; side < work->count; side++) {
        double side_backward;
        change = fmax(change, add_correction(work, side, &side_backward));
        backward = fmax(backward, side_backward);
    }
    work->change = change;
    work->backward = backward;
}

static void find_residuals(const refinement *work) {
    const size_t size = work->matrix->size, count = work->count;
    memcpy(work->residuals, work->rights, count * size * sizeof(cw_complex));
    cw_block_subtract_product(
        (cw_block){false, size, count, size, work->residuals},
        (cw_block){false, size, size, work->matrix->stride, work->matrix->entries},
        (cw_block){false, size, count, size, work->solutions});
}

static bool converge(refinement *work, double *contraction, double accuracy) {
    correct(work, work->rights);
    if (work->change == 0.0)
        return true;
    for (int step = 0; step < MOST_STEPS && isfinite(work->change); step++) {
        if (*contraction > 0.0 && safety * *contraction * work->change <= accuracy)
            return true;
        const double before = work->change;
        find_residuals(work);
        correct(work, work->residuals);
        const double ratio = work->change / before;
        /* Double factors leave no smaller a residual than this. */
        const double rounding = DBL_EPSILON * sqrt((double)work->matrix->size);
        if (work->backward <= rounding && isfinite(work->change))
            return true;
        if (ratio > slowest_useful)
            return false;
        *contraction = fmax(*contraction, fmax(ratio, FLT_EPSILON));
    }
    return false;
}

cw_status cw_refine_solve(const cw_matrix *matrix, const cw_lu *factors, double *contraction,
                          size_t count, cw_complex *vectors, double accuracy, cw_error *err) {
    const size_t entries = count * matrix->size;
    cw_complex *space = cw_allocate_large(entries + 8, CW_REFINE_WORK_BYTES);
    if (!space)
        return cw_fail_memory(err);
    refinement work = {.matrix = matrix,
                       .factors = factors,
                       .count = count,
                       .rights = vectors,
                       .solutions = space,
                       .residuals = space + entries,
                       .corrections = (cw_single *)(space + 2 * entries)};
    memset(work.solutions, 0, entries * sizeof *space);
    const bool converged = converge(&work, contraction, fmax(accuracy, DBL_EPSILON));
    if (converged)
        memcpy(vectors, work.solutions, entries * sizeof *space);
    free(space);
    return converged ? CW_OK : CW_INACCURATE;
}
