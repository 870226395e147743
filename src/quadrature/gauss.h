/* Gauss-Legendre rules on [-1, 1]. */
#ifndef CW_QUADRATURE_GAUSS_H
#define CW_QUADRATURE_GAUSS_H

#include <stddef.h>

/* Nodes in rising order, and weights, correct to rounding. */
void cw_gauss_legendre(size_t count, double *nodes, double *weights);
void cw_gauss_legendre_long(size_t count, long double *nodes, long double *weights);

#endif
