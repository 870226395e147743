/* Double-precision solutions from single-precision factors, by iterative refinement. */
#ifndef CW_LINALG_REFINE_H
#define CW_LINALG_REFINE_H

#include "linalg/lu.h"
#include "linalg/matrix.h"

/* The most right-hand sides that one call takes, and the work space for each of their entries. */
enum { CW_REFINE_BATCH = 384, CW_REFINE_WORK_BYTES = 2 * sizeof(cw_complex) + sizeof(cw_single) };

/* `matrix` is unscaled; `factors` are those of the equilibrated matrix. `contraction` is the factor
 * by which a step is known to cut the error, or 0 before the first call. With CW_INACCURATE the
 * refinement stalled, and the right-hand sides are as they were. */
cw_status cw_refine_solve(const cw_matrix *matrix, const cw_lu *factors, double *contraction,
                          size_t count, cw_complex *vectors, double accuracy, cw_error *err);

#endif
