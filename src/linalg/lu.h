/* LU factorisation with partial pivoting, in single or double precision, on all cores. */
#ifndef CW_LINALG_LU_H
#define CW_LINALG_LU_H

#include "base/progress.h"
#include "linalg/block.h"

typedef struct {
    cw_block block; /* square */
    int *pivots;    /* one for each row */
} cw_lu;

/* In place. The matrix is equilibrated; CW_ERR_NUMERIC if it is singular in this precision. */
cw_status cw_lu_factor(const cw_lu *lu, const cw_progress *progress, cw_error *err);

/* In place. The vectors lie end to end, in the factors' precision. */
void cw_lu_solve(const cw_lu *lu, size_t count, void *vectors);

#endif
