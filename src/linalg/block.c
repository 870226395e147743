#include "linalg/block.h"

#include <cblas.h>
#include <lapacke.h>
#include <omp.h>
#include <string.h>

enum {
    LEAST_SHARED = 1 << 15, /* entries of a left factor worth waking threads for */
    LEAST_3M = 96,          /* the shortest side at which three real products beat four */
    DIRECT_TRIANGLE = 16
};

static const cw_complex one = 1.0, minus_one = -1.0;
static const cw_single single_one = 1.0F, single_minus_one = -1.0F;

cw_block cw_block_part(cw_block whole, size_t row, size_t rows, size_t column, size_t columns) {
    const size_t entry_bytes = whole.single ? sizeof(cw_single) : sizeof(cw_complex);
    return (cw_block){whole.single, rows, columns, whole.stride,
                      (char *)whole.entries + (column * whole.stride + row) * entry_bytes};
}

cw_complex cw_block_entry(cw_block block, size_t row, size_t column) {
    const void *entry = cw_block_part(block, row, 1, column, 1).entries;
    return block.single ? *(const cw_single *)entry : *(const cw_complex *)entry;
}

/* The 3M product saves a quarter of the work, but OpenBLAS has tuned it only for AVX2, and its
 * threaded form can deadlock. Inside a parallel region OpenBLAS keeps to one thread. */
static bool three_products_pay(size_t shortest_side) {
    if (shortest_side < LEAST_3M || (!omp_in_parallel() && omp_get_max_threads() > 1))
        return false;
    const char *kernel = openblas_get_corename();
    return strcmp(kernel, "Haswell") == 0 || strcmp(kernel, "Zen") == 0;
}

static void subtract_product(cw_block target, cw_block left, cw_block right) {
    const bool single = target.single;
    const void *plus = single ? (const void *)&single_one : &one;
    const void *minus = single ? (const void *)&single_minus_one : &minus_one;
    const int rows = (int)target.rows, inner = (int)left.columns;
    if (target.columns == 1) {
        (single ? cblas_cgemv : cblas_zgemv)(CblasColMajor, CblasNoTrans, rows, inner, minus,
                                             left.entries, (int)left.stride, right.entries, 1, plus,
                                             target.entries, 1);
        return;
    }
    const bool three =
        three_products_pay(cw_min_size(left.columns, cw_min_size(target.rows, target.columns)));
    (three ? (single ? cblas_cgemm3m : cblas_zgemm3m) : (single ? cblas_cgemm : cblas_zgemm))(
        CblasColMajor, CblasNoTrans, CblasNoTrans, rows, (int)target.columns, inner, minus,
        left.entries, (int)left.stride, right.entries, (int)right.stride, plus, target.entries,
        (int)target.stride);
}

void cw_block_subtract_product(cw_block target, cw_block left, cw_block right) {
    if (target.rows == 0 || target.columns == 0)
        return;
    if (omp_in_parallel() || left.rows * left.columns < LEAST_SHARED) {
        subtract_product(target, left, right);
        return;
    }
#pragma omp parallel
    {
        const size_t share = (target.rows / (size_t)omp_get_num_threads() / 8 + 1) * 8;
        const size_t row = share * (size_t)omp_get_thread_num();
        if (row < target.rows) {
            const size_t rows = cw_min_size(share, target.rows - row);
            subtract_product(cw_block_part(target, row, rows, 0, target.columns),
                             cw_block_part(left, row, rows, 0, left.columns), right);
        }
    }
}

static void divide_directly(cw_block target, cw_block triangle, bool upper) {
    (target.single ? cblas_ctrsm : cblas_ztrsm)(
        CblasColMajor, CblasLeft, upper ? CblasUpper : CblasLower, CblasNoTrans,
        upper ? CblasNonUnit : CblasUnit, (int)target.rows, (int)target.columns,
        target.single ? (const void *)&single_one : &one, triangle.entries, (int)triangle.stride,
        target.entries, (int)target.stride);
}

/* Halving turns nearly all the work into products, which run far faster than BLAS's trsm. */
void cw_block_divide(cw_block target, cw_block triangle, bool upper) {
    const size_t size = target.rows;
    if (size <= DIRECT_TRIANGLE || (target.columns < 8 && size <= 128)) {
        divide_directly(target, triangle, upper);
        return;
    }
    const size_t half = (size / 2 + 7) / 8 * 8;
    const size_t first = upper ? half : 0, first_rows = upper ? size - half : half;
    const size_t second = upper ? 0 : half, second_rows = size - first_rows;
    const cw_block solved = cw_block_part(target, first, first_rows, 0, target.columns);
    const cw_block rest = cw_block_part(target, second, second_rows, 0, target.columns);
    cw_block_divide(solved, cw_block_part(triangle, first, first_rows, first, first_rows), upper);
    cw_block_subtract_product(rest, cw_block_part(triangle, second, second_rows, first, first_rows),
                              solved);
    cw_block_divide(rest, cw_block_part(triangle, second, second_rows, second, second_rows), upper);
}

void cw_block_factor(cw_block block, int *pivots) {
    const int rows = (int)block.rows, columns = (int)block.columns, stride = (int)block.stride;
    if (block.single)
        LAPACKE_cgetrf_work(LAPACK_COL_MAJOR, rows, columns, block.entries, stride, pivots);
    else
        LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, rows, columns, block.entries, stride, pivots);
}

static inline void swap_entries(char *column, size_t first, size_t end, const int *pivots,
                                size_t bytes) {
    for (size_t i = first; i < end; i++) {
        char kept[sizeof(cw_complex)];
        char *here = column + i * bytes, *there = column + (size_t)(pivots[i] - 1) * bytes;
        memcpy(kept, here, bytes);
        memmove(here, there, bytes);
        memcpy(there, kept, bytes);
    }
}

void cw_block_swap_rows(cw_block block, size_t first, size_t end, const int *pivots) {
    /* Second-kind equations seldom pivot. */
    while (first < end && (size_t)pivots[first] == first + 1)
        first++;
    for (size_t j = 0; j < block.columns && first < end; j++) {
        char *column = cw_block_part(block, 0, block.rows, j, 1).entries;
        if (block.single)
            swap_entries(column, first, end, pivots, sizeof(cw_single));
        else
            swap_entries(column, first, end, pivots, sizeof(cw_complex));
    }
}
