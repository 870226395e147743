/* BLAS and LAPACK on parts of a column-major matrix, in either precision. */
#ifndef CW_LINALG_BLOCK_H
#define CW_LINALG_BLOCK_H

#include "base/numbers.h"

#include <stdbool.h>

typedef float _Complex cw_single;

typedef struct {
    bool single; /* whether the entries are cw_single or cw_complex */
    size_t rows, columns, stride;
    void *entries;
} cw_block;

cw_block cw_block_part(cw_block whole, size_t row, size_t rows, size_t column, size_t columns);
cw_complex cw_block_entry(cw_block block, size_t row, size_t column);

/* target -= left right, on all cores unless called from a parallel region. */
void cw_block_subtract_product(cw_block target, cw_block left, cw_block right);

/* Divides from the left by the upper triangle, or by the lower with ones on its diagonal. */
void cw_block_divide(cw_block target, cw_block triangle, bool upper);

/* LAPACK's getrf. The pivots count from 1. */
void cw_block_factor(cw_block block, int *pivots);

/* Swaps each row in [first, end) with the row that its pivot names. */
void cw_block_swap_rows(cw_block block, size_t first, size_t end, const int *pivots);

#endif
