/* Dense LU over all MPI ranks. Every rank makes the same calls and gets the same status. */
#ifndef CW_LINALG_DISTRIBUTED_H
#define CW_LINALG_DISTRIBUTED_H

#include "linalg/matrix.h"

/* The most that one rank holds of a matrix of this size, with its work space, in bytes. */
double cw_distributed_bytes(size_t size);

/* Allocates and fills this rank's blocks. */
cw_status cw_distributed_fill(cw_matrix *matrix, const cw_matrix_source *source,
                              const cw_progress *progress, cw_error *err);

/* Equilibrates and factors in place. The caller frees `*pivots`. */
cw_status cw_distributed_factor(cw_matrix *matrix, int **pivots, cw_error *err);

/* Every rank gives all the right-hand sides and gets all the solutions. */
cw_status cw_distributed_solve(const cw_matrix *factors, const int *pivots, size_t count,
                               cw_complex *vectors, cw_error *err);

#endif
