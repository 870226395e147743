/* Complex numbers, which also serve as points x + iy of the plane. */
#ifndef CW_BASE_NUMBERS_H
#define CW_BASE_NUMBERS_H

#include <complex.h>
#include <math.h>
#include <stddef.h>

typedef double _Complex cw_complex;

/* glibc defines CMPLX for GCC only. */
#ifndef CMPLX
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))
#endif

#define CW_I CMPLX(0.0, 1.0)

static inline double cw_abs2(cw_complex z) {
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static inline double cw_dot(cw_complex a, cw_complex b) {
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

static inline double cw_cross(cw_complex a, cw_complex b) {
    return creal(a) * cimag(b) - cimag(a) * creal(b);
}

static inline size_t cw_min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t cw_max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

/* For qsort, in rising order. */
static inline int cw_compare_doubles(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

#endif
