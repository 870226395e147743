/* Restarted GMRES (Saad and Schultz, 1986). Classical Gram-Schmidt done twice is as orthogonal as
 * the modified kind, and runs as matrix-vector products on all cores. */
#include "linalg/gmres.h"

#include "base/machine.h"
#include "base/memory.h"

#include <cblas.h>
#include <limits.h>
#include <string.h>

enum { CHUNK = 16 }; /* basis vectors allocated at a time */

static const cw_complex one = 1.0, minus_one = -1.0, zero = 0.0;

typedef struct {
    const cw_gmres_problem *problem;
    int size;
    size_t restart;
    double right_norm;
    cw_complex **chunks;
    cw_complex *triangle; /* the rotated Hessenberg matrix, packed by columns */
    size_t triangle_capacity;
    cw_complex *overlaps, *rotated_right, *cosines;
    double *sines;
} krylov;

static cw_complex *basis_vector(krylov *space, size_t index) {
    cw_complex **chunk = &space->chunks[index / CHUNK];
    if (!*chunk)
        *chunk = cw_allocate_large(space->problem->size, CHUNK * sizeof **chunk);
    return *chunk ? *chunk + index % CHUNK * space->problem->size : NULL;
}

static void project(const krylov *space, size_t count, const cw_complex *vector) {
    for (size_t first = 0; first < count; first += CHUNK)
        cblas_zgemv(CblasColMajor, CblasConjTrans, space->size,
                    (int)cw_min_size(CHUNK, count - first), &one, space->chunks[first / CHUNK],
                    space->size, vector, 1, &zero, space->overlaps + first, 1);
}

static void add_combination(const krylov *space, size_t count, const cw_complex *factor,
                            const cw_complex *weights, cw_complex *vector) {
    for (size_t first = 0; first < count; first += CHUNK)
        cblas_zgemv(CblasColMajor, CblasNoTrans, space->size,
                    (int)cw_min_size(CHUNK, count - first), factor, space->chunks[first / CHUNK],
                    space->size, weights + first, 1, &one, vector, 1);
}

/* Returns the length of what is left of `vector`, which is then normalised. */
static double orthogonalise(const krylov *space, size_t count, cw_complex *vector,
                            cw_complex *column) {
    memset(column, 0, count * sizeof *column);
    for (int pass = 0; pass < 2; pass++) {
        project(space, count, vector);
        add_combination(space, count, &minus_one, space->overlaps, vector);
        for (size_t i = 0; i < count; i++)
            column[i] += space->overlaps[i];
    }
    const double length = cblas_dznrm2(space->size, vector, 1);
    if (isnormal(length))
        cblas_zdscal(space->size, 1.0 / length, vector, 1);
    return length;
}

static void rotate(const krylov *space, size_t index, cw_complex *pair) {
    const cw_complex upper = pair[0], lower = pair[1];
    pair[0] = conj(space->cosines[index]) * upper + space->sines[index] * lower;
    pair[1] = space->cosines[index] * lower - space->sines[index] * upper;
}

/* Adds one basis vector and one column of the triangle. */
static cw_status extend(krylov *space, size_t step, cw_error *err) {
    const size_t start = step * (step + 1) / 2;
    cw_complex *next = basis_vector(space, step + 1);
    if (!next || !CW_RESERVE(space->triangle, space->triangle_capacity, start + step + 1))
        return cw_fail_memory(err);
    CW_TRY(space->problem->apply(space->problem->context, basis_vector(space, step), next, err));
    cw_complex *column = space->triangle + start;
    const double below = orthogonalise(space, step + 1, next, column);
    for (size_t i = 0; i < step; i++)
        rotate(space, i, column + i);
    const double diagonal = hypot(cabs(column[step]), below);
    if (!isnormal(diagonal))
        return cw_fail(err, CW_ERR_NUMERIC, "the iteration met a singular or non-finite operator");
    space->cosines[step] = column[step] / diagonal;
    space->sines[step] = below / diagonal;
    column[step] = diagonal;
    space->rotated_right[step + 1] = 0.0;
    rotate(space, step, space->rotated_right + step);
    return CW_OK;
}

static bool finished(const cw_gmres_problem *problem, const cw_gmres_report *report) {
    return report->residual <= problem->tolerance || report->iterations >= problem->max_iterations;
}

/* One cycle, from the residual held in the first basis vector. */
static cw_status cycle(krylov *space, cw_complex *solution, cw_gmres_report *report,
                       cw_error *err) {
    const cw_gmres_problem *problem = space->problem;
    space->rotated_right[0] = report->residual * space->right_norm;
    cblas_zdscal(space->size, 1.0 / creal(space->rotated_right[0]), space->chunks[0], 1);
    size_t steps = 0;
    while (steps < space->restart && !finished(problem, report)) {
        const double done = log(report->residual) / log(problem->tolerance);
        CW_TRY(cw_progress_report(problem->progress, "iterate", fmin(fmax(done, 0.0), 1.0), err));
        CW_TRY(extend(space, steps++, err));
        report->iterations++;
        report->residual = cabs(space->rotated_right[steps]) / space->right_norm;
    }
    cblas_ztpsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, (int)steps, space->triangle,
                space->rotated_right, 1);
    add_combination(space, steps, &one, space->rotated_right, solution);
    return CW_OK;
}

static cw_status iterate(krylov *space, const cw_complex *right, cw_complex *solution,
                         cw_gmres_report *report, cw_error *err) {
    const cw_gmres_problem *problem = space->problem;
    cw_complex *residual = basis_vector(space, 0);
    if (!residual)
        return cw_fail_memory(err);
    memcpy(residual, right, problem->size * sizeof *residual);
    report->residual = 1.0;
    while (!finished(problem, report)) {
        CW_TRY(cycle(space, solution, report, err));
        /* The recurrence's residual falls below rounding level; the true one is what counts. */
        CW_TRY(problem->apply(problem->context, solution, residual, err));
        for (size_t i = 0; i < problem->size; i++)
            residual[i] = right[i] - residual[i];
        const double predicted = report->residual;
        report->residual = cblas_dznrm2(space->size, residual, 1) / space->right_norm;
        if (!isfinite(report->residual))
            return cw_fail(err, CW_ERR_NUMERIC, "the iteration gave a non-finite solution");
        if (report->residual > 2.0 * predicted)
            break; /* the operator's own error has been reached */
    }
    return CW_OK;
}

cw_status cw_gmres(const cw_gmres_problem *problem, const cw_complex *right, cw_complex *solution,
                   cw_gmres_report *report, cw_error *err) {
    *report = (cw_gmres_report){0};
    if (problem->size > INT_MAX / 2)
        return cw_fail(err, CW_ERR_INPUT, "%zu unknowns are too many", problem->size);
    memset(solution, 0, problem->size * sizeof *solution);
    const double right_norm = cblas_dznrm2((int)problem->size, right, 1);
    if (right_norm == 0.0)
        return CW_OK;
    if (!isfinite(right_norm))
        return cw_fail(err, CW_ERR_NUMERIC, "the right-hand side is not finite");
    const size_t wanted = problem->restart ? problem->restart : problem->max_iterations;
    const size_t restart = cw_min_size(wanted, problem->size), chunks = restart / CHUNK + 1;
    krylov space = {.problem = problem,
                    .size = (int)problem->size,
                    .restart = restart,
                    .right_norm = right_norm,
                    .chunks = CW_NEW(cw_complex *, chunks),
                    .overlaps = CW_NEW(cw_complex, restart + 1),
                    .rotated_right = CW_NEW(cw_complex, restart + 1),
                    .cosines = CW_NEW(cw_complex, restart),
                    .sines = CW_NEW(double, restart)};
    const bool allocated =
        space.chunks && space.overlaps && space.rotated_right && space.cosines && space.sines;
    const cw_status status =
        allocated ? iterate(&space, right, solution, report, err) : cw_fail_memory(err);
    for (size_t i = 0; space.chunks && i < chunks; i++)
        free(space.chunks[i]);
    free(space.chunks);
    free(space.triangle);
    free(space.overlaps);
    free(space.rotated_right);
    free(space.cosines);
    free(space.sines);
    return status;
}
