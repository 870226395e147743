#include "linalg/distributed.h"

#include "base/memory.h"
#include "linalg/mpi/module.h"
#include "linalg/ranks.h"

#include <float.h>
#include <limits.h>
#include <string.h>

enum { BLOCK = 128 };

double cw_distributed_bytes(size_t size) {
    const cw_grid *grid = cw_ranks_grid();
    const double margin = 3.0 * BLOCK; /* an uneven deal, and the panels in transit */
    return sizeof(cw_complex) * ((double)size / grid->rows + margin) *
           ((double)size / grid->columns + margin);
}

/* Agrees on `status`, and that all ranks have the same positive `number`, but for rounding. */
static cw_status agree_on(double number, cw_status status, cw_error *err) {
    CW_TRY(cw_ranks_agree(status, err));
    double extremes[] = {number, -number};
    cw_ranks_module()->maximum(extremes, 2);
    if (extremes[0] + extremes[1] > 1e-9 * extremes[0])
        return cw_fail(err, CW_ERR_INPUT,
                       "the MPI ranks hold different problems; give all of them the same input "
                       "and the same kind of processor");
    return status;
}

cw_status cw_distributed_fill(cw_matrix *matrix, const cw_matrix_source *source,
                              const cw_progress *progress, cw_error *err) {
    const cw_grid *grid = cw_ranks_grid();
    const size_t block = cw_fit_to_grain(BLOCK, source->grain);
    const cw_deal rows = {block, (size_t)grid->rows, (size_t)grid->row};
    const cw_deal columns = {block, (size_t)grid->columns, (size_t)grid->column};
    const size_t most_held =
        (source->size / rows.hands + block + 16) * (source->size / columns.hands + block);
    const cw_status status =
        most_held > INT_MAX
            ? cw_fail(err, CW_ERR_INPUT,
                      "%zu unknowns give each of %d ranks more than the 34 GB that ScaLAPACK "
                      "can index; use more ranks",
                      source->size, grid->count)
            : cw_matrix_allocate(matrix, source->size, rows, columns, err);
    CW_TRY(agree_on((double)source->size, status, err));
    return cw_ranks_agree(cw_matrix_fill(matrix, source, progress, err), err);
}

/* Turns each rank's largest entries into scales common to all. */
static void settle_scales(size_t size, double *largest) {
    cw_ranks_module()->maximum(largest, size);
    for (size_t i = 0; i < size; i++)
        largest[i] = cw_scale_for(largest[i]);
}

static void equilibrate(const cw_matrix *matrix, double *held_scales) {
    settle_scales(matrix->size, matrix->row_scales);
    for (size_t i = 0; i < matrix->rows; i++)
        held_scales[i] = matrix->row_scales[cw_deal_global(matrix->row_deal, i)];
#pragma omp parallel for
    for (size_t j = 0; j < matrix->columns; j++)
        matrix->column_scales[cw_deal_global(matrix->column_deal, j)] =
            cw_largest_scaled(matrix->rows, matrix->entries + j * matrix->stride, held_scales);
    settle_scales(matrix->size, matrix->column_scales);
#pragma omp parallel for
    for (size_t j = 0; j < matrix->columns; j++) {
        const double scale = matrix->column_scales[cw_deal_global(matrix->column_deal, j)];
        cw_complex *column = matrix->entries + j * matrix->stride;
        for (size_t i = 0; i < matrix->rows; i++)
            column[i] = column[i] * held_scales[i] * scale;
    }
}

static cw_dealt_matrix dealt(const cw_matrix *matrix, size_t columns, cw_complex *entries) {
    return (cw_dealt_matrix){(int)matrix->size, (int)columns, (int)matrix->row_deal.block,
                             (int)matrix->stride, entries};
}

static bool held_pivots_are_sound(const cw_matrix *factors) {
    const cw_deal rows = factors->row_deal;
    for (size_t j = 0; j < factors->columns; j++) {
        const size_t index = cw_deal_global(factors->column_deal, j);
        if (index / rows.block % rows.hands != rows.hand)
            continue;
        const cw_complex pivot = factors->entries[j * factors->stride + cw_deal_count(rows, index)];
        if (!cw_pivot_is_sound(pivot, factors->size, DBL_EPSILON))
            return false;
    }
    return true;
}

cw_status cw_distributed_factor(cw_matrix *matrix, int **pivots, cw_error *err) {
    *pivots = CW_NEW(int, matrix->size + matrix->row_deal.block);
    double *held_scales = CW_NEW(double, matrix->rows);
    const cw_status status = agree_on((double)matrix->row_deal.block,
                                      *pivots && held_scales ? CW_OK : cw_fail_memory(err), err);
    if (status == CW_OK)
        equilibrate(matrix, held_scales);
    free(held_scales);
    CW_TRY(status);
    const cw_dealt_matrix whole = dealt(matrix, matrix->size, matrix->entries);
    cw_ranks_module()->factor(&whole, *pivots);
    return cw_ranks_agree(held_pivots_are_sound(matrix) ? CW_OK : cw_fail_singular(err), err);
}

/* Copies this rank's blocks of the vectors into `held`, or back. */
static void copy_held(const cw_matrix *factors, size_t count, cw_complex *vectors, cw_complex *held,
                      bool back) {
    const size_t columns = cw_deal_count(factors->column_deal, count);
    for (size_t j = 0; j < columns; j++) {
        cw_complex *vector = vectors + cw_deal_global(factors->column_deal, j) * factors->size;
        for (size_t i = 0; i < factors->rows; i += factors->row_deal.block) {
            cw_complex *whole = vector + cw_deal_global(factors->row_deal, i);
            cw_complex *part = held + j * factors->stride + i;
            memcpy(back ? whole : part, back ? part : whole,
                   cw_min_size(factors->row_deal.block, factors->rows - i) * sizeof *part);
        }
    }
}

/* Tells apart the right-hand sides of ranks that were given different input. */
static double fingerprint(size_t count, const cw_complex *entries) {
    double sum = 0.0;
    for (size_t i = 0; i < count; i++)
        sum += (double)(i % 7 + 1) * fabs(creal(entries[i]) + 0.3 * cimag(entries[i]));
    return sum;
}

cw_status cw_distributed_solve(const cw_matrix *factors, const int *pivots, size_t count,
                               cw_complex *vectors, cw_error *err) {
    const size_t size = factors->size, columns = cw_deal_count(factors->column_deal, count);
    cw_complex *held = CW_NEW(cw_complex, (columns + 1) * factors->stride);
    cw_status status = held ? CW_OK : cw_fail_memory(err);
    if (!cw_scale_vectors(size, count, vectors, factors->row_scales))
        status = cw_fail_not_finite(err);
    status = agree_on((double)count, status, err);
    if (status == CW_OK)
        status = agree_on(fingerprint(count * size, vectors), status, err);
    if (status == CW_OK) {
        copy_held(factors, count, vectors, held, false);
        const cw_dealt_matrix whole = dealt(factors, size, factors->entries);
        const cw_dealt_matrix sides = dealt(factors, count, held);
        cw_ranks_module()->solve(&whole, pivots, &sides);
        memset(vectors, 0, count * size * sizeof *vectors);
        copy_held(factors, count, vectors, held, true);
        cw_ranks_module()->sum((double *)vectors, 2 * count * size);
        if (!cw_scale_vectors(size, count, vectors, factors->column_scales))
            status = cw_fail_not_finite(err);
    }
    free(held);
    return status;
}
