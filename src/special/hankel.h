/* Hankel functions of the first kind, orders 0 and 1, evaluated together, to 1e-14 of their
 * moduli for |z| from 1e-150 to 1e9. Values that have decayed by exp(-708) or more are 0. */
#ifndef CW_SPECIAL_HANKEL_H
#define CW_SPECIAL_HANKEL_H

#include "base/numbers.h"

/* Where results go: four arrays of any alignment. */
typedef struct {
    double *h0_re, *h0_im, *h1_re, *h1_im;
} cw_hankel_arrays;

/* H0(k r[i]) and H1(k r[i]) for r[i] > 0 and k != 0 in the closed upper half plane. */
void cw_hankel(cw_complex k, size_t count, const double *r, cw_hankel_arrays out);

/* The same, with H1(z) + 2i/(pi z) in place of H1, free of cancellation as z goes to 0. */
void cw_hankel_without_pole(cw_complex k, size_t count, const double *r, cw_hankel_arrays out);

/* One argument z != 0 in the closed upper half plane. */
void cw_hankel_scalar(cw_complex z, cw_complex *h0, cw_complex *h1);

#endif
