/* Interpolation on [-1, 1], at the n = n1 + n2 Chebyshev points, by
 *
 *     sum_{j < n1} a_j T_j(x) + log|x - alpha| sum_{k < n2} b_k T_k(x),
 *
 * after Y. Wang, X. Chen, Y. Li and J. Luo, "Fast non-polynomial interpolation and integration for
 * functions with logarithmic singularities" (2018). The polynomial part adds nothing to the last n2
 * Chebyshev coefficients of the samples, so those alone give b. That system is ill-conditioned,
 * which is why everything here is in extended precision. */
#ifndef CW_QUADRATURE_LOG_SYSTEM_H
#define CW_QUADRATURE_LOG_SYSTEM_H

#include "base/error.h"
#include "quadrature/dct.h"

typedef struct {
    size_t n1, n2, count;
    long double alpha;
    cw_dct *dct;
    long double *offsets, *logs; /* x_j - alpha, falling with j, and log|x_j - alpha| */
    long double *columns;        /* n2 x count: the Chebyshev coefficients of T_k log|x - alpha| */
    long double *factors;        /* n2 x n2: LU of the last n2 coefficients of each column */
    size_t *pivots;
} cw_log_system;

/* CW_ERR_INPUT if alpha is a node, CW_ERR_NUMERIC if the system is singular. */
cw_status cw_log_system_create(size_t n1, size_t n2, long double alpha, cw_log_system *system,
                               cw_error *err);
void cw_log_system_release(cw_log_system *system);

/* The values at the nodes of the logarithmic part with coefficients b. */
void cw_log_system_log_part(const cw_log_system *system, const long double *b, long double *values);

/* Turns the samples into a and then b, by the factors. */
void cw_log_system_fit(const cw_log_system *system, long double *samples);

/* The weights that give the interpolant's integral from the samples. */
void cw_log_system_weights(const cw_log_system *system, long double *weights);

#endif
