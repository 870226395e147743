/* LU factorisation with partial pivoting, in single or double precision, on all cores. */
#ifndef CW_LINALG_LU_H
#define CW_LINALG_LU_H

#include "base/numbers.h"
#include "base/progress.h"

#include <stdbool.h>

typedef float _Complex cw_single;

typedef struct {
    bool single; /* whether the entries are cw_single or cw_complex */
    size_t size, stride;
    void *entries;
    int *pivots; /* `size` of them */
} cw_lu;

/* In place. The matrix is equilibrated; CW_ERR_NUMERIC if it is singular in this precision. */
cw_status cw_lu_factor(const cw_lu *lu, const cw_progress *progress, cw_error *err);

/* In place. The vectors are `size` apart, in the factors' precision. */
void cw_lu_solve(const cw_lu *lu, size_t count, void *vectors);

#endif
