#include "linalg/matrix.h"

#include "base/machine.h"
#include "base/memory.h"

#include <float.h>
#include <limits.h>
#include <omp.h>
#include <stdatomic.h>

size_t cw_deal_count(cw_deal deal, size_t size) {
    const size_t round = deal.block * deal.hands, rest = size % round;
    const size_t before = cw_min_size(rest, deal.hand * deal.block);
    return size / round * deal.block + cw_min_size(rest - before, deal.block);
}

size_t cw_fit_to_grain(size_t wanted, size_t grain) {
    if (grain == 0 || grain > 4 * wanted)
        return wanted;
    return cw_max_size((wanted + grain / 2) / grain, 1) * grain;
}

/* Columns start on cache lines, and an odd number of them apart so as not to share cache sets. */
static size_t stride_for(size_t rows) {
    return ((rows + 7) / 8 | 1) * 8;
}

cw_status cw_matrix_allocate(cw_matrix *matrix, size_t size, cw_deal rows, cw_deal columns,
                             cw_error *err) {
    *matrix = (cw_matrix){.size = size,
                          .row_deal = rows,
                          .column_deal = columns,
                          .rows = cw_deal_count(rows, size),
                          .columns = cw_deal_count(columns, size)};
    matrix->stride = stride_for(matrix->rows);
    if (size < INT_MAX / 2) {
        /* Some BLAS kernels read a little past the last column. */
        matrix->entries =
            cw_allocate_large(matrix->stride * (matrix->columns + 1), sizeof(cw_complex));
    }
    if (matrix->entries) {
        matrix->row_scales = CW_NEW(double, size);
        matrix->column_scales = CW_NEW(double, size);
    }
    if (!matrix->row_scales || !matrix->column_scales)
        return cw_fail(err, CW_ERR_MEMORY, "out of memory for a matrix of %zu unknowns", size);
    return CW_OK;
}

void cw_matrix_release(cw_matrix *matrix) {
    free(matrix->entries);
    free(matrix->row_scales);
    free(matrix->column_scales);
    *matrix = (cw_matrix){0};
}

static inline double magnitude(const double *parts) {
    return fabs(parts[0]) + fabs(parts[1]);
}

/* Raises `largest` to the column's magnitudes. False if one is not finite. */
static bool scan_column(size_t count, const cw_complex *column, double *largest) {
    const double *parts = (const double *)column;
    double poison = 0.0;
#pragma omp simd reduction(+ : poison)
    for (size_t i = 0; i < count; i++) {
        const double value = magnitude(parts + 2 * i), before = largest[i];
        largest[i] = value > before ? value : before;
        poison += 0.0 * value;
    }
    return poison == 0.0;
}

/* Fills the columns held from `column` to the end of their block. */
static bool fill_strip(const cw_matrix *matrix, const cw_matrix_source *source, size_t column,
                       double *row_largest) {
    const size_t columns = cw_min_size(matrix->column_deal.block, matrix->columns - column);
    bool finite = true;
    for (size_t row = 0; row < matrix->rows; row += matrix->row_deal.block) {
        const size_t rows = cw_min_size(matrix->row_deal.block, matrix->rows - row);
        cw_complex *tile = matrix->entries + column * matrix->stride + row;
        source->fill(source->context, cw_deal_global(matrix->row_deal, row), rows,
                     cw_deal_global(matrix->column_deal, column), columns, tile, matrix->stride);
        for (size_t j = 0; j < columns; j++)
            finite &= scan_column(rows, tile + j * matrix->stride, row_largest + row);
    }
    return finite;
}

cw_status cw_matrix_fill(cw_matrix *matrix, const cw_matrix_source *source,
                         const cw_progress *progress, cw_error *err) {
    /* Only the calling thread reports, and on a busy machine it may get no strip. */
    CW_TRY(cw_progress_report(progress, "fill", 0, err));
    const size_t threads = (size_t)omp_get_max_threads(), rows = matrix->rows;
    double *largest = CW_NEW(double, rows *threads);
    if (!largest)
        return cw_fail_memory(err);
    atomic_bool stopped = false, finite = true;
#pragma omp parallel for schedule(dynamic)
    for (size_t column = 0; column < matrix->columns; column += matrix->column_deal.block) {
        const size_t thread = (size_t)omp_get_thread_num();
        const double done = (double)column / (double)matrix->columns;
        if (thread == 0 && !stopped && cw_progress_report(progress, "fill", done, err) != CW_OK)
            stopped = true;
        if (!stopped && finite && !fill_strip(matrix, source, column, largest + thread * rows))
            finite = false;
    }
    for (size_t i = 0; i < rows; i++) {
        double *scale = &matrix->row_scales[cw_deal_global(matrix->row_deal, i)];
        for (size_t thread = 0; thread < threads; thread++)
            *scale = fmax(*scale, largest[thread * rows + i]);
    }
    free(largest);
    if (stopped)
        return CW_ERR_INTERRUPTED;
    return finite ? CW_OK
                  : cw_fail(err, CW_ERR_NUMERIC, "the matrix has an entry that is not finite");
}

double cw_largest_scaled(size_t count, const cw_complex *column, const double *scales) {
    const double *parts = (const double *)column;
    double largest = 0.0;
#pragma omp simd reduction(max : largest)
    for (size_t i = 0; i < count; i++) {
        const double value = scales[i] * magnitude(parts + 2 * i);
        largest = value > largest ? value : largest;
    }
    return largest;
}

double cw_scale_for(double largest) {
    return isnormal(largest) ? ldexp(1.0, -ilogb(largest)) : 1.0;
}

bool cw_scale_vectors(size_t size, size_t count, cw_complex *vectors, const double *scales) {
    double poison = 0.0;
    for (size_t j = 0; j < count; j++)
        for (size_t i = 0; i < size; i++) {
            cw_complex *entry = &vectors[j * size + i];
            *entry *= scales[i];
            poison += 0.0 * magnitude((const double *)entry);
        }
    return poison == 0.0;
}

bool cw_pivot_is_sound(cw_complex pivot, size_t size, double epsilon) {
    const double length = cabs(pivot);
    return length > 8.0 * sqrt((double)size) * epsilon && length <= DBL_MAX;
}
