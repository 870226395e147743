#include "quadrature/dct.h"

#include "base/memory.h"

#include <fftw3.h>
#include <pthread.h>

struct cw_dct {
    size_t count;
    fftwl_plan type_2, type_3;
};

/* FFTW's planner is not thread-safe. */
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

cw_dct *cw_dct_create(size_t count) {
    cw_dct *dct = CW_NEW(cw_dct, 1);
    long double *scratch = CW_NEW(long double, count);
    if (dct && scratch) {
        const unsigned flags = FFTW_ESTIMATE | FFTW_UNALIGNED;
        dct->count = count;
        pthread_mutex_lock(&planner_lock);
        dct->type_2 = fftwl_plan_r2r_1d((int)count, scratch, scratch, FFTW_REDFT10, flags);
        dct->type_3 = fftwl_plan_r2r_1d((int)count, scratch, scratch, FFTW_REDFT01, flags);
        pthread_mutex_unlock(&planner_lock);
    }
    free(scratch);
    if (dct && dct->type_2 && dct->type_3)
        return dct;
    cw_dct_free(dct);
    return NULL;
}

void cw_dct_free(cw_dct *dct) {
    if (!dct)
        return;
    pthread_mutex_lock(&planner_lock);
    fftwl_destroy_plan(dct->type_2);
    fftwl_destroy_plan(dct->type_3);
    pthread_mutex_unlock(&planner_lock);
    free(dct);
}

void cw_dct_to_coefficients(const cw_dct *dct, long double *values) {
    fftwl_execute_r2r(dct->type_2, values, values);
    for (size_t j = 0; j < dct->count; j++)
        values[j] /= (long double)dct->count;
    values[0] /= 2;
}

void cw_dct_to_values(const cw_dct *dct, long double *coefficients) {
    for (size_t j = 1; j < dct->count; j++)
        coefficients[j] /= 2;
    fftwl_execute_r2r(dct->type_3, coefficients, coefficients);
}
