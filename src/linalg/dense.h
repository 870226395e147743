/* Dense LU factorisation of a matrix that is given block by block. Storage is column-major. */
#ifndef CW_LINALG_DENSE_H
#define CW_LINALG_DENSE_H

#include "base/numbers.h"
#include "base/progress.h"

#include <stdbool.h>

typedef struct {
    size_t size;
    size_t grain; /* blocks that start and end on multiples of this are cheapest */
    /* Writes rows [row, row + rows) of columns [column, column + columns). Called from several
     * threads at once. */
    void (*fill)(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                 cw_complex *block, size_t stride);
    const void *context;
} cw_matrix_source;

typedef struct {
    bool distributed; /* over all MPI ranks, each of which makes the same calls */
    bool double_only; /* no single-precision factors */
    size_t memory;    /* bytes that may be used; 0 for no limit */
    const cw_progress *progress;
} cw_dense_options;

typedef struct cw_dense cw_dense;

/* The least memory that a matrix of this size needs in each process, in bytes. */
double cw_dense_bytes(size_t size, bool distributed);

/* Fills, equilibrates and factors. */
cw_status cw_dense_create(const cw_matrix_source *source, const cw_dense_options *options,
                          cw_dense **dense, cw_error *err);

/* Replaces `count` right-hand sides, `size` apart, by solutions whose relative error is about
 * `accuracy`, or as small as double precision allows. */
cw_status cw_dense_solve(cw_dense *dense, size_t count, cw_complex *vectors, double accuracy,
                         cw_error *err);

/* Whether the factors are, so far, in single precision. */
bool cw_dense_is_single(const cw_dense *dense);

double cw_dense_fill_seconds(const cw_dense *dense);
void cw_dense_free(cw_dense *dense);

#endif
