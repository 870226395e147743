#include "linalg/lu.h"

#include "linalg/matrix.h"

#include <float.h>
#include <lapacke.h>

static bool pivots_are_sound(const cw_lu *lu) {
    for (size_t i = 0; i < lu->size; i++) {
        const size_t at = i * (lu->stride + 1);
        const cw_complex pivot =
            lu->single ? ((cw_single *)lu->entries)[at] : ((cw_complex *)lu->entries)[at];
        if (!cw_pivot_is_sound(pivot, lu->size, lu->single ? FLT_EPSILON : DBL_EPSILON))
            return false;
    }
    return true;
}

cw_status cw_lu_factor(const cw_lu *lu, const cw_progress *progress, cw_error *err) {
    CW_TRY(cw_progress_report(progress, "factor", 0.0, err));
    const int size = (int)lu->size, stride = (int)lu->stride;
    if (lu->single)
        LAPACKE_cgetrf_work(LAPACK_COL_MAJOR, size, size, lu->entries, stride, lu->pivots);
    else
        LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, size, size, lu->entries, stride, lu->pivots);
    return pivots_are_sound(lu) ? CW_OK : cw_fail_singular(err);
}

void cw_lu_solve(const cw_lu *lu, size_t count, void *vectors) {
    const int size = (int)lu->size, stride = (int)lu->stride;
    if (lu->single)
        LAPACKE_cgetrs_work(LAPACK_COL_MAJOR, 'N', size, (int)count, lu->entries, stride,
                            lu->pivots, vectors, size);
    else
        LAPACKE_zgetrs_work(LAPACK_COL_MAJOR, 'N', size, (int)count, lu->entries, stride,
                            lu->pivots, vectors, size);
}
