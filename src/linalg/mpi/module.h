/* All that chebwave uses of MPI and ScaLAPACK. It is built as a module of its own and loaded on
 * demand, so that a run on one machine neither needs nor loads those libraries. */
#ifndef CW_LINALG_MPI_MODULE_H
#define CW_LINALG_MPI_MODULE_H

#include "base/numbers.h"

#include <stdbool.h>

/* The ranks, arranged as a grid over which matrices are dealt in square blocks. */
typedef struct {
    int rank, count;
    int neighbours; /* ranks on this machine, this one included */
    int rows, columns, row, column;
} cw_grid;

/* This rank's part of a matrix that is dealt over the grid. */
typedef struct {
    int rows, columns, block; /* of the whole matrix */
    int stride;
    cw_complex *entries;
} cw_dealt_matrix;

typedef struct {
    const char *version;
    bool (*start)(cw_grid *grid);
    void (*finish)(void);
    void (*send)(int to, const void *bytes, size_t size);
    void (*receive)(int from, void *bytes, size_t size);
    void (*broadcast)(int from, void *bytes, size_t size);
    /* Element by element over all ranks, in place. */
    void (*maximum)(double *values, size_t count);
    void (*sum)(double *values, size_t count);
    /* `pivots` holds one entry for each local row, and one block more. */
    void (*factor)(const cw_dealt_matrix *matrix, int *pivots);
    void (*solve)(const cw_dealt_matrix *factors, const int *pivots, const cw_dealt_matrix *sides);
} cw_mpi_module;

#define CW_MPI_MODULE_SYMBOL "cw_mpi_functions"

/* NULL unless several ranks are running. */
const cw_mpi_module *cw_ranks_module(void);
const cw_grid *cw_ranks_grid(void);

#endif
