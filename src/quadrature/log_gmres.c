#include "quadrature/log_gmres.h"

#include "base/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The solver's GMRES is not used because these systems need extended precision. */
typedef struct {
    size_t size;
    long double *basis;    /* size + 1 vectors */
    long double *triangle; /* size columns of size + 1: the Hessenberg matrix, once rotated */
    long double *cosines, *sines, *right, *transform;
} krylov;

static long double dot(size_t size, const long double *a, const long double *b) {
    long double sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += a[i] * b[i];
    return sum;
}

static long double normalise(size_t size, long double *vector) {
    const long double norm = sqrtl(dot(size, vector, vector));
    for (size_t i = 0; i < size && norm > 0; i++)
        vector[i] /= norm;
    return norm;
}

/* Adds basis vector step + 1. Gram-Schmidt runs twice, as the vectors are nearly dependent. */
static void extend_basis(const cw_log_system *system, const krylov *space, size_t step,
                         long double *column) {
    const size_t size = space->size;
    long double *next = space->basis + (step + 1) * size;
    cw_log_system_log_part(system, space->basis + step * size, space->transform);
    cw_dct_to_coefficients(system->dct, space->transform);
    memcpy(next, space->transform + system->n1, size * sizeof *next);
    for (int pass = 0; pass < 2; pass++)
        for (size_t k = 0; k <= step; k++) {
            const long double overlap = dot(size, space->basis + k * size, next);
            column[k] += overlap;
            for (size_t i = 0; i < size; i++)
                next[i] -= overlap * space->basis[k * size + i];
        }
    column[step + 1] = normalise(size, next);
}

static void rotate(const krylov *space, size_t k, long double *vector) {
    const long double upper = space->cosines[k] * vector[k] + space->sines[k] * vector[k + 1];
    vector[k + 1] = space->cosines[k] * vector[k + 1] - space->sines[k] * vector[k];
    vector[k] = upper;
}

/* Returns the number of steps taken. */
static size_t iterate(const cw_log_system *system, const krylov *space) {
    const long double target = LDBL_EPSILON * space->right[0];
    size_t step = 0;
    for (; step < space->size && fabsl(space->right[step]) > target; step++) {
        long double *column = space->triangle + step * (space->size + 1);
        extend_basis(system, space, step, column);
        for (size_t k = 0; k < step; k++)
            rotate(space, k, column);
        const long double length = hypotl(column[step], column[step + 1]);
        if (length == 0)
            break;
        space->cosines[step] = column[step] / length;
        space->sines[step] = column[step + 1] / length;
        rotate(space, step, column);
        rotate(space, step, space->right);
    }
    return step;
}

static void combine(const krylov *space, size_t steps, long double *solution) {
    memset(solution, 0, space->size * sizeof *solution);
    for (size_t k = steps; k-- > 0;) {
        const long double *column = space->triangle + k * (space->size + 1);
        const long double share = space->right[k] / column[k];
        for (size_t i = 0; i < k; i++)
            space->right[i] -= share * column[i];
        for (size_t i = 0; i < space->size; i++)
            solution[i] += share * space->basis[k * space->size + i];
    }
}

/* Turns the last n2 Chebyshev coefficients of the samples into b. */
static bool solve(const cw_log_system *system, const krylov *space, long double *tail) {
    memcpy(space->basis, tail, space->size * sizeof *tail);
    const long double start = space->right[0] = normalise(space->size, space->basis);
    const size_t steps = iterate(system, space);
    combine(space, steps, tail);
    return fabsl(space->right[steps]) <= 1e-8L * start;
}

cw_status cw_log_gmres_fit(const cw_log_system *system, long double *samples, cw_error *err) {
    const size_t size = system->n2, block = size * (size + 1);
    long double *memory = CW_NEW(long double, 2 * block + 3 * size + 1 + system->count);
    if (!memory)
        return cw_fail_memory(err);
    long double *vectors = memory + 2 * block;
    const krylov space = {.size = size,
                          .basis = memory,
                          .triangle = memory + block,
                          .cosines = vectors,
                          .sines = vectors + size,
                          .right = vectors + 2 * size,
                          .transform = vectors + 3 * size + 1};
    cw_dct_to_coefficients(system->dct, samples);
    const bool converged = solve(system, &space, samples + system->n1);
    cw_log_system_log_part(system, samples + system->n1, space.transform);
    cw_dct_to_coefficients(system->dct, space.transform);
    for (size_t j = 0; j < system->n1; j++)
        samples[j] -= space.transform[j];
    free(memory);
    if (!converged)
        return cw_fail(err, CW_ERR_NUMERIC, "GMRES broke down; lower n2, or use the direct method");
    return CW_OK;
}
