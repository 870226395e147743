#include "special/hankel.h"

#include <stdbool.h>

#define EULER_GAMMA 0.57721566490153286061

/* The ascending series, leaving out the pole of H1. */
static void by_series(cw_complex z, cw_complex *h0, cw_complex *h1) {
    const cw_complex logarithm = clog(z / 2) + EULER_GAMMA - CW_I * M_PI_2;
    cw_complex term = 1, sum0 = 0, sum1 = 0;
    double harmonic = 0;
    for (int m = 1; m <= 14; m++) {
        sum0 += term * (logarithm - harmonic);
        sum1 += term / m * (logarithm - harmonic - 0.5 / m);
        harmonic += 1.0 / m;
        term *= -z * z / (4 * m * m);
    }
    *h0 = CW_I * M_2_PI * sum0;
    *h1 = CW_I * M_1_PI * z * sum1;
}

/* Hankel's integral, by the trapezoidal rule. */
static void by_integral(cw_complex z, cw_complex *h0, cw_complex *h1) {
    const double step = 0.2;
    cw_complex sum0 = 0.5, sum1 = 0;
    for (int j = 1; j <= 33; j++) {
        const double u = j * step * j * step;
        const cw_complex root = csqrt(1 + CW_I * u / (2 * z));
        sum0 += exp(-u) / root;
        sum1 += 2 * u * exp(-u) * root;
    }
    const cw_complex wave = step * M_2_PI * CMPLX(1, -1) * cexp(CW_I * z) / csqrt(z);
    *h0 = wave * sum0;
    *h1 = -CW_I * wave * sum1;
}

static void evaluate(cw_complex z, bool with_pole, cw_complex *h0, cw_complex *h1) {
    z = CMPLX(creal(z), fabs(cimag(z)));
    const cw_complex pole = -CW_I * M_2_PI / z;
    if (cw_abs2(z) < 4) {
        by_series(z, h0, h1);
        *h1 += with_pole ? pole : 0;
        return;
    }
    if (cimag(z) == 0 && creal(z) > 0) {
        *h0 = CMPLX(j0(creal(z)), y0(creal(z)));
        *h1 = CMPLX(j1(creal(z)), y1(creal(z)));
    } else {
        by_integral(z, h0, h1);
    }
    *h1 -= with_pole ? 0 : pole;
}

static void evaluate_all(cw_complex k, size_t count, const double *r, bool with_pole,
                         cw_hankel_arrays out) {
    for (size_t i = 0; i < count; i++) {
        cw_complex h0, h1;
        evaluate(k * r[i], with_pole, &h0, &h1);
        out.h0_re[i] = creal(h0);
        out.h0_im[i] = cimag(h0);
        out.h1_re[i] = creal(h1);
        out.h1_im[i] = cimag(h1);
    }
}

void cw_hankel(cw_complex k, size_t count, const double *r, cw_hankel_arrays out) {
    evaluate_all(k, count, r, true, out);
}

void cw_hankel_without_pole(cw_complex k, size_t count, const double *r, cw_hankel_arrays out) {
    evaluate_all(k, count, r, false, out);
}

void cw_hankel_scalar(cw_complex z, cw_complex *h0, cw_complex *h1) {
    evaluate(z, true, h0, h1);
}
