#include "linalg/dense.h"

#include "base/machine.h"
#include "base/memory.h"
#include "linalg/distributed.h"
#include "linalg/ranks.h"
#include "linalg/refine.h"

enum {
    TILE_ROWS = 256, /* a tile is still in the cache when it is scanned */
    TILE_COLUMNS = 64,
    SMALLEST_REFINED = 500, /* below this, refinement costs more than single precision saves */
    FEW_SIDES = 16
};

struct cw_dense {
    cw_matrix matrix; /* as filled while the factors are single; otherwise the factors */
    cw_lu factors;
    bool distributed;
    cw_status health; /* of the fall-back to double precision, which overwrites the matrix */
    double contraction, fill_seconds;
};

static bool is_distributed(bool wanted) {
    return wanted && cw_rank_count() > 1;
}

double cw_dense_bytes(size_t size, bool distributed) {
    if (is_distributed(distributed))
        return cw_distributed_bytes(size);
    return sizeof(cw_complex) * (double)size * ((double)size + 32.0);
}

static bool single_precision_pays(size_t size, const cw_dense_options *options) {
    const double bytes =
        1.5 * cw_dense_bytes(size, false) + (double)size * CW_REFINE_BATCH * CW_REFINE_WORK_BYTES;
    return !options->double_only && size >= SMALLEST_REFINED &&
           (options->memory == 0 || bytes <= (double)options->memory);
}

/* Entries that cannot matter become zero: subnormal numbers slow some processors a hundredfold. */
static void round_column(size_t size, const cw_complex *column, const double *row_scales,
                         double scale, cw_single *rounded) {
    const double *from = (const double *)column;
    float *to = (float *)rounded;
    const float flush = 0x1p-36F;
#pragma omp simd
    for (size_t i = 0; i < size; i++) {
        to[2 * i] = (float)(from[2 * i] * row_scales[i] * scale) + flush - flush;
        to[2 * i + 1] = (float)(from[2 * i + 1] * row_scales[i] * scale) + flush - flush;
    }
}

/* One pass finds each column's scale and writes the column to where it will be factored. */
static cw_status equilibrate_and_factor(cw_dense *dense, const cw_progress *progress,
                                        cw_error *err) {
    const cw_matrix *matrix = &dense->matrix;
    const size_t size = matrix->size;
#pragma omp parallel for schedule(dynamic, TILE_COLUMNS) if (size >= SMALLEST_REFINED)
    for (size_t j = 0; j < size; j++) {
        cw_complex *column = matrix->entries + j * matrix->stride;
        const double scale = cw_scale_for(cw_largest_scaled(size, column, matrix->row_scales));
        matrix->column_scales[j] = scale;
        if (dense->factors.block.single)
            round_column(size, column, matrix->row_scales, scale,
                         (cw_single *)dense->factors.block.entries + j * matrix->stride);
        else
            for (size_t i = 0; i < size; i++)
                column[i] = column[i] * matrix->row_scales[i] * scale;
    }
    return cw_lu_factor(&dense->factors, progress, err);
}

static cw_status factor_in_double(cw_dense *dense, const cw_progress *progress, cw_error *err) {
    if (dense->factors.block.single)
        free(dense->factors.block.entries);
    dense->factors.block.single = false;
    dense->factors.block.entries = dense->matrix.entries;
    dense->health = equilibrate_and_factor(dense, progress, err);
    return dense->health;
}

static cw_status factor_here(cw_dense *dense, const cw_dense_options *options, cw_error *err) {
    const cw_matrix *matrix = &dense->matrix;
    const size_t size = matrix->size;
    for (size_t i = 0; i < size; i++)
        matrix->row_scales[i] = cw_scale_for(matrix->row_scales[i]);
    cw_lu *factors = &dense->factors;
    *factors = (cw_lu){{false, size, size, matrix->stride, NULL}, CW_NEW(int, size)};
    if (!factors->pivots)
        return cw_fail_memory(err);
    if (single_precision_pays(size, options))
        factors->block.entries = cw_allocate_large(matrix->stride * (size + 1), sizeof(cw_single));
    if (factors->block.entries) {
        factors->block.single = true;
        const cw_status status = equilibrate_and_factor(dense, options->progress, err);
        if (status != CW_ERR_NUMERIC)
            return status;
    }
    return factor_in_double(dense, options->progress, err);
}

static cw_status fill_here(cw_matrix *matrix, const cw_matrix_source *source,
                           const cw_progress *progress, cw_error *err) {
    const cw_deal rows = {cw_fit_to_grain(TILE_ROWS, source->grain), 1, 0};
    const cw_deal columns = {cw_fit_to_grain(TILE_COLUMNS, source->grain), 1, 0};
    CW_TRY(cw_matrix_allocate(matrix, source->size, rows, columns, err));
    return cw_matrix_fill(matrix, source, progress, err);
}

static cw_status fill_and_factor(cw_dense *dense, const cw_matrix_source *source,
                                 const cw_dense_options *options, cw_error *err) {
    const double start = cw_seconds();
    CW_TRY(dense->distributed ? cw_distributed_fill(&dense->matrix, source, options->progress, err)
                              : fill_here(&dense->matrix, source, options->progress, err));
    dense->fill_seconds = cw_seconds() - start;
    return dense->distributed ? cw_distributed_factor(&dense->matrix, &dense->factors.pivots, err)
                              : factor_here(dense, options, err);
}

cw_status cw_dense_create(const cw_matrix_source *source, const cw_dense_options *options,
                          cw_dense **dense, cw_error *err) {
    *dense = NULL;
    const double bytes = cw_dense_bytes(source->size, options->distributed);
    if (options->memory && bytes > (double)options->memory)
        return cw_fail(err, CW_ERR_MEMORY,
                       "a dense matrix of %zu unknowns needs %.0f MB, but %.0f MB are available",
                       source->size, bytes / 1e6, (double)options->memory / 1e6);
    cw_dense *made = CW_NEW(cw_dense, 1);
    if (!made)
        return cw_fail_memory(err);
    made->distributed = is_distributed(options->distributed);
    const cw_status status = fill_and_factor(made, source, options, err);
    if (status == CW_OK)
        *dense = made;
    else
        cw_dense_free(made);
    return status;
}

static cw_status solve_in_double(const cw_dense *dense, size_t count, cw_complex *vectors,
                                 cw_error *err) {
    const cw_matrix *matrix = &dense->matrix;
    if (dense->health != CW_OK)
        return cw_fail_singular(err);
    if (!cw_scale_vectors(matrix->size, count, vectors, matrix->row_scales))
        return cw_fail_not_finite(err);
    cw_lu_solve(&dense->factors, count, vectors);
    if (!cw_scale_vectors(matrix->size, count, vectors, matrix->column_scales))
        return cw_fail_not_finite(err);
    return CW_OK;
}

static size_t next_batch(const cw_dense *dense, size_t count, double accuracy) {
    /* One side, refined, shows whether the many others need refining at all. */
    if (dense->contraction == 0.0 && accuracy > 1e-5 && count > FEW_SIDES)
        return 1;
    const size_t batches = (count + CW_REFINE_BATCH - 1) / CW_REFINE_BATCH;
    return (count + batches - 1) / batches;
}

cw_status cw_dense_solve(cw_dense *dense, size_t count, cw_complex *vectors, double accuracy,
                         cw_error *err) {
    if (count == 0 || dense->matrix.size == 0)
        return CW_OK;
    if (dense->distributed)
        return cw_distributed_solve(&dense->matrix, dense->factors.pivots, count, vectors, err);
    while (count > 0 && dense->factors.block.single) {
        const size_t batch = next_batch(dense, count, accuracy);
        const cw_status status = cw_refine_solve(
            &dense->matrix, &dense->factors, &dense->contraction, batch, vectors, accuracy, err);
        if (status == CW_OK) {
            count -= batch;
            vectors += batch * dense->matrix.size;
        } else
            CW_TRY(status == CW_INACCURATE ? factor_in_double(dense, NULL, err) : status);
    }
    return count > 0 ? solve_in_double(dense, count, vectors, err) : CW_OK;
}

bool cw_dense_is_single(const cw_dense *dense) {
    return dense->factors.block.single;
}

double cw_dense_fill_seconds(const cw_dense *dense) {
    return dense->fill_seconds;
}

void cw_dense_free(cw_dense *dense) {
    if (!dense)
        return;
    if (dense->factors.block.single)
        free(dense->factors.block.entries);
    free(dense->factors.pivots);
    cw_matrix_release(&dense->matrix);
    free(dense);
}
