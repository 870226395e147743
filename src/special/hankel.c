#include "special/hankel_variants.h"

cw_hankel_variant *cw_hankel_for(cw_simd simd) {
    static cw_hankel_variant *const variants[] = {cw_hankel_portable, cw_hankel_avx2,
                                                  cw_hankel_avx512};
    return variants[simd];
}

void cw_hankel(cw_complex k, size_t count, const double *r, cw_hankel_arrays out) {
    cw_hankel_for(cw_simd_widest())(k, count, r, true, &out);
}

void cw_hankel_without_pole(cw_complex k, size_t count, const double *r, cw_hankel_arrays out) {
    cw_hankel_for(cw_simd_widest())(k, count, r, false, &out);
}

void cw_hankel_scalar(cw_complex z, cw_complex *h0, cw_complex *h1) {
    const double one = 1;
    double parts[4];
    cw_hankel(z, 1, &one, (cw_hankel_arrays){parts, parts + 1, parts + 2, parts + 3});
    *h0 = CMPLX(parts[0], parts[1]);
    *h1 = CMPLX(parts[2], parts[3]);
}
