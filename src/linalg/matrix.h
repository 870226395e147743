/* The entries of a dense matrix that one process holds, and the scales that equilibrate it. */
#ifndef CW_LINALG_MATRIX_H
#define CW_LINALG_MATRIX_H

#include "linalg/dense.h"

/* Indices are dealt to `hands` processes in turn, `block` at a time. This one is `hand`. */
typedef struct {
    size_t block, hands, hand;
} cw_deal;

/* How many of `size` indices this process holds. */
size_t cw_deal_count(cw_deal deal, size_t size);

static inline size_t cw_deal_global(cw_deal deal, size_t local) {
    return (local / deal.block * deal.hands + deal.hand) * deal.block + local % deal.block;
}

typedef struct {
    size_t size;
    cw_deal row_deal, column_deal;
    size_t rows, columns, stride; /* of the part held */
    cw_complex *entries;
    double *row_scales, *column_scales; /* of the whole matrix */
} cw_matrix;

/* The multiple of `grain` nearest to `wanted`, unless the grain is far too coarse. */
size_t cw_fit_to_grain(size_t wanted, size_t grain);

/* Release the matrix whether or not this succeeds. */
cw_status cw_matrix_allocate(cw_matrix *matrix, size_t size, cw_deal rows, cw_deal columns,
                             cw_error *err);
void cw_matrix_release(cw_matrix *matrix);

/* Fills the entries on all cores, and leaves the largest of each row in `row_scales`. */
cw_status cw_matrix_fill(cw_matrix *matrix, const cw_matrix_source *source,
                         const cw_progress *progress, cw_error *err);

/* The largest entry of a column held, once its rows are multiplied by `scales`. */
double cw_largest_scaled(size_t count, const cw_complex *column, const double *scales);

/* The power of two that brings `largest` near 1, and so scales without rounding. */
double cw_scale_for(double largest);

/* Multiplies each of `count` vectors by `scales`. False if an entry is then not finite. */
bool cw_scale_vectors(size_t size, size_t count, cw_complex *vectors, const double *scales);

/* Whether a pivot of an equilibrated matrix stands clear of the rounding errors in it. */
bool cw_pivot_is_sound(cw_complex pivot, size_t size, double epsilon);

#define cw_fail_singular(err)                                                                      \
    cw_fail((err), CW_ERR_NUMERIC, "the matrix is singular to working precision")
#define cw_fail_not_finite(err)                                                                    \
    cw_fail((err), CW_ERR_NUMERIC, "a right-hand side or its solution is not finite")

#endif
