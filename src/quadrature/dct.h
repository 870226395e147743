/* Between values at the n Chebyshev points cos(pi (j + 1/2) / n) and Chebyshev coefficients, in
 * extended precision, by FFTW. */
#ifndef CW_QUADRATURE_DCT_H
#define CW_QUADRATURE_DCT_H

#include <stddef.h>

typedef struct cw_dct cw_dct;

/* NULL if memory runs out. One transform may run in many threads at once. */
cw_dct *cw_dct_create(size_t count);
void cw_dct_free(cw_dct *dct);

/* Both work in place, and each undoes the other. */
void cw_dct_to_coefficients(const cw_dct *dct, long double *values);
void cw_dct_to_values(const cw_dct *dct, long double *coefficients);

#endif
