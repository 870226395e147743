/* Sequences of Bessel functions of rising order, scaled so that small arguments stay in range. */
#ifndef CW_SPECIAL_BESSEL_H
#define CW_SPECIAL_BESSEL_H

#include "base/numbers.h"

/* values[n] = J_n(z) / scale^n for n = 0..last, for |z| up to a few hundred. */
void cw_bessel_sequence(cw_complex z, double scale, size_t last, cw_complex *values);

/* values[n] = H_n(z) scale^n for n = 0..last, last >= 1, z in the closed upper half plane. */
void cw_hankel_sequence(cw_complex z, double scale, size_t last, cw_complex *values);

/* The exponent at which H_n(z) grows and J_n(z) decays, by Debye's asymptotic form. */
double cw_bessel_exponent(double order, cw_complex z);

#endif
