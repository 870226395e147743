/* Integrals over [-1, 1] of the Chebyshev polynomials, plain and against a logarithm. */
#ifndef CW_QUADRATURE_MOMENTS_H
#define CW_QUADRATURE_MOMENTS_H

#include <stddef.h>

/* The integral of T_k. */
long double cw_chebyshev_moment(size_t k);

/* The integrals of T_k(x) log|x - alpha| for k below `count`, with alpha in [-1, 1]. */
void cw_chebyshev_log_moments(long double alpha, size_t count, long double *moments);

#endif
