#include "wire/rational.h"

#include "base/memory.h"

#include <lapacke.h>
#include <string.h>

/* The weights are the right singular vector of the least singular value. */
static cw_status fit(cw_rational *r, cw_error *err) {
    enum { MOST = CW_RATIONAL_MAX_SAMPLES, WORK = 64 * MOST };
    const size_t n = r->count, rows = cw_max_size(r->size, n);
    /* The spare column is for BLAS kernels that read a little past a matrix's end. */
    cw_complex *matrix = CW_NEW(cw_complex, (rows + n) * (n + 1) + rows + WORK);
    if (!matrix)
        return cw_fail_memory(err);
    cw_complex *right = matrix + rows * (n + 1), *work = right + n * (n + 1);
    double values[MOST], real_work[5 * MOST];
    for (size_t j = 0; j < n; j++)
        memcpy(matrix + j * rows, r->samples[j], r->size * sizeof *matrix);
    const lapack_int info = LAPACKE_zgesvd_work(
        LAPACK_COL_MAJOR, 'N', 'A', (lapack_int)rows, (lapack_int)n, matrix, (lapack_int)rows,
        values, NULL, 1, right, (lapack_int)n, work, (lapack_int)(rows + WORK), real_work);
    for (size_t j = 0; j < n; j++)
        r->weights[n][j] = conj(right[j * n + n - 1]);
    free(matrix);
    return info == 0 ? CW_OK
                     : cw_fail(err, CW_ERR_NUMERIC, "the interpolation over frequency broke down");
}

cw_status cw_rational_add(cw_rational *r, double place, const cw_complex *sample, cw_error *err) {
    r->samples[r->count] = cw_duplicate(sample, r->size, sizeof *sample);
    if (!r->samples[r->count])
        return cw_fail_memory(err);
    r->places[r->count++] = place;
    return fit(r, err);
}

void cw_rational_evaluate(const cw_rational *r, size_t used, double place, size_t first,
                          size_t count, cw_complex *values) {
    cw_complex factors[CW_RATIONAL_MAX_SAMPLES], sum = 0.0;
    for (size_t j = 0; j < used; j++) {
        if (place == r->places[j]) {
            memcpy(values, r->samples[j] + first, count * sizeof *values);
            return;
        }
        factors[j] = r->weights[used][j] / (place - r->places[j]);
        sum += factors[j];
    }
    const cw_complex scale = 1.0 / sum;
    memset(values, 0, count * sizeof *values);
    for (size_t j = 0; j < used; j++) {
        const cw_complex factor = factors[j] * scale, *sample = r->samples[j] + first;
        for (size_t i = 0; i < count; i++)
            values[i] += factor * sample[i];
    }
}

void cw_rational_release(cw_rational *r) {
    while (r->count > 0)
        free(r->samples[--r->count]);
}
